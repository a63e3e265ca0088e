package dev.rowsmith.tests.text;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.tests.text.PhraseTable.PHRASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;

/** A path finds a key however the program that wrote the document escaped it. */
class JsonSpellingsTest {
  private static final Json ESCAPED =
      Json.of(
          """
          {"caf\\u00e9": {"a\\/b": [true, null, 1.50, {"-1": "\\ud83d\\ude00"}]}, "": ""}\
          """);

  private static JsonPath at(Object... last) {
    Object[] rest = new Object[last.length + 1];
    rest[0] = "a/b";
    System.arraycopy(last, 0, rest, 1, last.length);
    return JsonPath.of("café", rest);
  }

  private static <T> T read(Database db, Expr<T> expr) {
    return db.run(select(expr)).get(0);
  }

  @DatabaseTest
  void escapedKeysAreReadAndChanged(TestDb t) {
    Database db = t.with(PHRASE);
    db.run(insert(PHRASE).entity(new Phrase("a", 0, null, null, ESCAPED)));

    assertThat(read(db, PHRASE.doc.text(at(0)))).isEqualTo("true");
    assertThat(read(db, PHRASE.doc.get(at(1)))).isEqualTo(Json.NULL);
    assertThat(read(db, PHRASE.doc.text(at(1)))).isNull();
    assertThat(read(db, PHRASE.doc.text(at(2))))
        .isEqualTo(t.usually("1.50").on(MYSQL, "1.5").get());
    assertThat(read(db, PHRASE.doc.get(at(2, 0)))).isNull();
    assertThat(read(db, PHRASE.doc.get(at(3)))).isEqualTo(Json.of("{\"-1\": \"😀\"}"));
    assertThat(read(db, PHRASE.doc.text(at(3)))).isNull();
    assertThat(read(db, PHRASE.doc.text(at(3, "-1")))).isEqualTo("😀");
    assertThat(read(db, PHRASE.doc.get(at(4)))).isNull();
    assertThat(read(db, PHRASE.doc.text(JsonPath.of("")))).isEmpty();
    assertThat(read(db, PHRASE.doc.remove(at(3)).set(at(1), PHRASE.doc.get(at(3, "-1")))))
        .isEqualTo(Json.of("{\"café\": {\"a/b\": [true, \"😀\", 1.5]}, \"\": \"\"}"));
  }
}
