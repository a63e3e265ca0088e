package dev.rowsmith.table;

import dev.rowsmith.internal.model.TableDraft;
import dev.rowsmith.mapping.DeletedAt;
import java.util.List;

/**
 * The definition of a table, for {@link DynamicTable#of} and for generated classes. It is
 * immutable; each method returns a copy. Keys name their columns as the database does.
 */
public sealed interface TableSpec permits TableDraft {
  /** A table with this exact name and no columns yet. */
  static TableSpec named(String name) {
    return TableDraft.named(name);
  }

  /** Puts the table in a schema. */
  TableSpec schema(String schema);

  /** Adds a column. */
  TableSpec column(ColumnSpec<?> column);

  /** Sets the primary key. */
  TableSpec primaryKey(String... columns);

  /** Adds a unique key. */
  TableSpec unique(String... columns);

  /** Adds a named unique key. */
  TableSpec unique(String name, List<String> columns);

  /** Adds an index. */
  TableSpec index(String... columns);

  /** Adds a named index. */
  TableSpec index(String name, List<String> columns);

  /** Adds a foreign key. */
  TableSpec foreignKey(ForeignKeySpec foreignKey);

  /** Makes deletes soft, with a nullable time column for their stamp. See {@link DeletedAt}. */
  TableSpec deletedAt(String column);
}
