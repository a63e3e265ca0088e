package dev.rowsmith.statement;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.internal.api.ReturningQuery;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Outcome;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A statement that gives rows: a select, or a write with {@code returning}. Run as it is, it gives
 * them as a list.
 *
 * @param <T> what each row gives
 */
public sealed interface Query<T extends @Nullable Object> extends Statement<List<T>>
    permits Select, ReturningQuery {
  /**
   * Gives the only row. With none it throws {@link NotFoundException}, with more {@link
   * TooManyRowsException}, and a write is then undone.
   */
  default Statement<T> one() {
    return Command.ofRows(this, new Outcome.One());
  }

  /**
   * Gives the only row, or nothing if there is none or it is null. With more it throws {@link
   * TooManyRowsException}, and a write is then undone.
   */
  default Statement<Optional<@NonNull T>> optional() {
    return Command.ofRows(this, new Outcome.AtMostOne());
  }

  /**
   * Hands the rows to an action as they come, in constant memory, and gives their number. The
   * action runs inside the statement's transaction: if it throws, a write is undone.
   */
  default Statement<Long> forEach(Consumer<? super T> action) {
    return Command.ofRows(this, new Outcome.Each(Objects.requireNonNull(action, "action")));
  }
}
