package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.SortKey;
import java.util.List;
import java.util.stream.Collectors;

/** How a database spells SQL. The defaults are the standard's. */
public interface Syntax {
  /** The most placeholders in one statement. */
  int maxBinds();

  default String quote(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }

  default String name(QualifiedName name) {
    return name.schema() == null
        ? quote(name.name())
        : quote(name.schema()) + "." + quote(name.name());
  }

  default String quoteAll(List<String> identifiers) {
    return identifiers.stream().map(this::quote).collect(Collectors.joining(", "));
  }

  /** The statement's time, in UTC, as a value of a temporal kind. */
  String now(Kind kind);

  /**
   * What goes before a statement on a table, so that it means the same under any session settings.
   */
  default String prelude(TableModel table, boolean writes) {
    return "";
  }

  /** A placeholder in a position that does not tell the database its type. */
  default String typedPlaceholder(TypeModel<?> type) {
    return "?";
  }

  default void concat(SqlBuilder sql, Node left, Node right) {
    sql.append("(").operand(left).append(" || ").operand(right).append(")");
  }

  /** An expression as it must be written to be compared or sorted. */
  default void comparable(SqlBuilder sql, Node node) {
    sql.operand(node);
  }

  default void sortKey(SqlBuilder sql, SortKey key) {
    comparable(sql, key.node());
    sql.append(key.descending() ? " DESC" : "");
    if (!key.node().neverNull()) {
      sql.append(key.nullsBefore() ? " NULLS FIRST" : " NULLS LAST");
    }
  }
}
