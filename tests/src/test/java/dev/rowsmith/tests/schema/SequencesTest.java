package dev.rowsmith.tests.schema;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Keys from named sequences. */
class SequencesTest {
  private static DynamicTable numbered(String name, DataType<?> type, long start, int increment) {
    return DynamicTable.of(
        TableSpec.named(name)
            .column(ColumnSpec.of("id", type).sequence("numbers", start, increment))
            .primaryKey("id"));
  }

  @DatabaseTest
  void tablesShareASequenceThatOutlivesThem(TestDb t) {
    DynamicTable invoice = numbered("invoice", DataType.LONG, -5, 5);
    DynamicTable refund = numbered("refund", DataType.LONG, -5, 5);
    Database db = t.with(invoice, refund);
    db.run(insert(invoice).defaultRow().map(Map.of("id", 777)).defaultRow());
    db.run(insert(refund).defaultRow());
    assertThat(t.column("SELECT id FROM invoice ORDER BY id")).containsExactly(-5L, 0L, 777L);
    assertThat(t.column("SELECT id FROM refund")).containsExactly(5L);
    db.dropTables(invoice, refund);
    t.with(refund).run(insert(refund).defaultRow());
    assertThat(t.column("SELECT id FROM refund")).containsExactly(10L);
  }

  @DatabaseTest
  void valuesRiseInInputOrderAcrossPages(TestDb t) {
    DynamicTable table = numbered("invoice", DataType.INT, 1, 1);
    List<Integer> ids =
        t.with(table)
            .run(
                insert(table)
                    .rows(Collections.nCopies(2500, table.row()))
                    .pageSize(1100)
                    .returning(table.column("id", Integer.class)));
    assertThat(ids).isEqualTo(IntStream.rangeClosed(1, 2500).boxed().toList());
    assertThat(t.count("invoice")).isEqualTo(2500);
  }

  @DatabaseTest
  void valuePastTheColumnsRangeNamesItsRow(TestDb t) {
    DynamicTable table = numbered("invoice", DataType.SHORT, Short.MAX_VALUE, 1);
    Database db = t.with(table);
    assertThatThrownBy(() -> db.run(insert(table).defaultRow().defaultRow()))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("rows[1].id");
    assertThat(t.count("invoice")).isZero();
  }

  @DatabaseTest
  void exhaustedSequenceGivesNoValueTwice(TestDb t) {
    DynamicTable table =
        DynamicTable.of(
            TableSpec.named("invoice")
                .column(
                    ColumnSpec.of("id", DataType.LONG).sequence("numbers", Long.MAX_VALUE - 5, 1)));
    Database db = t.with(table);
    assertThatThrownBy(() -> db.run(insert(table).rows(Collections.nCopies(9, table.row()))))
        .isInstanceOf(RowsmithException.class);
    assertThat(t.count("invoice")).isZero();
  }

  @DatabaseTest({POSTGRESQL, MARIADB})
  void otherProgramsDrawFromTheSameSequence(TestDb t) {
    DynamicTable table = numbered("invoice", DataType.LONG, 10, 10);
    t.with(table).run(insert(table).defaultRow());
    t.execute("INSERT INTO invoice VALUES (DEFAULT)");
    assertThat(t.column("SELECT id FROM invoice ORDER BY id")).containsExactly(10L, 20L);
  }
}
