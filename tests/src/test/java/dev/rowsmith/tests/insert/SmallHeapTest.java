package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** A stream is never held in memory. */
class SmallHeapTest {
  private static final int ROWS = 5_000_000;
  private static final String URL = "ROWSMITH_TEST_URL";

  /** Runs in a JVM of its own. */
  static final class Load {
    private Load() {}

    public static void main(String[] arguments) {
      try (Database db = Database.open(System.getenv(URL))) {
        db.run(
            insert(ITEM)
                .rows(IntStream.range(0, ROWS).mapToObj(i -> ITEM.row().name("n" + i).qty(i))));
      }
    }
  }

  @DatabaseTest
  void fiveMillionStreamedRowsLoadInSixtyFourMegabytes(TestDb t, @TempDir Path directory)
      throws Exception {
    t.with(ITEM);
    Path log = directory.resolve("load.log");
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx64m",
            "-XX:+ExitOnOutOfMemoryError",
            Load.class.getName());
    command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    command.environment().put(URL, t.url());
    Process load = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    t.closeLater(load::destroyForcibly);
    int status = load.waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
    assertThat(t.query("SELECT count(*), max(qty) FROM item"))
        .containsExactly(List.of((long) ROWS, ROWS - 1L));
  }
}
