package dev.rowsmith.tests.text;

import static dev.rowsmith.Sql.*;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.text.PhraseTable.PHRASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.Json;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Mode;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Text that would reach the database changed is refused. */
class RefusedTextTest {
  private static final String HIGH = "😀".substring(0, 1);
  private static final String LOW = "😀".substring(1);
  private static final List<String> HALVES = List.of(HIGH, "a" + LOW, LOW + HIGH, "😀" + LOW);

  /** What the drivers would make of half a pair. */
  private static final Phrase STORED = Phrase.of("?", 0, "?");

  private static Database load(TestDb t) {
    t.with(PHRASE).run(insert(PHRASE).entity(STORED));
    return t.db();
  }

  private static void assertEveryRouteRefuses(Database db, Phrase bad, String cell) {
    List<Phrase> rows = List.of(Phrase.of("?", 1, "changed"), bad);
    var insert = insert(PHRASE).entities(List.of(Phrase.of("new", 1, "new"), bad));
    var upsert = insert(PHRASE).entities(rows).onConflict().merge();
    var update = update(PHRASE).entities(rows);
    List<Statement<?>> ways = new ArrayList<>(Ways.of(db, insert));
    ways.addAll(Ways.forced(db, upsert, upsert::via));
    ways.addAll(Ways.forced(db, update, update::via));
    for (Statement<?> way : ways) {
      assertThatExceptionOfType(DataException.class)
          .isThrownBy(() -> db.run(way))
          .withMessageContaining("rows[1]." + cell);
    }
    assertThatExceptionOfType(DataException.class).isThrownBy(() -> insert.render(db.dialect()));
    assertThat(db.run(select(PHRASE))).containsExactly(STORED);
  }

  @DatabaseTest
  void halfOfASurrogatePairIsRefusedByEveryRoute(TestDb t) {
    Database db = load(t);
    assertEveryRouteRefuses(db, new Phrase(HIGH, 1, null, null, null), "code");
    assertEveryRouteRefuses(db, new Phrase("?", 1, "a" + LOW, null, null), "body");
    assertEveryRouteRefuses(db, new Phrase("?", 1, null, List.of("a", LOW + HIGH), null), "words");
    assertEveryRouteRefuses(db, new Phrase("?", 1, null, null, Json.of('"' + LOW + '"')), "doc");
    assertEveryRouteRefuses(db, new Phrase("?", 1, null, null, Json.of("\"\\ud83d\"")), "doc");
  }

  @DatabaseTest
  void halfOfASurrogatePairIsRefusedInAnyExpression(TestDb t) {
    Database db = load(t);
    for (String half : HALVES) {
      List<Supplier<Statement<?>>> statements =
          List.of(
              () -> delete(PHRASE).where(PHRASE.code.eq(half)),
              () -> delete(PHRASE).where(PHRASE.code.in(List.of("a", half))),
              () -> delete(PHRASE).where(PHRASE.code.contains(half)),
              () -> delete(PHRASE).where(PHRASE.words.eq(List.of(half))),
              () -> delete(PHRASE).where(rawCondition("code = ?", half)),
              () -> delete(PHRASE).byKey(List.of(PHRASE.changes().code(half))),
              () -> update(PHRASE).set(PHRASE.body, half).all(),
              () -> update(PHRASE).set(PHRASE.body, PHRASE.body.concat(half)).all(),
              () -> select(value(List.of(half), DataType.STRING.list())),
              () -> select(PHRASE.doc.set(JsonPath.of("a"), Json.of('"' + half + '"'))));
      for (var statement : statements) {
        assertThatExceptionOfType(DataException.class)
            .as("statement %d", statements.indexOf(statement))
            .isThrownBy(() -> db.run(statement.get()))
            .withMessageContaining("surrogate");
      }
    }
    assertThat(db.run(select(PHRASE))).containsExactly(STORED);
  }

  @Test
  void halfOfASurrogatePairIsRefusedAsAJsonKey() {
    for (String half : HALVES) {
      assertThatIllegalArgumentException().isThrownBy(() -> JsonPath.of("a", half));
    }
  }

  @Test
  void escapesInJsonMustMakeWholePairs() {
    for (String text :
        List.of("\\ude00", "\\uD83Dx", "\\ude00\\ud83d", "\\ud83d\\ude00\\ude00", "\\\\\\ud83d")) {
      assertThatExceptionOfType(DataException.class)
          .isThrownBy(() -> value(Json.of('"' + text + '"')));
    }
    for (String text : List.of("\\uD83D\\uDE00\\ud83d\\ude00", "\\\\ud83d", "\\u00e9\\\\")) {
      assertThat(value(Json.of('"' + text + '"'))).isNotNull();
    }
  }

  @DatabaseTest({POSTGRESQL, SQLITE})
  void patternIsNotCutShortAtANulCharacter(TestDb t) {
    Database db = load(t);
    for (var condition : List.of(PHRASE.code.contains("\0"), PHRASE.code.ilike("%\0x"))) {
      assertThatExceptionOfType(DataException.class)
          .isThrownBy(() -> db.run(delete(PHRASE).where(condition)))
          .withMessageContaining("U+0000");
    }
    assertThat(t.count("phrase")).isOne();
  }

  @DatabaseTest(MARIADB)
  void emptyBytesAreRefusedWhereTheyWouldBecomeNull(TestDb t) {
    var table =
        DynamicTable.of(
            TableSpec.named("one").column(ColumnSpec.of("v", DataType.BYTES).nullable()));
    var empty = table.row().set(table.column("v", byte[].class), new byte[0]);
    t.with(table);
    Database db = t.closeLater(Mode.sqlMode("EMPTY_STRING_IS_NULL").open(t.url()));

    for (var way : Ways.of(db, insert(table).rows(List.of(empty, empty)))) {
      assertThatExceptionOfType(DataException.class)
          .isThrownBy(() -> db.run(way))
          .withMessageContaining("rows[0].v");
    }
    assertThat(t.count("one")).isZero();
  }

  @DatabaseTest
  void emptyTextIsStoredOrRefusedButNeverNull(TestDb t) {
    load(t);
    Phrase empty = Phrase.of("?", 0, "");
    Mode.each(
        Mode.escaping(t.engine()),
        mode -> {
          try (Database db = mode.open(t.url())) {
            var stored = insert(PHRASE).entity(STORED).onConflict();
            for (Statement<?> write :
                List.of(
                    insert(PHRASE).entity(empty).onConflict().merge(),
                    stored.set(PHRASE.body, ""),
                    update(PHRASE).entities(List.of(empty)),
                    update(PHRASE).set(PHRASE.body, "").where(PHRASE.code.eq("?")))) {
              db.run(stored.merge());
              if (mode.takesEmptyTextForNull()) {
                assertThatExceptionOfType(DataException.class)
                    .isThrownBy(() -> db.run(write))
                    .withMessageContaining("EMPTY_STRING_IS_NULL");
              } else {
                db.run(write);
              }
              assertThat(db.run(select(PHRASE.body)))
                  .containsExactly(mode.takesEmptyTextForNull() ? "?" : "");
            }
          }
        });
  }
}
