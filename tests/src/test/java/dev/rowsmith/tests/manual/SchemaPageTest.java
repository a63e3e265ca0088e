package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.manual.AuthorTable.AUTHOR;
import static dev.rowsmith.tests.manual.BookTable.BOOK;
import static dev.rowsmith.tests.manual.TicketTable.TICKET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Ddl;
import dev.rowsmith.Dialect;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class SchemaPageTest {
  @DatabaseTest
  void createAndDrop(TestDb t) {
    Database db = t.db();
    db.createTables(BOOK, AUTHOR);
    db.run(insert(AUTHOR).row(AUTHOR.row().name("Ada")));
    db.createTables(AUTHOR);
    assertThat(t.count("author")).isOne();
    assertThatThrownBy(() -> db.dropTables(AUTHOR))
        .isInstanceOf(ForeignKeyViolationException.class);

    db.dropTables(BOOK, AUTHOR);
    assertThatThrownBy(() -> t.count("author")).hasCauseInstanceOf(SQLException.class);
  }

  @Test
  void script() {
    String script = Ddl.create(Dialect.POSTGRESQL, BOOK, AUTHOR);

    Page.named("docs/schema.md").assertShows(script);
  }

  @DatabaseTest
  void sequenceOutlivesItsTable(TestDb t) {
    Database db = t.with(TICKET);
    Statement<Long> next = insert(TICKET).row(TICKET.row().seats(1)).returning(TICKET.serial).one();
    long first = db.run(next);

    db.dropTables(TICKET);
    db.createTables(TICKET);

    assertThat(db.run(next)).isGreaterThan(first);
  }
}
