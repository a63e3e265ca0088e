package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.support.Capability.RETURNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.util.List;

/** A mapping of the table {@code one}, which has only the column {@code v}. */
record OneColumn<T>(DynamicTable table, Column<Tuple, T> v) {
  static <T> OneColumn<T> mapped(DataType<T> type, Class<T> javaType) {
    DynamicTable table =
        DynamicTable.of(TableSpec.named("one").column(ColumnSpec.of("v", type).nullable()));
    return new OneColumn<>(table, table.column("v", javaType));
  }

  /** Makes the table afresh with plain SQL. */
  OneColumn<T> over(TestDb t, String columnType) {
    t.execute("DROP TABLE IF EXISTS one", "CREATE TABLE one (v " + columnType + ")");
    return this;
  }

  Insert<Tuple> inserting(List<T> values) {
    return insert(table).rows(values.stream().map(each -> table.row().set(v, each)).toList());
  }

  /** Checks what every route stores, by its SQL text, and that it returns what a select reads. */
  void assertStores(TestDb t, T given, String text) {
    Database db = t.db();
    Insert<Tuple> twice = inserting(List.of(given, given));
    for (Insert<Tuple> way : Ways.of(db, twice)) {
      t.execute("DELETE FROM one");
      db.run(way);
      assertThat(t.strings("SELECT " + t.sql().asText("v") + " FROM one"))
          .as("%s", db.explain(way))
          .containsExactly(text, text);
    }
    List<T> read = db.run(select(v));
    // With no RETURNING and no key, only what is known to be stored as it was sent can come back.
    if (!t.has(RETURNING)) {
      Throwable refusal = catchThrowable(() -> db.run(twice.returning(v)));
      if (refusal != null) {
        assertThat(refusal).isInstanceOf(UnsupportedFeatureException.class);
        return;
      }
    }
    for (Query<T> way : Ways.returning(db, twice, v)) {
      assertThat(db.run(way).toArray()).as("%s", db.explain(way)).isEqualTo(read.toArray());
    }
  }

  /** Checks that every route refuses a value that follows a good one, naming its row and column. */
  void assertRefuses(TestDb t, T good, T bad) {
    t.execute("DELETE FROM one");
    for (Insert<Tuple> way : Ways.of(t.db(), inserting(List.of(good, bad, good)))) {
      assertThatExceptionOfType(DataException.class)
          .as("%s by %s", bad, t.db().explain(way).route())
          .isThrownBy(() -> t.db().run(way))
          .withMessageContaining("rows[1].v");
    }
    assertThat(t.count("one")).isZero();
  }
}
