package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Conflict;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.statement.Merge;
import dev.rowsmith.statement.OnConflict;
import dev.rowsmith.statement.TableWrite;
import dev.rowsmith.statement.Upsert;
import dev.rowsmith.table.Column;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An upsert that has its target. */
public final class OnConflictBuilder<E> extends OnConflict<E> {
  private final InsertTree insert;
  private final Conflict.Target target;

  private OnConflictBuilder(InsertTree insert, Conflict.Target target) {
    this.insert = insert;
    this.target = target;
  }

  public static <E> OnConflict<E> of(TableWrite insert, Conflict.Target target) {
    return new OnConflictBuilder<>((InsertTree) Command.of(insert).tree(), target);
  }

  public static <E> OnConflict<E> on(TableWrite insert, List<? extends Expr<?>> parts) {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException(
          "A key has at least one column. For any key, use onConflict().");
    }
    Source table = ((InsertTree) Command.of(insert).tree()).target();
    return of(
        insert,
        new Conflict.Target(
            parts.stream().map(part -> Targets.within(table, Terms.node(part))).distinct().toList(),
            null,
            null));
  }

  @Override
  public OnConflict<E> whereIndexed(Expr<? extends @Nullable Boolean> condition) {
    if (target.parts().isEmpty()) {
      throw new IllegalArgumentException(
          "A partial index is named by its columns or expressions, and then its condition.");
    }
    return new OnConflictBuilder<>(
        insert,
        new Conflict.Target(
            target.parts(),
            null,
            Nodes.and(
                target.indexWhere(), Targets.within(insert.target(), Terms.node(condition)))));
  }

  @Override
  public Upsert<E> skip() {
    return new UpsertBuilder<>(insert.with(Conflict.of(target, null)));
  }

  @Override
  protected Merge<E> merging(List<Column<E, ?>> columns, boolean allBut) {
    Set<ColumnModel> named =
        columns.stream()
            .map(column -> Targets.writable(insert.target(), column))
            .collect(Collectors.toUnmodifiableSet());
    return new UpsertBuilder<>(
        insert.with(Conflict.of(target, new Conflict.Merged(named, allBut))));
  }
}
