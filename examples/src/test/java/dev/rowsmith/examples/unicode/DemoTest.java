package dev.rowsmith.examples.unicode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.ScratchDatabase;
import dev.rowsmith.statement.Route;
import java.io.IOException;
import java.lang.Character.UnicodeBlock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the demo in a JVM of its own, to see all that a user would. */
class DemoTest {
  private record Outcome(int status, String out, String err) {}

  @TempDir Path directory;

  @ParameterizedTest
  @MethodSource("dev.rowsmith.servers.Engines#selected")
  void storesEveryCharacterAndCanBeRunAgain(Engine engine) throws Exception {
    try (var scratch = ScratchDatabase.create(engine)) {
      for (int run = 1; run <= 2; run++) {
        Outcome outcome = demo(scratch.url());

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out())
            .contains("rows sent", "rows a second", "At U+2603, in MISCELLANEOUS_SYMBOLS")
            .contains(
                run == 1 ? "went by " + expectedRoute(engine) + " in" : "  3 inserted, 2 updated, ")
            .doesNotContain("jdbc:", "password");
        assertStored(scratch);
        try (Connection connection = scratch.connect();
            Statement statement = connection.createStatement()) {
          statement.execute("DELETE FROM code_point WHERE code IN (65, 66, 67)");
          statement.execute("UPDATE code_point SET name = 'wrong' WHERE code IN (68, 69)");
        }
      }
    }
  }

  @Test
  void withoutAUrlItWritesAFileUnderTarget() throws Exception {
    assertThat(demo("").status()).isZero();
    assertThat(directory.resolve("target/demo.db")).isNotEmptyFile();
  }

  @Test
  void malformedUrlIsReportedWithoutItsPassword() throws Exception {
    Outcome outcome = demo("jdbc:postgresql://127.0.0.1?password=swordfish");

    assertThat(outcome.status()).isOne();
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err())
        .contains("Cannot connect")
        .hasLineCount(1)
        .doesNotContain("swordfish");
  }

  private static Route expectedRoute(Engine engine) {
    return switch (engine) {
      case POSTGRESQL -> Route.COPY;
      case MARIADB -> Route.BATCH;
      case MYSQL, SQLITE -> Route.VALUES;
    };
  }

  private static void assertStored(ScratchDatabase scratch) throws SQLException {
    try (Connection connection = scratch.connect();
        Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT code, c.name, letter, b.name FROM code_point c"
                    + " JOIN unicode_block b ON b.id = block_id ORDER BY code")) {
      int count = 0;
      for (int code = 0; code <= Character.MAX_CODE_POINT; code++) {
        int type = Character.getType(code);
        if (type == Character.UNASSIGNED
            || type == Character.PRIVATE_USE
            || type == Character.SURROGATE) {
          continue;
        }
        assertThat(rows.next()).isTrue();
        assertThat(
                List.of(rows.getInt(1), rows.getString(2), rows.getBoolean(3), rows.getString(4)))
            .isEqualTo(
                List.of(
                    code,
                    Character.getName(code),
                    Character.isLetter(code),
                    UnicodeBlock.of(code).toString()));
        count++;
      }
      assertThat(rows.next()).isFalse();
      assertThat(count).isGreaterThan(140_000);
    }
  }

  private Outcome demo(String url) throws IOException, InterruptedException {
    Path out = directory.resolve("out");
    Path err = directory.resolve("err");
    ProcessBuilder command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-classpath",
                System.getProperty("java.class.path"),
                "-Ddb=" + url,
                Demo.class.getName())
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    // The JVM announces each of these on its standard error.
    command
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process process = command.start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("finished in time").isTrue();
      return new Outcome(process.exitValue(), read(out), read(err));
    } finally {
      process.destroyForcibly();
    }
  }

  /** Some locales group digits with a character whose encoding depends on the platform. */
  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
