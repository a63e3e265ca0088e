package dev.rowsmith.tests.text;

import static dev.rowsmith.Sql.*;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.tests.text.PhraseTable.PHRASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Mode;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.util.Collections;
import java.util.List;

/** Defaults and expressions mean the same in a session of any mode. */
class SessionModesTest {
  @DatabaseTest
  void defaultsWithQuotesAndMarkersApplyByEveryRoute(TestDb t) {
    String text = "it's ? ?? $1 $$ -- /* {fn x} {0} \" ` ; é";
    String sql = "'" + text.replace("'", "''") + "'";
    var table =
        DynamicTable.of(
            TableSpec.named("defaulted")
                .column(ColumnSpec.of("n", DataType.INT))
                .column(ColumnSpec.of("declared", DataType.STRING.length(80)).serverDefault(sql))
                .column(ColumnSpec.of("written", DataType.STRING).onInsertSql(sql))
                .column(ColumnSpec.of("supplied", DataType.STRING).onInsert(() -> text + "\\")));
    var omitting = table.row().set(table.column("n", Integer.class), 1);
    var giving = omitting.set(table.column("declared", String.class), text);
    Mode.each(
        // Under that mode, MySQL cannot parse its own spelling of a default that has a quote.
        Mode.escaping(t.engine()).stream()
            .filter(mode -> t.engine() != MYSQL || !mode.parameters().contains("NO_BACKSLASH"))
            .toList(),
        mode -> {
          try (Database db = mode.open(t.url())) {
            db.dropTables(table);
            db.createTables(table);
            var ways = Ways.of(db, insert(table).rows(List.of(omitting, giving, omitting)));
            ways.forEach(db::run);
            assertThat(t.query("SELECT declared, written, supplied FROM defaulted"))
                .isEqualTo(Collections.nCopies(3 * ways.size(), List.of(text, text, text + "\\")));
          }
        });
  }

  @DatabaseTest(MARIADB)
  void textThatIsNoNumberCastsToNullWhereEmptyTextIsNull(TestDb t) {
    Database db = t.closeLater(Mode.sqlMode("EMPTY_STRING_IS_NULL").open(t.url()));

    assertThat(db.run(select(value("12x").cast(DataType.INT)))).containsOnlyNulls();
  }

  @DatabaseTest(MARIADB)
  void assignmentsInOrderSeeEachOtherInTheOracleMode(TestDb t) {
    t.with(PHRASE).run(insert(PHRASE).entity(Phrase.of("old", 0, "old")));
    Database db = t.closeLater(Mode.sqlMode("ORACLE").open(t.url()));

    db.run(update(PHRASE).set(PHRASE.code, "new").set(PHRASE.body, PHRASE.code).all().inOrder());

    assertThat(t.strings("SELECT body FROM phrase")).containsExactly("new");
  }
}
