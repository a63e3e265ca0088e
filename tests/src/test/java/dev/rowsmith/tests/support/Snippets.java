package dev.rowsmith.tests.support;

import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;

/** The plain SQL that several tests need, and that the engines spell differently. */
public record Snippets(TestDb t) {
  /** The engine's name in Rowsmith's messages. */
  public String product() {
    return t.usually("PostgreSQL")
        .on(MARIADB, "MariaDB")
        .on(MYSQL, "MySQL")
        .on(SQLITE, "SQLite")
        .get();
  }

  /** The definition of a generated primary key named {@code id}. */
  public String generatedKey() {
    return t.usually("id bigint AUTO_INCREMENT PRIMARY KEY")
        .on(POSTGRESQL, "id bigserial PRIMARY KEY")
        .on(SQLITE, "id INTEGER PRIMARY KEY")
        .get();
  }

  /** An expression as the server's text. */
  public String asText(String expression) {
    return "CAST(" + expression + " AS " + t.usually("text").on(MARIADB, "char").get() + ")";
  }

  /** An expression for the server's number for the connection. */
  public String connectionId() {
    return t.usually("connection_id()").on(POSTGRESQL, "CAST(pg_backend_pid() AS bigint)").get();
  }

  /** A statement that ends a connection, and waits for that where the server can. */
  public String kill(Object connectionId) {
    return t.usually("KILL " + connectionId)
        .on(POSTGRESQL, "SELECT pg_terminate_backend(" + connectionId + ", 60000)")
        .get();
  }

  /** A query for the names of the tables. */
  public String tableNames() {
    return t.usually("SHOW TABLES")
        .on(POSTGRESQL, "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()")
        .on(
            SQLITE,
            "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
        .get();
  }

  /** A statement that drops a schema, if it exists, with all that is in it. */
  public String dropSchema(String name) {
    return "DROP SCHEMA IF EXISTS "
        + t.quote(name)
        + t.usually("").on(POSTGRESQL, " CASCADE").get();
  }
}
