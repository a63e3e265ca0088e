package dev.rowsmith.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Private directories that are deleted at JVM exit. */
final class TempDirectory {
  private TempDirectory() {}

  static Path create(String name) throws IOException {
    Path directory = Files.createTempDirectory("rowsmith-" + name + "-");
    Cleanup.register("delete " + directory, () -> delete(directory));
    return directory;
  }

  private static void delete(Path directory) throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }
}
