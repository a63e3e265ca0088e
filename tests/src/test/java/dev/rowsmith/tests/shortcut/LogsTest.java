package dev.rowsmith.tests.shortcut;

import static dev.rowsmith.Sql.and;
import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.MemberTable.MEMBER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.statement.Route;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** What goes to SLF4J. A JVM has one provider for good, so the statements run in another. */
class LogsTest {
  private static final String URL = "ROWSMITH_TEST_URL";

  static final class Program {
    private Program() {}

    public static void main(String[] arguments) {
      try (Database db = Database.open(System.getenv(URL), Settings.defaults().poolSize(1))) {
        db.run(
            insert(MEMBER)
                .rows(List.of(MEMBER.row().name("hush1"), MEMBER.row().name("hush2")))
                .via(Route.VALUES));
        db.run(delete(MEMBER).where(MEMBER.name.eq("hush1")));
        db.run(update(MEMBER).set(MEMBER.name, "hush3").all());
        db.run(delete(MEMBER).where(and(List.of())));
      }
    }
  }

  @DatabaseTest
  void statementsAreLoggedWithRowsRouteTimeAndSqlButNoValues(TestDb t, @TempDir Path directory)
      throws Exception {
    t.with(MEMBER);
    Path log = directory.resolve("program.log");
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Dslf4j.provider=" + PrintingLogs.class.getName(),
            Program.class.getName());
    command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    command.environment().put(URL, t.url());

    Process program = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    t.closeLater(program::destroyForcibly);

    assertThat(program.waitFor()).as(Files.readString(log)).isZero();
    assertThat(Files.readString(log))
        .containsPattern("DEBUG INSERT member: 2 rows by VALUES in [0-9.]+ ms")
        .containsPattern("DEBUG DELETE member: 1 row in [0-9.]+ ms\\s+.*DELETE FROM")
        .containsPattern("TRACE .*INSERT INTO")
        .doesNotContain("hush")
        .containsOnlyOnce("WARN")
        .containsPattern("WARN The condition to delete from member is an empty list.* all\\(\\)");
    assertThat(t.count("member")).isZero();
  }
}
