package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.recursive;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.manual.AuthorTable.AUTHOR;
import static dev.rowsmith.tests.manual.BookTable.BOOK;
import static dev.rowsmith.tests.manual.FolderTable.FOLDER;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.statement.Read;
import dev.rowsmith.statement.WhenLocked;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

class SelectsPageTest {
  @DatabaseTest
  void orderAndLimit(TestDb t) {
    Database db = SampleData.load(t);
    List<User> top =
        db.run(select(USER).where(USER.logins.gt(0)).orderBy(USER.logins.desc()).limit(10));

    assertThat(top).extracting(User::name).containsExactly("cy", "ada");
  }

  @DatabaseTest
  void joinAndGroup(TestDb t) {
    Database db = SampleData.load(t);
    var books = count(BOOK.id);
    List<Tuple> shelf =
        db.run(
            select(AUTHOR.name, books)
                .leftJoin(BOOK, BOOK.authorId.eq(AUTHOR.id))
                .groupBy(AUTHOR)
                .having(books.lt(5L))
                .orderBy(AUTHOR.name));

    assertThat(shelf).extracting(row -> row.get(books)).containsExactly(2L, 0L);
  }

  @DatabaseTest
  void subqueryAndUnion(TestDb t) {
    Database db = SampleData.load(t);
    Expr<Long> written = select(count()).from(BOOK).where(BOOK.authorId.eq(AUTHOR.id)).scalar();
    Read<String> idle =
        select(AUTHOR.name).where(written.eq(0L)).union(select(USER.name).where(USER.logins.eq(0)));

    assertThat(db.run(idle)).containsExactly("bo");
  }

  @DatabaseTest
  void locks(TestDb t) {
    Database db = SampleData.load(t);
    db.transaction(
        tx -> {
          User next =
              tx.run(select(USER).orderBy(USER.id).limit(1).forUpdate(WhenLocked.SKIP).one());
          tx.table(USER).find(next.id()).delete();
        });

    assertThat(SampleData.names(t)).containsExactly("bo", "cy");
  }

  @DatabaseTest
  void plainCte(TestDb t) {
    Database db = SampleData.load(t);
    var books = count();
    var totals = cte("totals", select(BOOK.authorId, books).groupBy(BOOK.authorId));
    List<String> busy =
        db.run(
            select(AUTHOR.name)
                .join(totals, totals.get(BOOK.authorId).eq(AUTHOR.id))
                .where(totals.get(books).gt(1L)));

    assertThat(busy).containsExactly("ada");
  }

  @DatabaseTest
  void recursiveCte(TestDb t) {
    Database db = SampleData.load(t);
    Cte<Long> tree =
        recursive(
            "tree",
            select(FOLDER.id).where(FOLDER.id.eq(1L)),
            found -> select(FOLDER.id).join(found, FOLDER.parentId.eq(found.get(FOLDER.id))));
    db.run(delete(FOLDER).where(FOLDER.id.in(select(tree))));

    assertThat(t.column("SELECT id FROM folder")).containsExactly(4L);
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void writeInCte(TestDb t) {
    Database db = SampleData.load(t);
    Cte<User> gone = cte("gone", delete(USER).where(USER.logins.gt(5)).returning(USER));
    db.run(insert(AUTHOR).from(select(gone)).set(AUTHOR.name, gone.get(USER.name)));

    assertThat(SampleData.names(t)).containsExactly("ada", "bo");
    assertThat(t.strings("SELECT name FROM author")).contains("cy");
  }
}
