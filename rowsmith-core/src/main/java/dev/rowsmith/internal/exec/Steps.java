package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.staged.ReturnedSubqueries;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs other statements as parts of one. Their rows have Java values. */
public interface Steps extends ReturnedSubqueries.Access<RuntimeException> {
  <R extends @Nullable Object> R step(Command<R> command);

  /** Whether a table is a real one with no triggers, so that writing it changes no other. */
  boolean isPlain(TableModel table);

  /** Runs a statement for the values of its outputs, if it has any. */
  @Override
  default List<@Nullable Object[]> rows(Tree tree) {
    return step(Command.values(tree));
  }

  @Override
  default Node.Bind bind(Node column, @Nullable Object value) {
    return Values.bind(column.type(), value);
  }
}
