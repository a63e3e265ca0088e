package dev.rowsmith.statement;

import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.internal.api.PlainQuery;
import dev.rowsmith.internal.api.Projections;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.WriteTree;
import org.jspecify.annotations.Nullable;

/** An insert, update or delete, which can give back the rows that it wrote. */
public sealed interface TableWrite extends Write
    permits Insert, InsertSelect, Upsert, Update, Delete, ByKey {
  /**
   * Gives a column, an expression or the entity for each row: as it was written or, after a delete,
   * as it was. Rows that you gave come back in your order, and others in none.
   */
  default <T extends @Nullable Object> Query<T> returning(Selectable<T> what) {
    return PlainQuery.returning(this, Projections.of(what));
  }

  /** Gives several columns, expressions or entities for each row. */
  default Query<Tuple> returning(Selectable<?> first, Selectable<?>... rest) {
    return returning(Projections.tuple(first, rest));
  }

  /**
   * Gives each row's primary key, and every column that this write may leave to a default, an
   * expression or the server.
   */
  default Query<Tuple> returningGenerated() {
    return returning(Projections.generated((WriteTree) Command.of(this).tree()));
  }
}
