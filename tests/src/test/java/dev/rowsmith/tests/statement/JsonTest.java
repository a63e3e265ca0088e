package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.json;
import static dev.rowsmith.Sql.not;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.JsonExpr;
import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** JSON paths. */
class JsonTest {
  private static final String DOCUMENT =
      "{\"name\": \"Ada \\\"L\\\"\", \"n\": 12, \"ok\": true, \"none\": null, \"tags\": [\"a\", \"b\"], \"deep\": {\"0\": 1}}";

  private static Database load(TestDb t) {
    Database db = t.with(SAMPLE);
    db.run(
        insert(SAMPLE)
            .row(
                SAMPLE
                    .row()
                    .json(Json.of(DOCUMENT))
                    .whole(5)
                    .text("x\"y")
                    .flag(true)
                    .money(new BigDecimal("1.50"))));
    return db;
  }

  @DatabaseTest
  void readsAtAPath(TestDb t) {
    Database db = load(t);
    Function<JsonPath, List<Object>> read =
        path ->
            db.run(
                    select(SAMPLE.json.get(path), SAMPLE.json.text(path), SAMPLE.json.has(path))
                        .one())
                .values();
    assertThat(read.apply(JsonPath.of("name")))
        .containsExactly(Json.of("\"Ada \\\"L\\\"\""), "Ada \"L\"", true);
    assertThat(read.apply(JsonPath.of("ok"))).containsExactly(Json.of("true"), "true", true);
    assertThat(read.apply(JsonPath.of("none"))).containsExactly(Json.NULL, null, true);
    assertThat(read.apply(JsonPath.of("tags")))
        .containsExactly(Json.of("[\"a\",\"b\"]"), null, true);
    assertThat(read.apply(JsonPath.of("tags", 1))).containsExactly(Json.of("\"b\""), "b", true);
    for (JsonPath nowhere :
        List.of(
            JsonPath.of("NAME"),
            JsonPath.of("tags", 2),
            JsonPath.of("tags", "0"),
            JsonPath.of("deep", 0),
            JsonPath.of("n", 0),
            JsonPath.of(0))) {
      assertThat(read.apply(nowhere)).as("%s", nowhere).containsExactly(null, null, false);
    }
  }

  @DatabaseTest
  void pathsServeInConditions(TestDb t) {
    Database db = load(t);
    Predicate<Condition> holds = condition -> db.run(select(count()).where(condition).one()) == 1;
    assertThat(holds.test(SAMPLE.json.text(JsonPath.of("n")).cast(DataType.INT).gt(9))).isTrue();
    assertThat(holds.test(SAMPLE.json.text(JsonPath.of("tags", 0)).eq("A"))).isFalse();
    assertThat(
            holds.test(
                SAMPLE
                    .json
                    .get(JsonPath.of("deep"))
                    .in(List.of(Json.NULL, Json.of("{ \"0\" : 1.0 }")))))
        .isTrue();
    assertThat(holds.test(SAMPLE.json.get(JsonPath.of("tags")).eq(Json.of("[\"A\",\"b\"]"))))
        .isFalse();
  }

  @DatabaseTest
  void changesChainInAnUpdate(TestDb t) {
    Database db = load(t);
    JsonExpr<Json> changed =
        SAMPLE
            .json
            .remove(JsonPath.of("name"))
            .remove(JsonPath.of("tags", 0))
            .insert(JsonPath.of("tags", 0), Json.of("{\"z\": []}"))
            .insert(JsonPath.of("none"), Json.of("1"))
            .set(JsonPath.of("n"), SAMPLE.whole.plus(1))
            .set(JsonPath.of("tags", 9), SAMPLE.text)
            .set(JsonPath.of("ok"), not(SAMPLE.flag))
            .insert(JsonPath.of("deep", "price"), SAMPLE.money)
            .set(JsonPath.of("big"), SAMPLE.big);
    db.run(update(SAMPLE).set(SAMPLE.json, changed).all());
    assertThat(Json.of(t.strings("SELECT json FROM sample").get(0)))
        .isEqualTo(
            Json.of(
                "{\"n\": 6, \"ok\": false, \"none\": null, \"big\": null, \"tags\": [{\"z\": []}, \"b\", \"x\\\"y\"], \"deep\": {\"0\": 1, \"price\": 1.5}}"));
  }

  @DatabaseTest
  void changeWithNoSuchParentLeavesTheDocument(TestDb t) {
    Database db = load(t);
    for (JsonPath path :
        List.of(
            JsonPath.of("missing", "a"),
            JsonPath.of("n", "a"),
            JsonPath.of("n", 0),
            JsonPath.of("n", 1),
            JsonPath.of("deep", 0),
            JsonPath.of("tags", "0"),
            JsonPath.of(0, "n"))) {
      assertThat(
              db.run(
                      select(
                              SAMPLE.json.set(path, Json.NULL),
                              SAMPLE.json.insert(path, Json.NULL),
                              SAMPLE.json.remove(path))
                          .one())
                  .values())
          .as("%s", path)
          .containsOnly(Json.of(DOCUMENT));
    }
  }

  @DatabaseTest
  void anyKeyIsData(TestDb t) {
    JsonExpr<Json> start = json(value(Json.of("{\"other\": 0}")));
    for (String key :
        List.of(
            "a.b", "a\"b", "a\\b", "$", "*", "**", "[0]", "a b", "", "'", "?", "{,}", "é😀", "NULL",
            "a\nb")) {
      JsonPath path = JsonPath.of(key);
      JsonExpr<Json> with = start.set(path, Json.of("1"));
      assertThat(
              t.db()
                  .run(
                      select(
                              start.has(path),
                              with.get(path),
                              with.get(JsonPath.of("other")),
                              with.remove(path))
                          .one())
                  .values())
          .as(key)
          .containsExactly(false, Json.of("1"), Json.of("0"), Json.of("{\"other\": 0}"));
    }
  }
}
