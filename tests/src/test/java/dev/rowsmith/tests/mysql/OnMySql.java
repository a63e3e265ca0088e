package dev.rowsmith.tests.mysql;

import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowsmith.Database;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.servers.ScratchDatabase;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each test through MySQL's driver and dialect, on MySQL's server and on MariaDB's. */
@ParameterizedClass
@EnumSource(
    value = Engine.class,
    names = {"MYSQL", "MARIADB"})
abstract class OnMySql {
  @Parameter Engine server;

  TestDb t;
  Spy spy;
  Database db;

  @BeforeEach
  void connect() {
    assumeTrue(Engines.isSelected(server), server + " is left out of this run");
    t =
        server == Engine.MYSQL
            ? new TestDb(server)
            : new TestDb(ScratchDatabase.throughMySqlDriver());
    spy = Spy.on(t);
    db = spy.db();
  }

  @AfterEach
  void dropDatabase() {
    if (t != null) {
      t.close();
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
