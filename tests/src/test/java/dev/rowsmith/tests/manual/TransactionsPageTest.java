package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.manual.AuthorTable.AUTHOR;
import static dev.rowsmith.tests.manual.BookTable.BOOK;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Isolation;
import dev.rowsmith.Settings;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

class TransactionsPageTest {
  private static List<String> names(TestDb t) {
    return t.strings("SELECT name FROM user_account ORDER BY name");
  }

  @DatabaseTest
  void settings(TestDb t) {
    String url = t.url();
    try (Database db = Database.open(url, Settings.defaults().poolSize(4))) {
      db.createTables(USER);
    }

    assertThat(names(t)).isEmpty();
  }

  @DatabaseTest
  void commitOnReturn(TestDb t) {
    Database db = t.with(AUTHOR, BOOK);
    long authorId =
        db.inTransaction(
            tx -> {
              long id =
                  tx.run(insert(AUTHOR).row(AUTHOR.row().name("Ada")).returning(AUTHOR.id).one());
              tx.run(insert(BOOK).row(BOOK.row().authorId(id).title("Notes")));
              return id;
            });

    assertThat(t.column("SELECT author_id FROM book")).containsExactly(authorId);
  }

  @DatabaseTest
  void savepoint(TestDb t) {
    Database db = t.with(USER);
    db.transaction(
        tx -> {
          tx.run(insert(USER).row(USER.row().name("ada")));
          try {
            tx.transaction(
                inner -> {
                  inner.run(insert(USER).row(USER.row().name("bo")));
                  inner.run(insert(USER).row(USER.row().name("ada")));
                });
          } catch (UniqueViolationException e) {
            tx.run(insert(USER).row(USER.row().name("cy"))); // ada and cy are stored
          }
        });

    assertThat(names(t)).containsExactly("ada", "cy");
  }

  @DatabaseTest
  void options(TestDb t) {
    Database db = t.with(USER);
    var snapshot = TransactionOptions.defaults().isolation(Isolation.REPEATABLE_READ).readOnly();
    long users = db.inTransaction(snapshot, tx -> tx.run(select(count()).from(USER).one()));

    assertThat(users).isZero();
    assertThatThrownBy(() -> db.transaction(snapshot, tx -> tx.run(delete(USER).all())))
        .isInstanceOf(UnsupportedFeatureException.class);
  }

  @DatabaseTest
  void ownConnection(TestDb t) throws SQLException {
    t.with(USER);
    Connection connection = t.connect();
    connection.setAutoCommit(false);
    try (Database db = Database.of(connection)) {
      db.run(insert(USER).row(USER.row().name("ada")));
    }
    connection.commit();

    assertThat(names(t)).containsExactly("ada");
  }

  @DatabaseTest
  void retry(TestDb t) {
    Database db = SampleData.load(t);
    var options =
        TransactionOptions.defaults()
            .isolation(Isolation.SERIALIZABLE)
            .retry(5, Duration.ofMillis(20));
    db.transaction(options, tx -> tx.table(USER).find(1L).increment(USER.logins));

    assertThat(SampleData.logins(t)).startsWith(4L);
  }

  @DatabaseTest
  void timeoutAndFetchSize(TestDb t) {
    Database db = SampleData.load(t);
    List<String> names = new ArrayList<>();
    db.run(select(USER.name).forEach(names::add).fetchSize(500).timeout(Duration.ofSeconds(30)));

    assertThat(names).containsExactlyInAnyOrder("ada", "bo", "cy");
  }
}
