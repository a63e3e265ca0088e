package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Dialect;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Part;
import dev.rowsmith.statement.Route;
import dev.rowsmith.statement.SqlText;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Mood;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeing a statement. */
class RenderingTest {
  private static Update<User> visit(String name) {
    return update(USER)
        .set(USER.logins, USER.logins.plus(1))
        .where(USER.name.eq(name).or(USER.fullname.isNull()));
  }

  @Test
  void toStringHasNoValues() {
    assertThat(visit("secret"))
        .hasToString(
            "UPDATE user_account SET logins = user_account.logins + ? WHERE user_account.name = ? OR user_account.fullname IS NULL");
    assertThat(insert(USER).rows(Collections.nCopies(9, USER.row().name("secret"))))
        .hasToString("INSERT INTO user_account (name) VALUES (?), (?), (?) /* 9 rows */");
    assertThat(USER.name.eq(param("who", USER.name))).hasToString("user_account.name = :who");
    assertThat(select(count()).toString()).contains("from(table)");
  }

  @DatabaseTest
  void toStringReadsNoStreamAndCallsNoDefault(TestDb t) {
    AtomicInteger calls = new AtomicInteger();
    DynamicTable table =
        DynamicTable.of(
            TableSpec.named("counted")
                .column(
                    ColumnSpec.of("n", DataType.INT)
                        .onInsert(calls::incrementAndGet)
                        .onUpdate(calls::incrementAndGet))
                .column(ColumnSpec.of("m", DataType.INT).nullable()));
    Insert<Tuple> streamed = insert(table).rows(Stream.of(table.row()));
    assertThat(streamed + "; " + update(table).setRaw("m = 1").all())
        .isEqualTo(
            "INSERT INTO counted (n, m) VALUES (?, ?) /* streamed rows */; UPDATE counted SET m = 1, n = ?");
    assertThatThrownBy(() -> streamed.render(Dialect.SQLITE)).hasMessageContaining("stream");
    t.with(table).run(streamed);
    assertThat(t.column("SELECT n FROM counted")).containsExactly(1L);
  }

  @DatabaseTest
  void renderedSqlRunsThroughPlainJdbc(TestDb t) throws SQLException {
    Dialect dialect = People.load(t).dialect();
    SqlText text = visit("cy").render(dialect);
    try (PreparedStatement statement = t.connect().prepareStatement(text.sql())) {
      for (int i = 0; i < text.values().size(); i++) {
        statement.setObject(i + 1, text.values().get(i));
      }
      assertThat(statement.executeUpdate()).isEqualTo(3);
    }
    t.execute(
        visit("ada").render(dialect).inlined(),
        insert(USER)
            .row(USER.row().name("eve").logins(2))
            .row(USER.row().name("fay"))
            .render(dialect)
            .inlined());
    assertThat(People.logins(t)).containsExactly(4L, 2L, 8L, 5L, 2L, 0L);
  }

  @DatabaseTest
  void inlinedTextStaysTextInEitherEscapingMode(TestDb t) {
    Dialect dialect = t.with(USER).dialect();
    List<String> hostile =
        List.of("'", "\\", "\\'); DROP TABLE x; --", "?", "$1 :a {fn x}", "\n\t", "", "😀", "''");
    String sql =
        insert(USER)
            .rows(hostile.stream().map(name -> USER.row().name(name)).toList())
            .render(dialect)
            .inlined();
    for (String mode :
        List.of(
            "SELECT 1",
            t.pick(
                "SET standard_conforming_strings = off",
                "SET sql_mode = 'NO_BACKSLASH_ESCAPES,ANSI_QUOTES'",
                "SELECT 1"))) {
      t.execute("DELETE FROM user_account", mode, sql);
      assertThat(People.names(t)).isEqualTo(hostile);
    }
  }

