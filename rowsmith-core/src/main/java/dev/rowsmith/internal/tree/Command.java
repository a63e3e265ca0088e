package dev.rowsmith.internal.tree;

import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Statement;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to run a statement.
 *
 * @param projection what is selected or returned; null for a write that gives a count
 */
public record Command<R extends @Nullable Object>(
    Tree tree, @Nullable Projection<?> projection, Outcome outcome) implements Statement<R> {

  /** A statement's public face. */
  public interface Holder {
    Command<?> command();
  }

  public static Command<?> of(Statement<?> statement) {
    return Objects.requireNonNull(statement, "statement") instanceof Command<?> command
        ? command
        : ((Holder) statement).command();
  }

  public static Command<Long> counting(Tree tree) {
    return new Command<>(tree, null, new Outcome.Count());
  }

  public static <R extends @Nullable Object> Command<R> ofRows(Query<?> query, Outcome outcome) {
    Command<?> command = of(query);
    return new Command<>(command.tree, command.projection, outcome);
  }

  public List<Node> nodes() {
    return projection == null ? List.of() : projection.nodes();
  }
}
