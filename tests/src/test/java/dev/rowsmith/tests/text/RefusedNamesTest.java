package dev.rowsmith.tests.text;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rowsmith.error.MappingException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Mood;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Mode;
import dev.rowsmith.tests.support.Plain;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A name that the database would change, or take for another, is refused. */
class RefusedNamesTest {
  private static final List<Function<String, TableSpec>> USES =
      List.of(
          RefusedNamesTest::spec,
          name -> spec("t").schema(name),
          name -> spec("t").column(ColumnSpec.of(name, DataType.INT)),
          name -> spec("t").unique(name, List.of("v")),
          name -> spec("t").index(name, List.of("v")),
          name -> spec("t").column(ColumnSpec.of("n", DataType.INT).sequence(name, 1, 1)));

  private static TableSpec spec(String name) {
    return TableSpec.named(name)
        .column(ColumnSpec.of("id", DataType.INT))
        .column(ColumnSpec.of("v", DataType.INT))
        .primaryKey("id");
  }

  @Test
  void halfOfASurrogatePairIsRefusedInAName() {
    for (var use : USES) {
      assertThatExceptionOfType(MappingException.class)
          .isThrownBy(() -> use.apply("a" + "😀".charAt(0)))
          .withMessageContaining("surrogate");
    }
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void nameThatIsTooLongIsRefusedRatherThanCut(TestDb t) {
    var db = t.closeLater(t.pick(Mode.DEFAULT, Mode.sqlMode(""), Mode.DEFAULT).open(t.url()));
    String name = t.engine() == POSTGRESQL ? "é".repeat(32) : "a".repeat(65);
    for (var use : USES) {
      // On MySQL, a sequence's name is a value of up to 255 characters.
      boolean value = t.engine() == MYSQL && USES.indexOf(use) == USES.size() - 1;
      var table = DynamicTable.of(use.apply(value ? "a".repeat(256) : name));
      assertThatExceptionOfType(RowsmithException.class).isThrownBy(() -> db.createTables(table));
    }
    assertThat(t.strings(t.sql().tableNames())).isEmpty();
  }

  @DatabaseTest(POSTGRESQL)
  void longNameDoesNotReachTheTableThatItStartsWith(TestDb t) {
    String longest = "a".repeat(63);
    t.with(DynamicTable.of(spec(longest)));
    var other = DynamicTable.of(spec(longest + "_archive"));
    var withEnum =
        DynamicTable.of(
            spec("t").column(ColumnSpec.of("m", DataType.nativeEnum(Mood.class, longest + "s"))));

    assertThatExceptionOfType(UnsupportedFeatureException.class)
        .isThrownBy(() -> t.db().dropTables(other))
        .withMessageContaining("63 bytes");
    assertThatExceptionOfType(UnsupportedFeatureException.class)
        .isThrownBy(() -> t.db().run(select(other)));
    assertThatExceptionOfType(UnsupportedFeatureException.class).isThrownBy(() -> t.with(withEnum));
    assertThat(t.count(longest)).isZero();
  }

  @DatabaseTest
  void longestNamesWork(TestDb t) {
    new Named(t, null, role -> role + "a".repeat(63 - role.length()))
        .exercise(t.db(), new Plain(t.connect()));
  }

  @DatabaseTest({POSTGRESQL, SQLITE})
  void tableIsNotTakenForTheProposedRow(TestDb t) {
    var table = DynamicTable.of(spec("excluded"));
    var row =
        table
            .row()
            .set(table.column("id", Integer.class), 1)
            .set(table.column("v", Integer.class), 2);
    t.with(table).run(insert(table).row(row).onConflict().skip());

    assertThatExceptionOfType(UnsupportedFeatureException.class)
        .isThrownBy(() -> t.db().run(insert(table).row(row).onConflict().merge()))
        .withMessageContaining("Rename the table");
  }
}
