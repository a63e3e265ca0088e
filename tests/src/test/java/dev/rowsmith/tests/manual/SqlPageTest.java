package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.rawCondition;
import static dev.rowsmith.Sql.rawQuery;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.manual.BookTable.BOOK;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Dialect;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Part;
import dev.rowsmith.statement.SqlText;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import org.junit.jupiter.api.Test;

class SqlPageTest {
  @DatabaseTest
  void rawSql(TestDb t) {
    Database db = SampleData.load(t);
    Expr<String> initial = raw(DataType.STRING, "substr(?, 1, ?)", USER.name, 1);
    List<String> initials = db.run(select(initial).where(rawCondition("? % 2 = 1", USER.logins)));

    long changed = db.run(rawWrite("UPDATE ? SET logins = ?", USER, 0));
    User bo = db.run(rawQuery(USER, "SELECT * FROM user_account WHERE name = ?", "bo").one());

    assertThat(initials).containsExactlyInAnyOrder("a", "c");
    assertThat(changed).isEqualTo(3);
    assertThat(bo.id()).isEqualTo(2);
  }

  @DatabaseTest
  void parameters(TestDb t) {
    Database db = SampleData.load(t);
    Param<String> who = param("who", USER.name);
    Param<Integer> times = param("times", DataType.INT);
    Update<User> visit =
        update(USER).set(USER.logins, USER.logins.plus(times)).where(USER.name.eq(who));

    db.run(visit.bind(who, "ada").bind(times, 1));
    db.run(
        visit.batch(
            List.of(Arguments.of(who, "bo").and(times, 2), Arguments.of(who, "cy").and(times, 3))));

    assertThat(SampleData.logins(t)).containsExactly(4L, 2L, 10L);
  }

  @Test
  void rendering() {
    SqlText text = select(USER.id).where(USER.name.eq("o'hara")).render(Dialect.POSTGRESQL);
    String sql = text.sql(); // with a ? for each of text.values()
    String script = text.inlined();

    assertThat(sql).endsWith("= ?");
    assertThat(text.values()).containsExactly("o'hara");
    Page.named("docs/sql.md").assertShows(script);
  }

  @Test
  void structure() {
    List<String> tables =
        delete(BOOK)
            .all()
            .structure()
            .walk()
            .filter(part -> part.kind() == Part.Kind.TABLE)
            .map(Part::name)
            .toList();

    assertThat(tables).containsExactly("book");
  }

  @DatabaseTest
  void prefixesAndHints(TestDb t) {
    Database db = SampleData.load(t);
    db.run(
        update(USER)
            .set(USER.logins, 0)
            .all()
            .prefix("/* nightly reset */")
            .prefix(Dialect.MARIADB, "LOW_PRIORITY")
            .hint(Dialect.SQLITE, USER, "NOT INDEXED"));

    assertThat(SampleData.logins(t)).containsOnly(0L);
  }
}
