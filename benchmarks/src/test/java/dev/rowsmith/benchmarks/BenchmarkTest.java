package dev.rowsmith.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkTest {
  @Test
  void programEndsThoughItStartedMariaDb(@TempDir Path directory) throws Exception {
    assumeTrue(Engines.isSelected(Engine.MARIADB));
    Path output = directory.resolve("output");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Drowsmith.mariadb.url=" + System.getProperty("rowsmith.mariadb.url", ""),
                "-Dbench.filter=mariadb/insert-keys$",
                "-Dbench.peers=false",
                "-Dbench.output=" + directory,
                "-Dbench.rows=2001",
                "-Dbench.runs=1",
                "-Dbench.warmups=0",
                "-classpath",
                System.getProperty("java.class.path"),
                Benchmark.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("ended in time").isTrue();
      assertThat(Files.readString(output)).contains("2,001 rows", "Fastest JDBC");
      assertThat(directory.resolve("speed.csv")).content().contains("mariadb/insert-keys");
      assertThat(directory.resolve("speed.svg")).content().contains("mariadb/insert-keys");
      assertThat(process.exitValue()).isZero();
    } finally {
      // Gently, so that it stops its server.
      process.destroy();
    }
  }
}