  @Test
  void renderingRefusesWhatTakesSeveralStatements() {
    assertThat(visit("a").returning(USER.id).render(Dialect.SQLITE).sql())
        .endsWith("RETURNING \"user_account\".\"id\"");
    assertThatThrownBy(() -> visit("a").returning(USER.id).render(Dialect.MARIADB))
        .isInstanceOf(UnsupportedFeatureException.class);
  }

  @Test
  void statementsAreEqualByStructure() {
    Function<Integer, List<Object>> build =
        n ->
            List.of(
                visit("a" + n),
                visit("a").returning(USER.id, USER.logins.plus(n)).one(),
                insert(USER).row(USER.row().name("a").logins(n)),
                select(cte("c", select(USER.as("u" + n)))),
                select(USER.name.map(String::length)).limit(n),
                delete(SAMPLE).where(SAMPLE.bytes.eq(new byte[n])),
                rawWrite("x ?", n),
                select(value(n == 1 ? Mood.SAD : Mood.GLAD)));
    assertThat(build.apply(1))
        .isEqualTo(build.apply(1))
        .hasSameHashCodeAs(build.apply(1))
        .doesNotContainAnyElementsOf(build.apply(2));
  }

  @Test
  void structureCanBeWalked() {
    Part root =
        visit("a").where(exists(select(MAIL.id).where(MAIL.userId.eq(USER.id)))).structure();
    assertThat(root.name()).isEqualTo("UPDATE");
    assertThat(root.children())
        .extracting(Part::name)
        .containsExactly("user_account", "SET", "WHERE");
    assertThat(
            root.walk().filter(part -> part.kind() == Part.Kind.TABLE).map(Part::name).distinct())
        .containsExactly("user_account", "mail");
    assertThat(root.walk().flatMap(part -> part.value().stream())).containsExactly(1, "a");
  }

  @DatabaseTest
  void prefixesAndHintsApplyToTheirDialect(TestDb t) {
    People.load(t);
    t.execute("CREATE INDEX by_logins ON user_account (logins)");
    Spy spy = Spy.on(t);
    spy.db()
        .run(
            visit("ada")
                .prefix(Dialect.POSTGRESQL, "ONLY")
                .prefix(Dialect.MARIADB, "LOW_PRIORITY")
                .prefix(Dialect.MYSQL, "LOW_PRIORITY")
                .prefix(Dialect.SQLITE, "OR ABORT")
                .prefix("/* tag */")
                .hint(Dialect.MARIADB, USER, "IGNORE INDEX (by_logins)")
                .hint(Dialect.MYSQL, USER, "IGNORE INDEX (by_logins)")
                .hint(Dialect.SQLITE, USER, "NOT INDEXED"));
    assertThat(People.logins(t)).containsExactly(4L, 1L, 7L, 4L);
    assertThat(spy.statements())
        .last()
        .asString()
        .contains(
            t.pick(
                "UPDATE ONLY /* tag */ \"user_account\" SET",
                "UPDATE LOW_PRIORITY /* tag */ `user_account` IGNORE INDEX (by_logins) SET",
                "UPDATE OR ABORT /* tag */ \"user_account\" NOT INDEXED SET"));

    Insert<User> many =
        insert(USER)
            .rows(
                IntStream.range(0, Items.BULK)
                    .mapToObj(
                        i -> USER.row().name(i == 7 && t.engine() != POSTGRESQL ? "ada" : "n" + i))
                    .toList())
            .prefix(Dialect.MARIADB, "IGNORE")
            .prefix(Dialect.MYSQL, "IGNORE")
            .prefix(Dialect.SQLITE, "OR IGNORE");
    assertThat(t.db().explain(many).route())
        .isEqualTo(t.pick(Route.COPY, Route.VALUES, Route.VALUES));
    assertThat(t.db().run(many))
        .isEqualTo(t.count("user_account") - 4)
        .isEqualTo(Items.BULK - t.pick(0L, 1L, 1L));
  }
}
