package dev.rowsmith.table;

import dev.rowsmith.internal.model.ColumnDraft;
import dev.rowsmith.mapping.InsertOnly;
import dev.rowsmith.mapping.ServerOnUpdate;
import dev.rowsmith.mapping.Version;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The definition of a column, for a {@link TableSpec}. It is immutable; each method returns a copy.
 * The annotations in {@code dev.rowsmith.mapping} say more about each option.
 *
 * @param <T> the column's Java type
 */
public sealed interface ColumnSpec<T> permits ColumnDraft {
  /** A {@code NOT NULL} column with this exact name. */
  static <T> ColumnSpec<T> of(String name, DataType<T> type) {
    return ColumnDraft.of(name, type);
  }

  /** Sets the name used in maps and messages. The default is the column's name. */
  ColumnSpec<T> attribute(String attribute);

  /** Allows null. */
  ColumnSpec<T> nullable();

  /** The database generates this column, which must be the whole primary key. */
  ColumnSpec<T> identity();

  /** A sequence in the table's schema supplies this column. */
  ColumnSpec<T> sequence(String name, long start, int increment);

  /**
   * A sequence in this schema supplies this column. Null stands for the connection's own schema.
   */
  ColumnSpec<T> sequence(@Nullable String schema, String name, long start, int increment);

  /** The column has this SQL default in the database. */
  ColumnSpec<T> serverDefault(String sql);

  /** The column, of a table that exists already, has a default in the database. */
  ColumnSpec<T> serverDefault();

  /** The database computes the column with this SQL expression. */
  ColumnSpec<T> computed(String sql);

  /** The column, of a table that exists already, is computed. */
  ColumnSpec<T> computed();

  /** Calls the supplier once for each inserted row that omits the column. */
  ColumnSpec<T> onInsert(Supplier<? extends @Nullable T> supplier);

  /** Writes this SQL expression for each inserted row that omits the column. */
  ColumnSpec<T> onInsertSql(String sql);

  /** Calls the supplier once for each update that does not set the column. */
  ColumnSpec<T> onUpdate(Supplier<? extends @Nullable T> supplier);

  /** Writes this SQL expression in each update that does not set the column. */
  ColumnSpec<T> onUpdateSql(String sql);

  /** The database changes the column when its row is updated; see {@link ServerOnUpdate}. */
  ColumnSpec<T> serverOnUpdate();

  /** Stamps the column with the time of the insert. */
  ColumnSpec<T> createdAt();

  /** Stamps the column with the time of each insert and update. */
  ColumnSpec<T> updatedAt();

  /** Makes the column the row's version; see {@link Version}. */
  ColumnSpec<T> version();

  /** Has most updates leave the column as it was inserted; see {@link InsertOnly}. */
  ColumnSpec<T> insertOnly();
}
