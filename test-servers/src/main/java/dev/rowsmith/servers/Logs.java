package dev.rowsmith.servers;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the log of a server that did not start. */
final class Logs {
  private Logs() {}

  static List<String> read(@Nullable Path log) {
    if (log == null || !Files.exists(log)) {
      return List.of();
    }
    try {
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      return List.of("(unreadable: " + e + ")");
    }
  }
}
