package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.Sql.when;
import static dev.rowsmith.tests.manual.FolderTable.FOLDER;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

class ExpressionsPageTest {
  @DatabaseTest
  void conditions(TestDb t) {
    Database db = SampleData.load(t);
    Condition active = USER.logins.between(1, 5).or(USER.name.in(List.of("bo", "di")));
    List<User> found = db.run(select(USER).where(active.and(USER.fullname.isNull())));

    assertThat(found).extracting(User::name).containsExactly("bo");
  }

  @DatabaseTest
  void values(TestDb t) {
    Database db = SampleData.load(t);
    Expr<String> label = USER.fullname.coalesce(USER.name).upper().concat("!");
    Expr<String> habit = when(USER.logins.times(2).gt(9), "often").otherwise("seldom");
    Tuple row = db.run(select(label, habit).where(USER.name.eq("cy")).one()); // CY!, often

    assertThat(row.values()).containsExactly("CY!", "often");
  }

  @DatabaseTest
  void jsonPaths(TestDb t) {
    Database db = SampleData.load(t);
    db.table(FOLDER)
        .find(1)
        .update(FOLDER.changes().meta(Json.of("{\"tags\": [\"new\"], \"draft\": true}")));

    JsonPath firstTag = JsonPath.of("tags", 0);
    db.run(
        update(FOLDER)
            .set(
                FOLDER.meta,
                FOLDER.meta.insert(firstTag, value("top")).remove(JsonPath.of("draft")))
            .where(FOLDER.meta.text(firstTag).eq("new")));

    assertThat(db.table(FOLDER).find(1).get(FOLDER.meta))
        .isEqualTo(Json.of("{\"tags\": [\"top\", \"new\"]}"));
  }
}
