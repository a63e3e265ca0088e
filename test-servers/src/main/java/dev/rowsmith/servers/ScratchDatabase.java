package dev.rowsmith.servers;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.UUID;

/**
 * A fresh, empty database that is dropped on {@link #close()}. On PostgreSQL it is a schema.
 *
 * <pre>{@code
 * try (var scratch = ScratchDatabase.create(Engine.MARIADB);
 *     var connection = scratch.connect()) {
 *   ...
 * }
 * }</pre>
 *
 * <p>A server starts on first use and stops when the JVM exits. To use your own instead, set the
 * system property {@code rowsmith.postgresql.url}, {@code rowsmith.mariadb.url} or {@code
 * rowsmith.mysql.url} to a JDBC URL with credentials.
 *
 * <p>MariaDB is watched by a thread that is no daemon, so a {@code main} method that uses it must
 * end with {@link System#exit}.
 */
public final class ScratchDatabase implements AutoCloseable {
  private final Engine engine;
  private final String url;
  private final Cleanup drop;

  private ScratchDatabase(Engine engine, String url, Cleanup drop) {
    this.engine = engine;
    this.url = url;
    this.drop = drop;
  }

  /** Creates a database for a test. */
  public static ScratchDatabase create(Engine engine) {
    return create(engine, Durability.FAST);
  }

  /**
   * Creates a database on the server that runs with the given durability.
   *
   * @throws IllegalStateException if the server cannot be started or reached
   */
  public static ScratchDatabase create(Engine engine, Durability durability) {
    return create(engine, durability, false);
  }

  private static ScratchDatabase create(Engine engine, Durability durability, boolean mySql) {
    Host host = Hosts.get(engine, durability);
    String name = "rowsmith_" + UUID.randomUUID().toString().replace("-", "");
    try {
      String url = host.create(name);
      return new ScratchDatabase(
          engine,
          mySql ? Urls.forMySqlDriver(url) : url,
          Cleanup.register("drop " + name + " on " + engine, () -> host.drop(name)));
    } catch (SQLException e) {
      throw new IllegalStateException(
          "Cannot create a scratch database on " + engine + ": " + e.getMessage(), e);
    }
  }

  /** Creates a database on MariaDB's server, with a URL for MySQL's driver. */
  public static ScratchDatabase throughMySqlDriver() {
    return create(Engine.MARIADB, Durability.FAST, true);
  }

  public Engine engine() {
    return engine;
  }

  /** Returns the JDBC URL, with credentials and without driver tuning. */
  public String url() {
    return url;
  }

  /** Returns the JDBC URL with further parameters, written as {@code a=1&b=2}. */
  public String url(String extraParams) {
    return Urls.withParams(url, extraParams);
  }

  /** Opens a new connection, which the caller closes. */
  public Connection connect() throws SQLException {
    return DriverManager.getConnection(url);
  }

  /** Drops the database, first ending any server connections still open to it. */
  @Override
  public void close() {
    drop.run();
  }
}
