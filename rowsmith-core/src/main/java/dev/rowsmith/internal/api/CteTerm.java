package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.Names;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Select;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A CTE, with the projection of its query. */
public record CteTerm<T extends @Nullable Object>(CteUse use, Projection<T> projection)
    implements Cte<T> {
  public static <T extends @Nullable Object> Cte<T> of(String name, Query<T> query) {
    return new CteTerm<>(
        new CteUse(CteModel.of(Names.checked(name), PlainQuery.asPart(query)), null),
        Projections.of(query));
  }

  public static <T extends @Nullable Object> Cte<T> recursive(
      String name, SetTree.Operator union, Select<T> start, Function<Cte<T>, Select<T>> step) {
    Tree first = Command.of(start).tree();
    CteModel self = CteModel.self(Names.checked(name), first);
    Projection<T> projection = Projections.of(start);
    SelectTree next =
        (SelectTree)
            Command.of(step.apply(new CteTerm<>(new CteUse(self, null), projection))).tree();
    if (next.aggregates()
        || next.grouping().distinct()
        || !next.selection().window().equals(Window.ALL)) {
      throw new IllegalArgumentException(
          "The step of "
              + name
              + " cannot group, sort, limit or be distinct. Do that in the select that reads it.");
    }
    return new CteTerm<>(
        new CteUse(self.withBody(SetTree.of(union, first, next)), null), projection);
  }

  @Override
  public <V extends @Nullable Object> Expr<V> get(Expr<V> selected) {
    SelectedColumns columns =
        new SelectedColumns(projection.nodes(), use.cte().body(), use.cte().name());
    return Terms.plain(new Node.Output(use, columns.position(Terms.node(selected))));
  }

  @Override
  public Cte<T> as(String alias) {
    return new CteTerm<>(new CteUse(use.cte(), Names.checked(alias)), projection);
  }

  @Override
  public String toString() {
    return use.toString();
  }
}
