package dev.rowsmith.statement;

import dev.rowsmith.expr.Param;
import dev.rowsmith.internal.api.RawWrite;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Items;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement that changes data, and gives a count of rows. */
public sealed interface Write extends Statement<Long> permits TableWrite, RawWrite {
  @Override
  <T> Write bind(Param<T> parameter, @Nullable T value);

  /**
   * Runs the statement once for each set of arguments, in order, all or nothing, and gives the sum
   * of the counts.
   *
   * <pre>{@code
   * update(USER).set(USER.logins, n).where(USER.name.eq(who))
   *     .batch(List.of(Arguments.of(who, "ada").and(n, 1), Arguments.of(who, "bo").and(n, 2)))
   * }</pre>
   */
  default Statement<Long> batch(Iterable<Arguments> arguments) {
    return Command.counting(new BatchTree(Command.of(this).tree(), Items.of(arguments)));
  }

  /** As {@link #batch(Iterable)}, from a stream, which is read once and closed. */
  default Statement<Long> batch(Stream<Arguments> arguments) {
    return Command.counting(new BatchTree(Command.of(this).tree(), Items.of(arguments)));
  }
}
