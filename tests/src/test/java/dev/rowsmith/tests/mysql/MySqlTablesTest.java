package dev.rowsmith.tests.mysql;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.WhenLocked;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.Json;
import dev.rowsmith.table.TableSpec;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tables, sessions and SQL in which the two servers differ. */
class MySqlTablesTest extends OnMySql {
  @Test
  void definitionIsReadHoweverItIsQuoted() {
    t.execute(
        """
        CREATE TABLE item (
          id bigint unsigned NOT NULL AUTO_INCREMENT COMMENT 'it''s (not, the key',
          `odd``,\"one(` int COMMENT 'AUTO_INCREMENT \\\\',
          name varchar(3) NOT NULL DEFAULT 'a,)' COMMENT '*/',
          qty int DEFAULT 5 CHECK (qty <> 13),
          PRIMARY KEY (id),
          UNIQUE KEY `by,(name` (name DESC) COMMENT '(qty)',
          UNIQUE KEY partly (name(2), qty)
        ) CHARACTER SET latin1 COMMENT 'ENGINE=MyISAM'
        """);
    for (String settings :
        List.of("sql_mode='ANSI'", "sql_mode='ANSI_QUOTES'", "sql_quote_show_create=0")) {
      Database on = open("sessionVariables=" + settings);
      var rows = insert(ITEM).row(ITEM.row().name("é")).row(ITEM.row().name("b").qty(null));

      assertThat(on.run(rows.returning(ITEM.qty))).as(settings).containsExactly(5, null);
      assertThat(on.run(rows.onConflict(ITEM.name).skip())).isZero();
      assertThatThrownBy(() -> on.run(rows.onConflict(ITEM.name, ITEM.qty).skip()))
          .hasMessageContaining("no unique key");
      assertThatThrownBy(() -> on.run(insert(ITEM).row(ITEM.row().name("long"))))
          .isInstanceOf(DataException.class)
          .hasMessageContaining("rows[0].name");
      t.execute("DELETE FROM item");
    }
  }

  @Test
  void documentsAreComparedAndSharedLocksNeedNotWait() {
    db.createTables(SAMPLE);
    db.run(
        insert(SAMPLE)
            .row(SAMPLE.row().json(Json.of("{\"b\": \"x\", \"a\": 1}")))
            .row(SAMPLE.row().json(Json.of("{\"a\":1,\"b\":\"X\"}"))));

    assertThat(db.run(select(SAMPLE.id).where(SAMPLE.json.eq(Json.of("{\"a\":1.0,\"b\":\"x\"}")))))
        .containsExactly(1L);
    db.transaction(
        tx -> {
          tx.run(select(SAMPLE.id).where(SAMPLE.id.eq(1L)).forUpdate());
          assertThat(db.run(select(SAMPLE.id).forShare(WhenLocked.SKIP))).containsExactly(2L);
        });
  }

  @Test
  void textThatTheDriverSendsAsBytesIsStoredOrRefused() {
    t.execute(
        "CREATE TABLE item ("
            + t.sql().generatedKey()
            + ", name varchar(9) CHARACTER SET latin1, qty int)");
    String mode = "sessionVariables=sql_mode='NO_BACKSLASH_ESCAPES'";
    var write = insert(ITEM).row(ITEM.row().name("l'été"));

    assertThatThrownBy(() -> open(mode).run(write))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("useServerPrepStmts");
    open(mode).run(insert(ITEM).row(ITEM.row().name("it's")));
    open(mode + "&useServerPrepStmts=true").run(write);

    assertThat(t.strings("SELECT name FROM item ORDER BY id")).containsExactly("it's", "l'été");
  }

  @Test
  void keyOnLongTextIsMadeOrRefusedWithAnAlternative() {
    for (DataType<String> type :
        List.of(DataType.STRING.length(800), DataType.STRING.length(2000))) {
      var table =
          DynamicTable.of(
              TableSpec.named("t").column(ColumnSpec.of("essay", type)).unique("essay"));

      Throwable thrown = catchThrowable(() -> db.createTables(table));

      if (server == Engine.MYSQL) {
        assertThat(thrown)
            .isInstanceOf(UnsupportedFeatureException.class)
            .hasMessageContaining("768");
      } else {
        assertThat(thrown).isNull();
      }
      db.dropTables(table);
    }
  }
}
