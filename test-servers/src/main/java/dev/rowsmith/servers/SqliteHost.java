package dev.rowsmith.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Names a file for each scratch database; the first connection creates it. */
final class SqliteHost implements Host {
  private final Path directory;

  SqliteHost(Path directory) {
    this.directory = directory;
  }

  @Override
  public String create(String name) {
    return "jdbc:sqlite:" + directory.resolve(name + ".db");
  }

  @Override
  public void drop(String name) throws IOException {
    for (String suffix : List.of(".db", ".db-journal", ".db-wal", ".db-shm")) {
      Files.deleteIfExists(directory.resolve(name + suffix));
    }
  }
}
