package dev.rowsmith.tests.support;

import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import dev.rowsmith.servers.ScratchDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class HarnessTest {
  @DatabaseTest
  void engineAnswersWithItsVersion(TestDb db) {
    String sql = db.usually("SELECT version()").on(SQLITE, "SELECT sqlite_version()").get();

    assertThat(db.strings(sql).get(0))
        .containsPattern(
            db.usually("^PostgreSQL \\d+")
                .on(MARIADB, "^\\d+.*MariaDB")
                .on(MYSQL, "^\\d+\\.(?!.*MariaDB)")
                .on(SQLITE, "^3\\.\\d+")
                .get());
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void embeddedServerListensOnLoopbackOnly(TestDb db) {
    assumeEmbedded(db);

    assertThat(db.strings(db.pick("SHOW listen_addresses", "SELECT @@bind_address", "")))
        .containsExactly("127.0.0.1");
  }

  @DatabaseTest(POSTGRESQL)
  void embeddedPostgresUsesUtf8(TestDb db) {
    assumeEmbedded(db);

    assertThat(db.strings("SHOW server_encoding")).containsExactly("UTF8");
  }

  @DatabaseTest({MARIADB, MYSQL})
  void embeddedServerKeepsTheDefaultPacketLimit(TestDb db) {
    assumeEmbedded(db);

    assertThat(db.number("SELECT @@max_allowed_packet"))
        .isEqualTo(db.usually(16L << 20).on(MYSQL, 64L << 20).get());
  }

  @DatabaseTest
  void scratchDatabasesDoNotSeeEachOthersTables(TestDb db) {
    TestDb other = db.closeLater(new TestDb(db.engine()));
    db.execute("CREATE TABLE t (id int)", "INSERT INTO t VALUES (1)");

    assertThatThrownBy(() -> other.count("t")).hasCauseInstanceOf(SQLException.class);
    other.execute("CREATE TABLE t (id int)");
    assertThat(other.count("t")).isZero();
    assertThat(db.count("t")).isOne();
  }

  @DatabaseTest
  void closeDropsTheDatabaseDespiteAnOpenTransaction(TestDb db) throws SQLException {
    var scratch = ScratchDatabase.create(db.engine());
    Connection leaked = db.closeLater(scratch.connect());
    String name = db.engine() == POSTGRESQL ? leaked.getSchema() : leaked.getCatalog();
    Statement statement = leaked.createStatement();
    statement.execute("CREATE TABLE t (id int)");
    statement.execute("BEGIN");
    statement.execute("INSERT INTO t VALUES (1)");

    scratch.close();

    if (db.engine() == SQLITE) {
      assertThat(Path.of(scratch.url().substring("jdbc:sqlite:".length()))).doesNotExist();
    } else {
      assertThat(db.strings("SELECT schema_name FROM information_schema.schemata"))
          .isNotEmpty()
          .doesNotContain(name);
    }
  }

  @DatabaseTest
  void helpersReadBackWhatWasStored(TestDb db) {
    String name = "odd \"`name";
    String table = db.quote(name);
    db.execute(
        "CREATE TABLE " + table + " (a smallint, b int, c bigint, d varchar(5))",
        "INSERT INTO " + table + " VALUES (1, 2, 3, 'x'), (4, 5, 6, NULL)");

    assertThat(db.query("SELECT * FROM " + table + " ORDER BY a"))
        .containsExactly(List.of(1L, 2L, 3L, "x"), Arrays.asList(4L, 5L, 6L, null));
    assertThat(db.column("SELECT b FROM " + table + " ORDER BY a")).containsExactly(2L, 5L);
    assertThat(db.strings("SELECT d FROM " + table + " ORDER BY a")).containsExactly("x", null);
    assertThat(db.number("SELECT sum(c) FROM " + table)).isEqualTo(9);
    assertThat(db.count(name)).isEqualTo(2);
  }

  @DatabaseTest
  void extraParametersReachTheDriver(TestDb db) throws SQLException {
    String url =
        db.url(
            db.pick(
                "options=-c%20extra.answer=42",
                "sessionVariables=max_error_count=42", "busy_timeout=42"));
    String sql = db.pick("SHOW extra.answer", "SELECT @@max_error_count", "PRAGMA busy_timeout");

    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      assertThat(row.next()).isTrue();
      assertThat(row.getInt(1)).isEqualTo(42);
    }
  }

  @DatabaseTest(SQLITE)
  void resourcesCloseNewestFirstEvenIfOneFails(TestDb db) {
    var closed = new ArrayList<String>();
    var other = new TestDb(db.engine());
    other.closeLater(() -> closed.add("first"));
    other.closeLater(
        () -> {
          throw new IOException("broken");
        });
    other.closeLater(() -> closed.add("last"));

    assertThatThrownBy(other::close).hasStackTraceContaining("broken");
    assertThat(closed).containsExactly("last", "first");
  }

  @Test
  void engineListIgnoresCaseAndRefusesUnknownNames() {
    assertThat(Engines.parse("")).containsExactly(Engine.values());
    assertThat(Engines.parse("all")).containsExactly(Engine.values());
    assertThat(Engines.parse("mysql")).containsExactly(MYSQL);
    assertThat(Engines.parse("sqlite, MariaDB")).containsExactly(MARIADB, SQLITE);
    assertThatThrownBy(() -> Engines.parse("postgres")).hasMessageContaining("'postgres'");
  }

  @Test
  void rootPropertyNamesTheRepository() {
    assertThat(Path.of(System.getProperty("rowsmith.root"), "tests", "pom.xml")).exists();
  }

  private static void assumeEmbedded(TestDb db) {
    String property = db.engine().urlProperty();
    assumeTrue(
        System.getProperty(property, "").isBlank(), "the settings of your own server are yours");
  }
}
