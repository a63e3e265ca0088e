package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.insert.PartTable.PART;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.ForeignKeySpec;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Rows that refer to rows of the same insert. */
class SelfReferenceTest {
  @DatabaseTest
  void rowsMayReferToEarlierRowsAndToThemselves(TestDb t) {
    Database db = t.with(PART);
    List<Part> chain =
        LongStream.rangeClosed(1, 150).mapToObj(id -> new Part(id, Math.max(1, id - 1))).toList();
    for (Insert<Part> way : Ways.of(db, insert(PART).entities(chain))) {
      assertThat(db.run(way)).isEqualTo(150);
      assertThat(t.number("SELECT count(*) FROM part WHERE parent = id - 1")).isEqualTo(149);
      t.execute("UPDATE part SET parent = NULL", "DELETE FROM part");
    }
  }

  @DatabaseTest
  void referenceToALaterRowFailsAsItWouldOneByOne(TestDb t) {
    Database db = t.with(PART);
    List<Part> parts =
        List.of(new Part(1L, null), new Part(2L, 4L), new Part(3L, 1L), new Part(4L, null));
    for (Insert<Part> way : Ways.of(db, insert(PART).entities(parts))) {
      assertThatThrownBy(() -> db.run(way))
          .isInstanceOf(ForeignKeyViolationException.class)
          .hasMessageContaining("rows[1]");
    }
    assertThat(t.count("part")).isZero();
  }

  @DatabaseTest({POSTGRESQL, SQLITE})
  void deferredKeyAllowsAReferenceToALaterRow(TestDb t) {
    t.execute(
        "CREATE TABLE part ("
            + Items.key(t)
            + ", parent bigint REFERENCES part DEFERRABLE INITIALLY DEFERRED)");
    assertThat(t.db().run(insert(PART).entities(List.of(new Part(1L, 2L), new Part(2L, 1L)))))
        .isEqualTo(2);
    assertThatThrownBy(() -> t.db().run(insert(PART).entity(new Part(3L, 9L)).returning(PART.id)))
        .isInstanceOf(ForeignKeyViolationException.class);
    assertThatThrownBy(
            () -> t.db().run(insert(PART).entities(List.of(new Part(3L, 9L), new Part(4L, 1L)))))
        .isInstanceOf(ForeignKeyViolationException.class);
    assertThat(t.count("part")).isEqualTo(2);
  }

  @DatabaseTest
  void streamIsExplainedAsTakingTheFastRoute(TestDb t) {
    DynamicTable node =
        DynamicTable.of(
            TableSpec.named("node")
                .column(ColumnSpec.of("id", DataType.LONG))
                .column(ColumnSpec.of("parent", DataType.LONG))
                .primaryKey("id")
                .foreignKey(ForeignKeySpec.of(List.of("parent"), "node", List.of("id"))));
    assertThat(t.with(node).explain(insert(node).rows(Stream.empty())).route())
        .isEqualTo(t.fastestRoute());
  }
}
