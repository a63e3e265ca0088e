package dev.rowsmith.servers;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** Runs the MySQL binaries on the class path until the JVM exits. */
final class MySqlServer {
  private static final int PATIENCE_SECONDS = 180;

  private final Path directory;
  private final Path log;
  private final List<String> command = new ArrayList<>();

  private MySqlServer(Path directory) {
    this.directory = directory;
    this.log = directory.resolve("server.log");
  }

  /** Starts a server and returns its JDBC URL. */
  static String start(Durability durability) throws IOException, InterruptedException {
    MySqlBinaries binaries = MySqlBinaries.find().orElseThrow(() -> new StartFailure(Engine.MYSQL));
    var server = new MySqlServer(TempDirectory.create("mysql"));
    try {
      server.install(binaries, durability);
      return server.listen();
    } catch (IOException | SQLException e) {
      throw new StartFailure(
          Engine.MYSQL,
          "libaio1 libnuma1  # libaio1t64 since Debian 13 and Ubuntu 24.04",
          e,
          Logs.read(server.log));
    }
  }

  private void install(MySqlBinaries binaries, Durability durability)
      throws IOException, InterruptedException {
    Path base = directory.resolve("base");
    command.addAll(
        List.of(
            binaries.unpack(base).toString(),
            "--no-defaults",
            "--basedir=" + base,
            "--datadir=" + directory.resolve("data"),
            "--tmpdir=" + Files.createDirectory(directory.resolve("tmp"))));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--user=root");
    }
    if (durability == Durability.FAST) {
      command.addAll(
          List.of(
              "--innodb-flush-method=nosync",
              "--innodb-flush-log-at-trx-commit=0",
              "--innodb-doublewrite=0",
              // On few cores, threads that hand the log to each other only wait for their turns.
              "--innodb-log-writer-threads=OFF",
              "--innodb-log-spin-cpu-abs-lwm=4294967295",
              "--innodb-stats-persistent=OFF",
              "--skip-log-bin",
              "--performance-schema=OFF"));
    }
    Process installer = launch("--initialize");
    if (!installer.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || installer.exitValue() != 0) {
      throw new IOException("mysqld --initialize failed");
    }
  }

  private String listen() throws IOException, SQLException, InterruptedException {
    int port = Ports.next();
    String password = UUID.randomUUID().toString();
    Process server =
        launch(
            "--bind-address=127.0.0.1",
            "--port=" + port,
            "--socket=" + directory.resolve("socket"),
            "--mysqlx=OFF",
            "--skip-name-resolve",
            "--init-file=" + writeAccount(password));
    String url = "jdbc:mysql://127.0.0.1:" + port + "/?user=rowsmith&password=" + password;
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (true) {
      try {
        DriverManager.getConnection(Urls.withoutTlsOnLoopback(url)).close();
        return url;
      } catch (SQLException e) {
        if (server.waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() - end > 0) {
          throw e;
        }
      }
    }
  }

  private Path writeAccount(String password) throws IOException {
    return Files.writeString(
        directory.resolve("account.sql"),
        """
        CREATE USER rowsmith IDENTIFIED BY '%s';
        GRANT ALL ON *.* TO rowsmith WITH GRANT OPTION;
        """
            .formatted(password));
  }

  private Process launch(String... options) throws IOException {
    List<String> line = new ArrayList<>(command);
    line.addAll(List.of(options));
    Process process =
        new ProcessBuilder(line)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.toFile()))
            .start();
    // Its data is about to be deleted, so there is nothing for a clean shutdown to save.
    Cleanup.register("stop MySQL", () -> process.destroyForcibly().waitFor());
    return process;
  }
}
