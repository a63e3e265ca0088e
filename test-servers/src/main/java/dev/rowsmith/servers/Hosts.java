package dev.rowsmith.servers;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** The hosts of this JVM, each started on first use. */
final class Hosts {
  private record Key(Engine engine, Durability durability) {}

  private static final Map<Key, FutureTask<Host>> HOSTS = new ConcurrentHashMap<>();

  private Hosts() {}

  static Host get(Engine engine, Durability durability) {
    // The task remembers a failure, so a broken server is not started again for every test.
    FutureTask<Host> task =
        HOSTS.computeIfAbsent(
            new Key(engine, durability), key -> new FutureTask<>(() -> start(engine, durability)));
    task.run();
    try {
      return task.get();
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalStateException("Cannot start " + engine + ": " + cause.getMessage(), cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for " + engine, e);
    }
  }

  private static Host start(Engine engine, Durability durability) throws IOException {
    return switch (engine) {
      case POSTGRESQL ->
          new PostgresHost(
              ownServer("postgresql").orElseGet(() -> PostgresServer.start(durability)));
      case MARIADB ->
          new MariaDbHost(ownServer("mariadb").orElseGet(() -> MariaDbServer.start(durability)));
      case SQLITE -> new SqliteHost(TempDirectory.create("sqlite"));
    };
  }

  private static Optional<String> ownServer(String scheme) {
    String property = "rowsmith." + scheme + ".url";
    String prefix = "jdbc:" + scheme + "://";
    String url = System.getProperty(property, "").strip();
    if (url.isEmpty()) {
      return Optional.empty();
    }
    if (!url.startsWith(prefix)) {
      throw new IllegalArgumentException(property + " must start with " + prefix);
    }
    return Optional.of(url);
  }
}
