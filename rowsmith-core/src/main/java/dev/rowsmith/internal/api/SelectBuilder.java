package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.Grouping;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.statement.Select;
import dev.rowsmith.statement.WhenLocked;
import dev.rowsmith.table.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A select. */
public final class SelectBuilder<T extends @Nullable Object> extends ExtensibleBuilder<Select<T>>
    implements Select<T> {
  private final SelectTree tree;
  private final Projection<T> projection;

  private SelectBuilder(SelectTree tree, Projection<T> projection) {
    this.tree = tree;
    this.projection = projection;
  }

  public static <T extends @Nullable Object> Select<T> of(Selectable<T> what) {
    Projection<T> projection = Projections.of(what);
    return new SelectBuilder<>(SelectTree.of(projection.nodes(), Selection.ALL), projection);
  }

  @Override
  public Select<T> from(RowSource<?> table) {
    Selection selection = tree.selection();
    List<Join> joins = new ArrayList<>(selection.joins());
    Join added = Join.of(Terms.from(table));
    if (!joins.contains(added)) {
      // Before the joins, whichever was called first, since their conditions may use it.
      joins.add((int) joins.stream().filter(join -> join.on() == null).count(), added);
    }
    return selecting(new Selection(List.copyOf(joins), selection.where(), selection.window()));
  }

  @Override
  public Select<T> join(RowSource<?> table, Expr<? extends @Nullable Boolean> on) {
    return join(Join.Type.INNER, table, on);
  }

  @Override
  public Select<T> join(Relation<?, ?> relation) {
    return join(Join.Type.INNER, Relations.of(relation));
  }

  @Override
  public Select<T> leftJoin(Relation<?, ?> relation) {
    return join(Join.Type.LEFT, Relations.of(relation));
  }

  private Select<T> join(Join.Type type, RelationModel relation) {
    return selecting(
        tree.selection().join(new Join(type, relation.target(), relation.condition())));
  }

  private Select<T> join(Join.Type type, RowSource<?> table, Expr<?> on) {
    return selecting(
        tree.selection().join(new Join(type, Terms.from(table), Targets.perRow(Terms.node(on)))));
  }

  @Override
  public Select<T> leftJoin(RowSource<?> table, Expr<? extends @Nullable Boolean> on) {
    return join(Join.Type.LEFT, table, on);
  }

  @Override
  public Select<T> rightJoin(RowSource<?> table, Expr<? extends @Nullable Boolean> on) {
    return join(Join.Type.RIGHT, table, on);
  }

  @Override
  public Select<T> fullJoin(RowSource<?> table, Expr<? extends @Nullable Boolean> on) {
    return join(Join.Type.FULL, table, on);
  }

  @Override
  public Select<T> where(Expr<? extends @Nullable Boolean> condition) {
    return selecting(tree.selection().and(Targets.perRow(Terms.node(condition))));
  }

  @Override
  public Select<T> groupBy(Selectable<?>... keys) {
    Grouping grouping = tree.grouping();
    List<Node> all = new ArrayList<>(grouping.keys());
    for (Selectable<?> key : keys) {
      Projections.of(key).nodes().forEach(node -> all.add(Targets.perRow(Nodes.unlabelled(node))));
    }
    return changed(
        tree.with(new Grouping(List.copyOf(all), grouping.having(), grouping.distinct())));
  }

  @Override
  public Select<T> having(Expr<? extends @Nullable Boolean> condition) {
    Grouping grouping = tree.grouping();
    return changed(
        tree.with(
            new Grouping(
                grouping.keys(),
                Nodes.and(grouping.having(), Terms.node(condition)),
                grouping.distinct())));
  }

  @Override
  public Select<T> distinct() {
    return changed(tree.with(new Grouping(tree.grouping().keys(), tree.grouping().having(), true)));
  }

  @Override
  public Select<T> forUpdate(WhenLocked whenLocked) {
    return changed(tree.with(new RowLock(true, Objects.requireNonNull(whenLocked, "whenLocked"))));
  }

  @Override
  public Select<T> forShare(WhenLocked whenLocked) {
    return changed(tree.with(new RowLock(false, Objects.requireNonNull(whenLocked, "whenLocked"))));
  }

  @Override
  public Select<T> orderBy(Sortable... keys) {
    return within(tree.selection().window().thenBy(Operations.sortKeys(keys)));
  }

  @Override
  public Select<T> limit(long rows) {
    return within(tree.selection().window().limit(rows));
  }

  @Override
  public Select<T> offset(long rows) {
    return within(tree.selection().window().offset(rows));
  }

  @Override
  public <V> Select<T> bind(Param<V> parameter, @Nullable V value) {
    return changed((SelectTree) bound(parameter, value));
  }

  @Override
  Select<T> extend(UnaryOperator<Extras> change) {
    return changed(tree.with(change.apply(tree.extras())));
  }

  private Select<T> within(Window window) {
    return selecting(tree.selection().within(window));
  }

  private Select<T> selecting(Selection selection) {
    return changed(tree.with(selection));
  }

  private Select<T> changed(SelectTree newTree) {
    return new SelectBuilder<>(newTree, projection);
  }

  @Override
  public Command<?> command() {
    return Command.listing(tree, projection);
  }
}
