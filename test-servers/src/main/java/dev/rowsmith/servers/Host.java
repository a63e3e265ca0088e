package dev.rowsmith.servers;

import java.io.IOException;
import java.sql.SQLException;

/** A place that holds scratch databases. Names are unique and need no quoting. */
interface Host {
  /** How long a drop waits for a lock before it fails. */
  int LOCK_TIMEOUT_SECONDS = 20;

  /** Creates an empty database and returns its JDBC URL. */
  String create(String name) throws SQLException;

  void drop(String name) throws SQLException, IOException;
}
