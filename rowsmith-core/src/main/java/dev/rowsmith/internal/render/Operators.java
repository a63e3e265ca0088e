package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Tree;
import java.util.List;

/**
 * How a database spells expressions, where the standard's spelling would fail or mean something
 * else there.
 */
public interface Operators {
  /** A list longer than this is sent as one value, where that helps. */
  int LONGEST_PLAIN_LIST = 100;

  /**
   * Writes an operation and returns true, or returns false to have the standard's spelling. It must
   * bind as tightly as that does.
   */
  default boolean write(SqlBuilder sql, Node.Apply node) {
    return false;
  }

  /**
   * Writes a test against a long list, given column by column, and returns true; or returns false
   * to have it written value by value.
   */
  default boolean writeLongList(SqlBuilder sql, Node tested, List<List<Node.Bind>> columns) {
    return false;
  }

  default String nullSafeEquals() {
    return "IS NOT DISTINCT FROM";
  }

  /**
   * A value that is not null as a literal, with its text quoted so that no setting changes its
   * meaning.
   */
  String literal(TypeModel<?> type, Object stored);

  /** Throws {@link BadValue} for a value that the database would misread. */
  default void check(Object stored) {}

  /** A value in a position that does not tell the database its type. */
  default void typed(SqlBuilder sql, Node.Bind value) {
    sql.value(value);
  }

  /** A value in the user's own SQL. */
  default void argument(SqlBuilder sql, Node.Bind value) {
    sql.value(value);
  }

  /**
   * The form in which an expression can be compared with another, or with itself in other rows.
   *
   * @param orders whether the question is which comes first
   */
  default Node comparable(Node node, Node other, boolean orders) {
    return node;
  }

  /**
   * The form in which a computed value is stored in a column as it would be on the other databases.
   */
  default Node assignable(Node node, ColumnModel column) {
    return node;
  }

  /** The form in which an output of a recursive CTE has room for any value of its type. */
  default Node roomy(Node node, TypeModel<?> type) {
    return node;
  }

  /** A query that stands for a value, and fails if it gives several rows. */
  default void scalar(SqlBuilder sql, Tree query) {
    sql.subquery(query);
  }
}
