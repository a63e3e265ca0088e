package dev.rowsmith.tests.mysql;

import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.servers.ScratchDatabase;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * Gives each test a database on MariaDB's server through MySQL's driver. That server would accept
 * what MySQL's does not, so all that {@link #db} sends is searched for it.
 */
abstract class OnMySql {
  private static final Pattern MARIADB_ONLY =
      Pattern.compile(
          "(?is)\\b(RETURNING|SET STATEMENT|ROWNUM|SIMULTANEOUS_ASSIGNMENT|SEQUENCE|NEXT VALUE|NEXTVAL|JSON_NORMALIZE"
              + "|seq_1_to_\\d+|\\w+_nopad_\\w+|is_generated|ALTER TABLE IF|KEY IF EXISTS|SHARE MODE (NOWAIT|SKIP))\\b"
              + "|(\\(|UNION ALL )VALUES \\("
              // A sub-query on the table that is changed.
              + "|^(?:UPDATE|DELETE FROM) (`\\w+`).* FROM \\4");

  /** MySQL takes it for an ordinary comment. */
  private static final Pattern FOR_MARIADB = Pattern.compile("/\\*M! \\w+ \\*/");

  TestDb t;
  Spy spy;
  Database db;

  static boolean isMariaDbOnly(String sql) {
    return MARIADB_ONLY.matcher(FOR_MARIADB.matcher(sql).replaceAll("")).find();
  }

  @BeforeEach
  void connect() {
    assumeTrue(Engines.isSelected(Engine.MARIADB), "MariaDB's server is not selected");
    t = new TestDb(ScratchDatabase.throughMySqlDriver());
    spy = Spy.on(t);
    db = spy.db();
  }

  @AfterEach
  void nothingWasSentThatOnlyMariaDbAccepts() {
    if (t != null) {
      try (TestDb dropped = t) {
        assertThat(spy.statements())
            .as("sent to %s", dropped.engine())
            .noneMatch(OnMySql::isMariaDbOnly);
      }
    }
  }

  /** The same database, with options for the driver. */
  Database open(String options) {
    return t.closeLater(Database.open(t.url(options)));
  }

  /** Four users, of whom Ada has two addresses and Bo one. */
  void loadPeople() {
    db.createTables(USER, MAIL);
    People.load(t);
  }
}
