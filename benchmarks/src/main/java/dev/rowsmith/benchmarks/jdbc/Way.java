package dev.rowsmith.benchmarks.jdbc;

import dev.rowsmith.benchmarks.contender.Keys;
import dev.rowsmith.benchmarks.workload.Item;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Sends rows on a connection whose auto-commit is off. The caller commits. */
@FunctionalInterface
interface Way {
  Keys write(Connection connection, List<Item> rows) throws SQLException;
}
