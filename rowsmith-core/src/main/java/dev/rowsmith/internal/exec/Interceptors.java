package dev.rowsmith.internal.exec;

import dev.rowsmith.hook.Interceptor;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.statement.Statement;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A database's interceptors. */
public record Interceptors(List<Interceptor> all) {
  static final Interceptors NONE = new Interceptors(List.of());

  Interceptors and(Interceptor... more) {
    return new Interceptors(Lists.concat(all, List.of(more)));
  }

  /** Each is given what the one before it returned. */
  <R extends @Nullable Object> Command<R> apply(Statement<R> statement) {
    Command<R> original = Command.of(statement);
    Statement<?> current = statement;
    for (Interceptor interceptor : all) {
      current =
          Objects.requireNonNull(
              interceptor.intercept(current),
              "An interceptor returned null. To refuse a statement, throw.");
      if (!resultShape(Command.of(current)).equals(resultShape(original))) {
        throw new IllegalStateException(
            "An interceptor returned a statement that gives another kind of result than the caller expects: "
                + current);
      }
    }
    return all.isEmpty() ? original : Unchecked.cast(Command.of(current));
  }

  private static List<Class<?>> resultShape(Command<?> command) {
    return Lists.concat(
        List.of(command.outcome().getClass()),
        command.tree().outputs().stream().<Class<?>>map(node -> node.type().javaType()).toList());
  }
}
