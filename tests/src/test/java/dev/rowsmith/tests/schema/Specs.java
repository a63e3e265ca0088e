package dev.rowsmith.tests.schema;

import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.ForeignKeySpec;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.function.UnaryOperator;

/** Small definitions for tests of DDL. */
final class Specs {
  private Specs() {}

  static TableSpec keyed(String name) {
    return TableSpec.named(name).column(ColumnSpec.of("id", DataType.LONG)).primaryKey("id");
  }

  /** A table whose nullable column {@code other} is a foreign key. */
  static TableSpec referring(String name, UnaryOperator<ForeignKeySpec> options, String target) {
    return keyed(name)
        .column(ColumnSpec.of("other", DataType.LONG).nullable())
        .foreignKey(options.apply(ForeignKeySpec.of(List.of("other"), target, List.of("id"))));
  }

  static DynamicTable referring(String name, String target) {
    return DynamicTable.of(referring(name, key -> key, target));
  }

  /** The names of the tables in the test's database. */
  static List<String> tables(TestDb t) {
    return t.strings(t.sql().tableNames());
  }
}
