package dev.rowsmith.tests.support;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.servers.Engine;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/** Settings of a driver and of its sessions, as parameters of a URL. */
public record Mode(String parameters) {
  public static final Mode DEFAULT = new Mode("");

  private static final String ON_SERVER = "&useServerPrepStmts=true";

  /** The ways in which a database may read quotes, backslashes and placeholders. */
  public static List<Mode> escaping(Engine engine) {
    return switch (engine) {
      case POSTGRESQL ->
          List.of(
              DEFAULT,
              options("standard_conforming_strings=off").and("&prepareThreshold=-1"),
              options("standard_conforming_strings=off").and("&preferQueryMode=simple"));
      case MARIADB ->
          List.of(
              DEFAULT,
              sqlMode("").and(ON_SERVER),
              sqlMode("NO_BACKSLASH_ESCAPES,ANSI_QUOTES"),
              sqlMode("NO_BACKSLASH_ESCAPES,EMPTY_STRING_IS_NULL").and(ON_SERVER),
              sqlMode("ORACLE,EMPTY_STRING_IS_NULL"),
              sqlMode("ORACLE").and(ON_SERVER));
      case MYSQL ->
          List.of(
              DEFAULT,
              sqlMode("").and(ON_SERVER),
              sqlMode("ANSI_QUOTES"),
              sqlMode("NO_BACKSLASH_ESCAPES,ANSI").and(ON_SERVER));
      case SQLITE -> List.of(DEFAULT);
    };
  }

  /** Results as text, and in binary. */
  public static List<Mode> protocols(Engine engine) {
    return switch (engine) {
      case POSTGRESQL -> List.of(new Mode("prepareThreshold=0"), new Mode("prepareThreshold=-1"));
      case MARIADB, MYSQL -> List.of(DEFAULT, DEFAULT.and(ON_SERVER));
      case SQLITE -> List.of(DEFAULT);
    };
  }

  /** Exactly this mode of MariaDB's, to which the driver would otherwise add a strict one. */
  public static Mode sqlMode(String mode) {
    return new Mode("jdbcCompliantTruncation=false&sessionVariables=sql_mode='" + mode + "'");
  }

  private static Mode options(String setting) {
    return new Mode("options=-c%20" + setting);
  }

  private Mode and(String more) {
    return new Mode(parameters.isEmpty() ? more.substring(1) : parameters + more);
  }

  public boolean takesEmptyTextForNull() {
    return parameters.contains("EMPTY_STRING_IS_NULL");
  }

  /** Rowsmith with a pool of one connection, which the caller closes. */
  public Database open(String url) {
    return Database.open(on(url), Settings.defaults().poolSize(1));
  }

  /** A connection, which the caller closes. */
  public Connection connect(String url) throws SQLException {
    return DriverManager.getConnection(on(url));
  }

  /** Something to check under a mode. */
  public interface Check {
    void run(Mode mode) throws SQLException;
  }

  /** Runs a check under each mode, and fails with all the modes that it failed under. */
  public static void each(List<Mode> modes, Check check) {
    AssertionError first = null;
    for (Mode mode : modes) {
      try {
        check.run(mode);
      } catch (SQLException | RuntimeException | AssertionError e) {
        var failure = new AssertionError("Under [" + mode.parameters + "]", e);
        if (first == null) {
          first = failure;
        } else {
          first.addSuppressed(failure);
        }
      }
    }
    if (first != null) {
      throw first;
    }
  }

  private String on(String url) {
    return parameters.isEmpty() ? url : url + (url.contains("?") ? "&" : "?") + parameters;
  }
}
