package dev.rowsmith.internal.catalog;

import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a database's catalog. */
public interface Catalog {
  TableFacts read(Link link, TableModel table) throws SQLException;

  /**
   * Keeps a table's definition from changing until the transaction ends, where that takes a step of
   * its own.
   *
   * @return text that is the same for as long as the table's facts are, and costs less to get; null
   *     if there is none
   */
  default @Nullable String hold(Link link, TableModel table) throws SQLException {
    return null;
  }

  /**
   * How a lone statement can rely on facts with this stamp, without first holding the table.
   *
   * @return SQL that the statement must fail without; empty if {@link #confirms} does the checking;
   *     null if it cannot
   */
  default @Nullable String guard(TableModel table, String stamp) {
    return null;
  }

  /**
   * Checks what a guard leaves to the catalog, just before its statement is sent.
   *
   * @param triggers whether a new trigger would matter
   */
  default boolean confirms(Link link, KnownTable table, boolean triggers) throws SQLException {
    return true;
  }

  ChangeFacts readChangeFacts(Link link, TableModel table) throws SQLException;

  /** It matters only where a statement sees the actions that it sets off. */
  default CascadeReach readCascadeReach(Link link, TableModel table) throws SQLException {
    return CascadeReach.ITSELF;
  }

  boolean exists(Link link, QualifiedName table) throws SQLException;

  /** A table's full name, which is the same however the mapping spells it. */
  String identity(Link link, QualifiedName table) throws SQLException;

  /** The {@link #identity} of each table with a foreign key to this one. */
  List<String> referrers(Link link, QualifiedName table) throws SQLException;

  /** Whether a rollback puts back the values that were taken from a sequence. */
  default boolean undoesSequences() {
    return false;
  }

  /** Takes so many values from a sequence, in ascending order. */
  long[] nextValues(Link link, QualifiedName name, ValueSource.FromSequence sequence, int count)
      throws SQLException;
}
