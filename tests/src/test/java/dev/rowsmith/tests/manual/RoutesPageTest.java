package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Explanation;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Route;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.IntStream;

class RoutesPageTest {
  private static List<UserTable.UserRow> users(int count) {
    return IntStream.range(0, count).mapToObj(i -> USER.row().name("user" + i)).toList();
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void explain(TestDb t) {
    Database db = t.with(USER);
    var rows = users(5_000);
    Explanation plan = db.explain(insert(USER).rows(rows).returning(USER.id));

    Page.named("docs/routes.md").assertShows(plan);
    assertThat(t.count("user_account")).isZero();
  }

  @DatabaseTest
  void steering(TestDb t) {
    Database db = t.with(USER);
    var rows = users(300).subList(0, 150);
    var more = users(300).subList(150, 300);
    db.run(insert(USER).rows(rows).via(Route.VALUES));
    db.run(insert(USER).rows(more).avoiding(Route.COPY, Route.SEQUENCE_COPY));

    assertThat(t.count("user_account")).isEqualTo(300);
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void afterTriggerTakesAStatementForEachRowAndReturnsEarlierValues(TestDb t) {
    Database db = t.with(USER);
    t.execute(
        """
        CREATE FUNCTION greet() RETURNS trigger LANGUAGE plpgsql AS
        'BEGIN UPDATE user_account SET logins = 7 WHERE id = NEW.id; RETURN NULL; END'
        """,
        "CREATE TRIGGER greet AFTER INSERT ON user_account FOR EACH ROW EXECUTE FUNCTION greet()");
    Query<Integer> statement = insert(USER).rows(users(300)).returning(USER.logins);

    assertThat(db.explain(statement).route()).isEqualTo(Route.BATCH);
    assertThat(db.run(statement)).containsOnly(0);
    assertThat(t.column("SELECT logins FROM user_account")).containsOnly(7L);
  }
}
