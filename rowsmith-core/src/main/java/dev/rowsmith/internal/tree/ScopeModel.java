package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.statement.Scope;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A scope. It is compared by identity, so that one can be lifted without knowing its condition. */
public final class ScopeModel implements Scope {
  private final Source table;
  private final Supplier<Node> condition;

  public ScopeModel(Source table, Supplier<Node> condition) {
    this.table = table;
    this.condition = condition;
  }

  /**
   * What it asks of a table's rows; null if it is not about that table or a class that it extends.
   */
  @Nullable Node on(TableModel other) {
    return other.isA(table.table()) ? new Source(other).adopt(condition.get(), table) : null;
  }

  @Override
  public String toString() {
    return "a scope on " + table;
  }
}
