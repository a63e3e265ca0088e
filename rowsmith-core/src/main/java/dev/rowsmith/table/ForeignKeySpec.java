package dev.rowsmith.table;

import dev.rowsmith.internal.model.ForeignKeyModel;
import dev.rowsmith.mapping.ForeignKeyAction;
import java.util.List;

/**
 * The definition of a foreign key, for a {@link TableSpec}. It is immutable; each method returns a
 * copy.
 *
 * <pre>{@code
 * ForeignKeySpec.of(List.of("artist_id"), "artist", List.of("id")).onDelete(CASCADE)
 * }</pre>
 */
public sealed interface ForeignKeySpec permits ForeignKeyModel {
  /** A key from some columns to those of a table. All names are the database's. */
  static ForeignKeySpec of(List<String> columns, String targetTable, List<String> targetColumns) {
    return ForeignKeyModel.of(columns, targetTable, targetColumns);
  }

  /** Sets the schema of the table referred to. The default is the connection's own. */
  ForeignKeySpec targetSchema(String schema);

  /** Names the constraint. */
  ForeignKeySpec named(String name);

  /** Sets what happens when the row referred to is deleted. */
  ForeignKeySpec onDelete(ForeignKeyAction action);

  /** Sets what happens when the key referred to changes. */
  ForeignKeySpec onUpdate(ForeignKeyAction action);
}
