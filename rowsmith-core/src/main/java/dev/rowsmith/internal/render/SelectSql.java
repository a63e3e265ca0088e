package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a select. */
public final class SelectSql {
  private SelectSql() {}

  public static Rendered render(
      Syntax syntax, SelectTree select, List<Node> selected, @Nullable Source from) {
    SqlBuilder sql = new SqlBuilder(syntax);
    sql.append(from == null ? "" : syntax.prelude(from.table(), /* writes= */ false));
    sql.append("SELECT ").join(", ", selected, sql::expression);
    if (from != null) {
      sql.append(" FROM ").table(from);
    }
    sql.where(select.where());
    if (!select.orderBy().isEmpty()) {
      sql.append(" ORDER BY ").join(", ", select.orderBy(), key -> syntax.sortKey(sql, key));
    }
    if (select.limit() != null || select.offset() > 0) {
      sql.append(" LIMIT " + Objects.requireNonNullElse(select.limit(), Long.MAX_VALUE));
      sql.append(select.offset() > 0 ? " OFFSET " + select.offset() : "");
    }
    return sql.build();
  }

  /** The table that a select names, or else the one whose columns it uses. */
  public static @Nullable Source table(SelectTree select, List<Node> selected) {
    List<Node> used = new ArrayList<>(selected);
    select.orderBy().forEach(key -> used.add(key.node()));
    if (select.where() != null) {
      used.add(select.where());
    }
    Set<Source> sources = Nodes.sources(used);
    if (select.from() != null) {
      sources.add(select.from());
    }
    if (sources.size() > 1) {
      throw new IllegalArgumentException(
          "A select reads one table, and this one uses "
              + sources.stream().map(Source::table).toList()
              + ".");
    }
    if (sources.isEmpty() && selected.stream().anyMatch(Node.CountAll.class::isInstance)) {
      throw new IllegalArgumentException("The select does not say what to count. Add from(table).");
    }
    return sources.isEmpty() ? null : sources.iterator().next();
  }
}
