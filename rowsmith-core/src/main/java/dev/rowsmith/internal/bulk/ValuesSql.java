package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.ColumnFit;
import dev.rowsmith.internal.jdbc.Codec;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.Surroundings;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Extent;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.Trait;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes {@code INSERT ... VALUES} for a run, and binds its rows. */
public final class ValuesSql {
  private final Link link;
  private final String head;
  private final Rendered tail;
  private final boolean hasSql;
  private final int[] columns;
  private final Codec[] codecs;
  private final String[] defaults;

  public ValuesSql(Run run, Delivery delivery, Rendered tail) {
    this.link = delivery.link();
    this.head = head(run, delivery.syntax()) + " VALUES ";
    this.tail = tail;
    this.hasSql = run.page().hasSql();
    int width = run.slots().size();
    this.columns = new int[width];
    this.codecs = new Codec[width];
    this.defaults = new String[width];
    for (int i = 0; i < width; i++) {
      ColumnFit fit = run.slots().get(i).fit();
      columns[i] = fit.column().index();
      codecs[i] = link.wire().codec(fit.sent());
      defaults[i] = Objects.requireNonNullElse(fit.facts().defaultSql(), "NULL");
    }
  }

  /** {@code INSERT INTO table (columns)} */
  public static String head(Run run, Syntax syntax) {
    boolean mayRecurse =
        Extent.of(run.write()).has(Trait.QUERY) || run.slots().stream().anyMatch(Slot::expressions);
    SqlBuilder sql =
        new SqlBuilder(syntax)
            .append(
                syntax.prelude(
                    new Surroundings(
                        true, Surroundings.hasInstants(run.table().model()), mayRecurse, false)));
    Extras extras = run.write().extras();
    sql.append("INSERT")
        .extras(extras, null)
        .append(" INTO ")
        .table(run.target())
        .extras(extras, run.target())
        .append(" (");
    return sql.join(", ", run.slots(), slot -> sql.identifier(slot.column().name()))
        .append(")")
        .append(run.facts().typesComment())
        .build()
        .sql();
  }

  /** The most rows that a statement has placeholders for. */
  int rowsWithin(int maxBinds, Run run) {
    int perRow = 0;
    for (Slot slot : run.slots()) {
      int most = 1;
      for (int r = 0; slot.expressions() && r < run.size(); r++) {
        most =
            Math.max(
                most,
                run.page().rows().get(r)[slot.index()] instanceof Cell.Sql sql
                    ? sql.rendered().binds().size()
                    : 0);
      }
      perRow += most;
    }
    return Math.max(1, (maxBinds - tail.binds().size()) / perRow);
  }

  /** The bytes of the statement that are not its rows'. */
  long overhead() {
    return 3L * (head.length() + tail.sql().length());
  }

  public String text(List<@Nullable Object[]> rows) {
    StringBuilder sql = new StringBuilder(head);
    String opening = "(";
    for (@Nullable Object[] row : rows) {
      for (int i = 0; i < columns.length; i++) {
        Object cell = row[columns[i]];
        sql.append(i == 0 ? opening : ",");
        sql.append(
            cell == Cell.UNSET
                ? defaults[i]
                : cell instanceof Cell.Sql expression ? expression.rendered().sql() : "?");
      }
      sql.append(')');
      opening = ",(";
    }
    return sql.append(tail.sql()).toString();
  }

  public void bind(PreparedStatement statement, List<@Nullable Object[]> rows) throws SQLException {
    int index = 1;
    for (int r = 0; r < rows.size(); r++) {
      @Nullable Object[] row = rows.get(r);
      for (int i = 0; i < columns.length; i++) {
        Object cell = row[columns[i]];
        if (hasSql && cell instanceof Cell.Sql expression) {
          index = link.bind(statement, index, expression.rendered().binds());
        } else if (cell != Cell.UNSET) {
          codecs[i].bind(statement, index++, cell);
        }
      }
    }
    link.bind(statement, index, tail.binds());
  }

  /** Adds each row of a page, all of one shape, to a one-row statement's batch. */
  public void addBatch(PreparedStatement statement, Page page) throws SQLException {
    for (int r = 0; r < page.size(); r++) {
      bind(statement, page.rows().subList(r, r + 1));
      statement.addBatch();
    }
  }
}
