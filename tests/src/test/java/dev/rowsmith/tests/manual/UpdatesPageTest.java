package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.manual.AuthorTable.AUTHOR;
import static dev.rowsmith.tests.manual.BookTable.BOOK;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

class UpdatesPageTest {
  @DatabaseTest
  void updateAndDelete(TestDb t) {
    Database db = SampleData.load(t);
    db.run(
        update(USER)
            .set(USER.logins, USER.logins.plus(1))
            .setNull(USER.fullname)
            .where(USER.name.eq("ada")));
    long deleted = db.run(delete(USER).where(USER.name.notIn(select(AUTHOR.name))));

    assertThat(deleted).isEqualTo(1);
    assertThat(SampleData.logins(t)).containsExactly(4L, 0L);
    assertThat(SampleData.fullnames(t)).containsOnlyNulls();
  }

  @DatabaseTest
  void joined(TestDb t) {
    Database db = SampleData.load(t);
    db.run(
        update(BOOK)
            .join(AUTHOR, AUTHOR.id.eq(BOOK.authorId))
            .set(BOOK.title, BOOK.title.concat(" by ").concat(AUTHOR.name))
            .all());
    db.run(delete(USER).where(USER.name.eq(AUTHOR.name)).where(AUTHOR.id.eq(2L)));

    assertThat(t.strings("SELECT title FROM book ORDER BY id"))
        .containsExactly("Notes by ada", "Letters by ada");
    assertThat(SampleData.names(t)).containsExactly("ada", "cy");
  }

  @DatabaseTest
  void returning(TestDb t) {
    Database db = SampleData.load(t);
    User cy = db.run(update(USER).set(USER.logins, 0).where(USER.id.eq(3L)).returning(USER).one());
    List<String> titles = db.run(delete(BOOK).all().returning(BOOK.title));

    assertThat(cy).isEqualTo(new User(3L, "cy", null, 0));
    assertThat(titles).containsExactlyInAnyOrder("Notes", "Letters");
  }

  @DatabaseTest
  void generated(TestDb t) {
    Database db = SampleData.load(t);
    Tuple made = db.run(insert(USER).row(USER.row().name("di")).returningGenerated().one());
    long id = made.get(USER.id);

    assertThat(id).isEqualTo(4);
    assertThat(made.get(USER.logins)).isZero();
  }

  @DatabaseTest
  void limited(TestDb t) {
    Database db = SampleData.load(t);
    db.run(delete(USER).all().limit(2, USER.logins.asc()));

    assertThat(SampleData.names(t)).containsExactly("cy");
  }

  @DatabaseTest
  void writeAsValue(TestDb t) {
    Database db = SampleData.load(t);
    Expr<Long> newAuthor =
        insert(AUTHOR).row(AUTHOR.row().name("di")).returning(AUTHOR.id).scalar();
    db.run(update(BOOK).set(BOOK.authorId, newAuthor).all());

    assertThat(t.column("SELECT author_id FROM book")).containsExactly(3L, 3L);
  }

  @DatabaseTest
  void subqueryGivesTheOldValue(TestDb t) {
    Database db = SampleData.load(t);
    List<Object> logins = t.column("SELECT logins FROM user_account");
    UserTable old = USER.as("old");
    Expr<Integer> before = select(old.logins).where(old.id.eq(USER.id)).scalar();
    List<Tuple> both =
        db.run(update(USER).set(USER.logins, 0).all().returning(USER.logins, before));

    assertThat(both).extracting(row -> row.get(USER.logins)).containsOnly(0);
    assertThat(both)
        .<Object>extracting(row -> row.get(before).longValue())
        .containsExactlyInAnyOrderElementsOf(logins);
  }
}
