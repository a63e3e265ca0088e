package dev.rowsmith.servers;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.UUID;

/** Runs the PostgreSQL binaries on the class path until the JVM exits. */
final class PostgresServer {
  private PostgresServer() {}

  /** Starts a server and returns its JDBC URL. */
  static String start(Durability durability) {
    Path log = null;
    try {
      Path directory = TempDirectory.create("postgresql");
      log = directory.resolve("server.log");
      Path data = directory.resolve("data");
      EmbeddedPostgres server =
          settings(durability)
              .setOverrideWorkingDirectory(directory.toFile())
              .setDataDirectory(data)
              .setOutputRedirector(Redirect.appendTo(log.toFile()))
              .setErrorRedirector(Redirect.appendTo(log.toFile()))
              .start();
      Cleanup.register("stop PostgreSQL", server::close);
      String url = "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres?user=postgres";
      return url + "&password=" + requirePassword(url, data);
    } catch (IOException | SQLException | RuntimeException e) {
      throw new StartFailure(Engine.POSTGRESQL, "libc6", e, Logs.read(log));
    }
  }

  private static EmbeddedPostgres.Builder settings(Durability durability) {
    // The library switches fsync and synchronous_commit off unless it is told otherwise.
    String sync = durability == Durability.DEFAULT ? "on" : "off";
    return EmbeddedPostgres.builder()
        .setPort(Ports.next())
        .setRegisterShutdownHook(false)
        .setCleanDataDirectory(false)
        .setPGStartupWait(Duration.ofSeconds(60))
        // The built-in locale sorts and folds case the same way on every machine.
        .setLocaleConfig("locale", "C")
        .setLocaleConfig("locale-provider", "builtin")
        .setLocaleConfig("builtin-locale", "C.UTF-8")
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setServerConfig("unix_socket_directories", "")
        .setServerConfig("fsync", sync)
        .setServerConfig("synchronous_commit", sync)
        .setServerConfig("full_page_writes", sync);
  }

  /**
   * The library trusts every local connection, which would give the machine's other users a
   * superuser.
   */
  private static String requirePassword(String url, Path data) throws SQLException, IOException {
    String password = UUID.randomUUID().toString();
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      // The password is random, so stretching it would only slow down every connection.
      statement.execute("SET scram_iterations = 1");
      statement.execute("ALTER ROLE postgres PASSWORD '" + password + "'");
      Files.writeString(data.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
      statement.execute("SELECT pg_reload_conf()");
    }
    return password;
  }
}
