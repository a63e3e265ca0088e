package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.statement.Select;
import dev.rowsmith.table.Table;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A select. */
public record SelectBuilder<T extends @Nullable Object>(Projection<T> projection, SelectTree tree)
    implements Select<T>, Command.Holder {
  public static <T extends @Nullable Object> Select<T> of(Selectable<T> what) {
    return new SelectBuilder<>(
        Projections.of(what), new SelectTree(null, null, List.of(), null, 0));
  }

  @Override
  public Select<T> from(Table<?> table) {
    return with(
        new SelectTree(
            Terms.source(table), tree.where(), tree.orderBy(), tree.limit(), tree.offset()));
  }

  @Override
  public Select<T> where(Expr<? extends @Nullable Boolean> condition) {
    return with(
        new SelectTree(
            tree.from(),
            Node.Junction.and(tree.where(), Terms.node(condition)),
            tree.orderBy(),
            tree.limit(),
            tree.offset()));
  }

  @Override
  public Select<T> orderBy(Sortable... keys) {
    List<SortKey> added =
        Stream.of(keys)
            .map(key -> (SortKey) (key instanceof Expr<?> expr ? expr.asc() : key))
            .toList();
    return with(
        new SelectTree(
            tree.from(),
            tree.where(),
            Lists.concat(tree.orderBy(), added),
            tree.limit(),
            tree.offset()));
  }

  @Override
  public Select<T> limit(long rows) {
    return with(
        new SelectTree(
            tree.from(), tree.where(), tree.orderBy(), notNegative(rows), tree.offset()));
  }

  @Override
  public Select<T> offset(long rows) {
    return with(
        new SelectTree(tree.from(), tree.where(), tree.orderBy(), tree.limit(), notNegative(rows)));
  }

  private static long notNegative(long rows) {
    if (rows < 0) {
      throw new IllegalArgumentException(
          "A limit or offset cannot be negative, and this is " + rows + ".");
    }
    return rows;
  }

  private Select<T> with(SelectTree changed) {
    return new SelectBuilder<>(projection, changed);
  }

  @Override
  public Command<?> command() {
    return new Command<>(tree, projection, new Outcome.All());
  }
}
