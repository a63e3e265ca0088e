package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.into;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.manual.AuthorTable.AUTHOR;
import static dev.rowsmith.tests.manual.BookTable.BOOK;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.InsertInto;
import dev.rowsmith.statement.Reject;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

class InsertsPageTest {
  record Person(String login, int visits) {}

  record Login(long id, String name) {}

  private static List<List<Object>> stored(TestDb t) {
    return t.query("SELECT name, logins FROM user_account ORDER BY id");
  }

  @DatabaseTest
  void generatedRows(TestDb t) {
    Database db = t.with(USER);
    db.run(insert(USER).row(USER.row().name("ada")));

    var rows = List.of(USER.row().name("bo").logins(3), USER.row().name("cy").fullname("Cy T."));
    long count = db.run(insert(USER).rows(rows));

    assertThat(count).isEqualTo(2);
    assertThat(stored(t)).containsExactly(List.of("ada", 0L), List.of("bo", 3L), List.of("cy", 0L));
  }

  @DatabaseTest
  void otherForms(TestDb t) {
    Database db = t.with(USER);
    List<Person> people = List.of(new Person("di", 4));
    db.run(insert(USER).entity(new User(null, "ada", null, 1)));
    db.run(insert(USER).map(Map.of("name", "bo", "logins", 2.0)));
    db.run(insert(USER).tuples(List.of(USER.name, USER.logins), List.of(List.of("cy", 3))));

    var extractors = List.of(USER.name.from(Person::login), USER.logins.from(Person::visits));
    db.run(insert(USER).objects(people, extractors));

    assertThat(stored(t))
        .containsExactly(
            List.of("ada", 1L), List.of("bo", 2L), List.of("cy", 3L), List.of("di", 4L));
  }

  @DatabaseTest
  void unknownKey(TestDb t) {
    Database db = t.with(USER);

    var failure =
        catchThrowableOfType(
            DataException.class, () -> db.run(insert(USER).map(Map.of("nme", "bo"))));

    Page.named("docs/inserts.md").assertShows(failure.getMessage());
  }

  @DatabaseTest
  void fixedValuesAndFallbacks(TestDb t) {
    Database db = t.with(USER);
    InsertInto<User> imported = insert(USER).set(USER.logins, 1).fallback(USER.fullname, "unknown");

    db.run(imported.row(USER.row().name("ada").logins(9))); // 1, "unknown"
    db.run(imported.row(USER.row().name("bo").fullname("Bo D."))); // 1, "Bo D."
    db.run(imported.set(USER.name, "cy").partialRows(List.of(USER.changes().fullname("Cy T."))));

    assertThat(t.query("SELECT logins, fullname FROM user_account ORDER BY id"))
        .containsExactly(List.of(1L, "unknown"), List.of(1L, "Bo D."), List.of(1L, "Cy T."));
  }

  @DatabaseTest
  void returning(TestDb t) {
    Database db = t.with(USER);
    var rows = List.of(USER.row().name("cy"), USER.row().name("di"));
    User ada = db.run(insert(USER).row(USER.row().name("ada")).returning(USER).one());

    Tuple bo =
        db.run(insert(USER).row(USER.row().name("bo")).returning(USER.id, USER.logins).one());
    int logins = bo.get(USER.logins);

    List<Login> added =
        db.run(insert(USER).rows(rows).returning(into(Login::new, USER.id, USER.name)));

    assertThat(ada).isEqualTo(new User(1L, "ada", null, 0));
    assertThat(logins).isZero();
    assertThat(added).containsExactly(new Login(3, "cy"), new Login(4, "di"));
  }

  @DatabaseTest
  void streaming(TestDb t) {
    Database db = t.with(USER);
    List<Long> sent = new ArrayList<>();
    LongSummaryStatistics keys = new LongSummaryStatistics();
    var rows = IntStream.range(0, 12_000).mapToObj(i -> USER.row().name("user" + i));
    db.run(
        insert(USER)
            .rows(rows)
            .pageSize(5_000)
            .onProgress(progress -> sent.add(progress.rows())) // 5000, 10000, 12000
            .returning(USER.id)
            .forEach(id -> keys.accept(id)));

    assertThat(sent).containsExactly(5_000L, 10_000L, 12_000L);
    assertThat(keys.getCount()).isEqualTo(12_000);
  }

  @DatabaseTest
  void explicitKeyAdvancesTheCounterExceptOnPostgres(TestDb t) {
    Database db = t.with(USER);
    db.run(insert(USER).row(USER.row().name("ada").id(50L)));

    long next = db.run(insert(USER).row(USER.row().name("bo")).returning(USER.id).one());

    assertThat(next).isEqualTo(t.pick(1L, 51L, 51L));
  }

  @DatabaseTest
  void rejects(TestDb t) {
    Database db = SampleData.load(t);
    List<Reject> bad = new ArrayList<>();
    var rows = Stream.of("di", "ada", "x".repeat(31), "eve").map(name -> USER.row().name(name));
    long stored = db.run(insert(USER).rows(rows).onReject(10, bad::add)); // 2

    assertThat(stored).isEqualTo(2);
    assertThat(bad).extracting(Reject::position).containsExactly(1L, 2L);
  }

  @DatabaseTest
  void sqlInRows(TestDb t) {
    Database db = SampleData.load(t);
    Expr<Long> bo = select(AUTHOR.id).where(AUTHOR.name.eq("bo")).scalar();
    db.run(
        insert(BOOK)
            .row(BOOK.row().authorIdExpr(bo).title("Poems"))
            .rawRow(List.of(BOOK.authorId, BOOK.title), "1 + 1, upper(?)", "Plays"));

    assertThat(t.strings("SELECT title FROM book WHERE author_id = 2 ORDER BY id"))
        .containsExactly("Poems", "PLAYS");
  }

  @DatabaseTest
  void fromAQuery(TestDb t) {
    Database db = SampleData.load(t);
    db.run(
        insert(BOOK).from(select(AUTHOR)).set(BOOK.authorId, AUTHOR.id).set(BOOK.title, "Memoirs"));

    assertThat(t.column("SELECT author_id FROM book WHERE title = 'Memoirs'"))
        .containsExactlyInAnyOrder(1L, 2L);
  }

  @DatabaseTest
  void fromAQueryByPosition(TestDb t) {
    Database db = SampleData.load(t);
    t.execute("DELETE FROM book");
    db.run(insert(BOOK).from(List.of(BOOK.authorId, BOOK.title), select(AUTHOR.id, AUTHOR.name)));

    assertThat(t.query("SELECT author_id, title FROM book ORDER BY author_id"))
        .hasSize(2)
        .isEqualTo(t.query("SELECT id, name FROM author ORDER BY id"));
  }
}
