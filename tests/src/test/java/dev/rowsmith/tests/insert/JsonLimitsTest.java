package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.error.DataException;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

/** A document is stored with its meaning, or refused with its row and column. */
class JsonLimitsTest {
  private static void assertStored(TestDb t, String text) {
    Json document = Json.of(text);
    t.db().run(insert(SAMPLE).row(SAMPLE.row().json(document)));
    assertThat(t.strings("SELECT " + t.quote("json") + " FROM sample"))
        .map(Json::of)
        .containsExactly(document);
    t.execute("DELETE FROM sample");
  }

  private static void assertRefused(TestDb t, String text) {
    Json document = Json.of(text);
    assertThatThrownBy(
            () ->
                t.db()
                    .run(
                        insert(SAMPLE)
                            .row(SAMPLE.row().json(Json.NULL))
                            .row(SAMPLE.row().json(document))))
        .as(text)
        .isInstanceOf(DataException.class)
        .hasMessageContaining("rows[1].json");
    assertThatThrownBy(() -> t.db().run(update(SAMPLE).set(SAMPLE.json, document).all()))
        .isInstanceOf(DataException.class);
    assertThat(t.count("sample")).isZero();
  }

  private static String nested(int levels) {
    return "[".repeat(levels) + "\"[\\\"[\"" + "]".repeat(levels);
  }

  @DatabaseTest
  void documentIsStoredAsDeepAsTheServerTakes(TestDb t) {
    t.with(SAMPLE);
    int deepest = t.usually(200).on(MARIADB, 31).on(MYSQL, 100).get();

    assertStored(t, nested(deepest));
    if (t.isLike(MARIADB)) {
      assertRefused(t, nested(deepest + 1));
    }
  }

  @DatabaseTest({MARIADB, MYSQL})
  void plainTextColumnTakesAnyDocument(TestDb t) {
    t.with(SAMPLE);
    t.execute("ALTER TABLE sample MODIFY `json` longtext");

    assertStored(t, nested(150));
    assertStored(t, "0.12345678901234567890");
  }

  @DatabaseTest
  void numberIsNeverRounded(TestDb t) {
    t.with(SAMPLE);

    assertStored(
        t,
        "[18446744073709551615, -9223372036854775808, 0.30000000000000004, 1e22, 0e0, 1.5000000000000000000, \"0.12345678901234567890\"]");
    for (String number :
        List.of(
            "0.12345678901234567890",
            "18446744073709551617",
            "-9223372036854775809",
            "9007199254740993.0",
            "1e-400",
            "1e400")) {
      if (t.engine() == MYSQL) {
        assertRefused(t, "{\"n\": " + number + "}");
      } else {
        assertStored(t, "{\"n\": " + number + "}");
      }
    }
  }
}
