package dev.rowsmith.internal.model;

import dev.rowsmith.mapping.ForeignKeyAction;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What must hold of a table as a whole. The processor checks the same at compile time. */
final class TableRules {
  private TableRules() {}

  static void check(TableModel table) {
    if (table.columns().isEmpty()) {
      throw table.invalid("it has no columns.");
    }
    requireDistinct(
        table,
        "column",
        table.columns().stream().map(column -> column.name().toLowerCase(Locale.ROOT)));
    requireDistinct(table, "attribute", table.columns().stream().map(ColumnModel::attribute));
    requireDistinct(
        table,
        "key or index",
        Stream.concat(
            Stream.concat(table.keys().stream(), table.indexes().stream()).map(KeyModel::name),
            table.foreignKeys().stream().map(ForeignKeyModel::name)));
    List<ColumnModel> key = table.primaryKey() == null ? List.of() : table.primaryKey().columns();
    for (ColumnModel column : table.columns()) {
      if (column.nullable() && key.contains(column)) {
        throw table.invalid(column.name() + " is in the primary key, so it cannot be nullable.");
      }
      if (column.isVersion()
          && (column.nullable() || key.contains(column) || !column.equals(table.version()))) {
        throw table.invalid(
            column.name()
                + " is a version, so it must be the only one, not nullable, and not in the primary key.");
      }
      if (column.isIdentity() && !key.equals(List.of(column))) {
        throw table.invalid(
            column.name()
                + " is an identity, so it must be the whole primary key. Any other column can have a sequence.");
      }
      if (column.isComputed() && (column.onUpdate() != null || key.contains(column))) {
        throw table.invalid(
            column.name()
                + " is computed, so it cannot be in the primary key or have a default for updates.");
      }
      if (column.serverOnUpdate()
          && (key.contains(column)
              || column.isComputed()
              || column.onUpdate() != null
              || column.insertOnly())) {
        throw table.invalid(
            column.name()
                + " is changed by the server on update, so it cannot be in the primary key, a version, computed or insert-only, or have a default for updates.");
      }
    }
    ColumnModel stamp = table.deletedAt();
    if (stamp != null
        && !(stamp.nullable()
            && stamp.onInsert() == null
            && stamp.onUpdate() == null
            && (stamp.kind() == Kind.INSTANT || stamp.kind() == Kind.DATE_TIME))) {
      throw table.invalid(
          stamp.name()
              + " marks deleted rows, so it must be a nullable Instant, OffsetDateTime or LocalDateTime with no default.");
    }
    table.foreignKeys().forEach(foreignKey -> check(table, foreignKey));
  }

  private static void check(TableModel table, ForeignKeyModel key) {
    boolean setsNull =
        key.deleteAction() == ForeignKeyAction.SET_NULL
            || key.updateAction() == ForeignKeyAction.SET_NULL;
    for (ColumnModel column : table.columnsNamed(key.columns())) {
      if (setsNull && !column.nullable()) {
        throw table.invalid(
            "a foreign key sets " + column.name() + " to null, so it must be nullable.");
      }
    }
  }

  private static void requireDistinct(TableModel table, String what, Stream<String> names) {
    Set<String> seen = new HashSet<>();
    names.forEach(
        name -> {
          if (!seen.add(name)) {
            throw table.invalid("the " + what + " name \"" + name + "\" is used twice.");
          }
        });
  }
}
