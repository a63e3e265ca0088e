package dev.rowsmith.servers;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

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
      if (cause instanceof StartFailure failure) {
        throw failure;
      }
      throw new IllegalStateException("Cannot start " + engine + ": " + cause.getMessage(), cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for " + engine, e);
    }
  }

  private static Host start(Engine engine, Durability durability)
      throws IOException, InterruptedException {
    String own = ownServer(engine);
    return switch (engine) {
      case POSTGRESQL -> new PostgresHost(own != null ? own : PostgresServer.start(durability));
      case MARIADB -> new MariaDbHost(own != null ? own : MariaDbServer.start(durability));
      case MYSQL ->
          new MariaDbHost(
              Urls.withoutTlsOnLoopback(own != null ? own : MySqlServer.start(durability)));
      case SQLITE -> new SqliteHost(TempDirectory.create("sqlite"));
    };
  }

  private static @Nullable String ownServer(Engine engine) {
    String prefix = "jdbc:" + engine.scheme() + "://";
    String url = System.getProperty(engine.urlProperty(), "").strip();
    if (url.isEmpty()) {
      return null;
    }
    if (!url.startsWith(prefix)) {
      throw new IllegalArgumentException(engine.urlProperty() + " must start with " + prefix);
    }
    return url;
  }
}
