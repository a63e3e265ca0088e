package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.ColumnFit;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.sql.Mentions;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rows that go by one route, the columns that they set, and what is wanted back.
 *
 * @param apart why, whatever the table's own facts say, each row needs a statement of its own
 */
public record Run(
    BulkTree write,
    KnownTable table,
    Page page,
    List<Slot> slots,
    List<Node> returned,
    @Nullable Upserting upserting,
    @Nullable String apart) {
  /**
   * What makes it an upsert.
   *
   * @param key the columns by which a returned row is known; empty if there are none
   * @param returnsSkipped whether the database returns the rows that it skips too
   */
  public record Upserting(ConflictClause clause, List<ColumnModel> key, boolean returnsSkipped) {}

  /**
   * Looks at which columns the rows set.
   *
   * <p>Where a column's default is NULL, its holes are filled with null, so that rows which differ
   * only in such columns are alike.
   */
  public static Run of(
      BulkTree write, KnownTable table, Page page, List<Node> returned, Attempt attempt) {
    int width = table.model().columns().size();
    int[] unset = new int[width];
    boolean[] expressions = new boolean[width];
    for (@Nullable Object[] row : page.rows()) {
      for (int i = 0; i < width; i++) {
        if (row[i] == Cell.UNSET) {
          unset[i]++;
        } else if (page.hasSql() && row[i] instanceof Cell.Sql) {
          expressions[i] = true;
        }
      }
    }
    List<Slot> slots = new ArrayList<>();
    for (ColumnModel column : table.model().columns()) {
      int i = column.index();
      if (unset[i] < page.size()) {
        ColumnFit fit = table.fit(column, attempt);
        boolean holes = unset[i] > 0 && fit.facts().defaultSql() != null;
        if (unset[i] > 0 && !holes) {
          page.rows().forEach(row -> row[i] = row[i] == Cell.UNSET ? null : row[i]);
        }
        slots.add(new Slot(fit, holes, expressions[i]));
      }
    }
    if (slots.isEmpty()) {
      // VALUES needs a column, even for rows that are all defaults.
      slots.add(new Slot(table.fit(table.model().anyWritableColumn(), attempt), true, false));
    }
    return new Run(write, table, page, slots, returned, null, null);
  }

  /** The same statement, for other rows of the same shape. */
  public Run of(Page other) {
    return new Run(write, table, other, slots, returned, upserting, apart);
  }

  public Run returning(List<Node> nodes) {
    return new Run(write, table, page, slots, nodes, upserting, apart);
  }

  public Run with(Slot added) {
    return new Run(write, table, page, Lists.append(slots, added), returned, upserting, apart);
  }

  public Run apart(@Nullable String reason) {
    return new Run(write, table, page, slots, returned, upserting, reason);
  }

  public Run upserting(Upserting how, @Nullable String reason) {
    return new Run(write, table, page, slots, returned, how, reason);
  }

  /** The same rows as a plain insert. */
  public Run inserting(List<Node> nodes) {
    return new Run(write, table, page, slots, nodes, null, null);
  }

  /** Whether a row that is not returned was skipped, rather than lost. */
  boolean maySkip() {
    return upserting != null && !upserting.returnsSkipped();
  }

  public Source target() {
    return write.target();
  }

  /** Why the rows need an INSERT of their own, whose count is the server's; null if they do not. */
  public @Nullable String objectionToBareData() {
    return upserting != null
        ? "it cannot upsert"
        : write.extras().texts().isEmpty() ? null : "the statement has a prefix or a hint";
  }

  public TableFacts facts() {
    return table.facts();
  }

  public int size() {
    return page.size();
  }

  public @Nullable Slot slot(ColumnModel column) {
    for (Slot slot : slots) {
      if (slot.index() == column.index()) {
        return slot;
      }
    }
    return null;
  }

  /** Why the rows are not a plain grid of values; null if they are. */
  public @Nullable String unevenness() {
    for (Slot slot : slots) {
      if (!slot.isPlain()) {
        return slot.holes()
            ? "some rows leave " + slot.column().attribute() + " to its default"
            : slot.column().attribute() + " is given as an SQL expression";
      }
    }
    return null;
  }

  /**
   * Why the rows cannot share a statement that gives back rows in no promised order; null if they
   * can.
   */
  public @Nullable String objectionToSharing() {
    if (size() == 1) {
      return null;
    }
    if (apart != null) {
      return apart;
    }
    for (Slot slot : slots) {
      if (slot.expressions() && readsOwnTable(slot)) {
        return "the SQL for "
            + slot.column().attribute()
            + " may read the table, and would not see the rows before it";
      }
      if (slot.expressions() && facts().altersRows() != null && hasQuery(slot)) {
        return "the sub-query for "
            + slot.column().attribute()
            + " would not see what the rows before it set off";
      }
    }
    if (facts().needsRowByRow() != null || returned.isEmpty()) {
      return facts().needsRowByRow();
    }
    if (facts().altersRows() != null) {
      return facts().altersRows() + ", so returned rows could not be matched to the input";
    }
    return Lineup.of(this) == null
        ? "there is neither a counting key nor a given one by which to match returned rows to the input"
        : null;
  }

  private boolean hasQuery(Slot slot) {
    return page.rows().stream()
        .anyMatch(row -> row[slot.index()] instanceof Cell.Sql sql && Nodes.hasQuery(sql.node()));
  }

  /** A query in raw SQL may read it through a view. A false alarm costs only speed. */
  private boolean readsOwnTable(Slot slot) {
    Set<String> seen = new HashSet<>();
    for (@Nullable Object[] row : page.rows()) {
      if (row[slot.index()] instanceof Cell.Sql sql
          && seen.add(sql.rendered().sql())
          && (Nodes.queries(sql.node(), table.model()) || queriesOwnName(sql.rendered().sql()))) {
        return true;
      }
    }
    return false;
  }

  /** Only the text shows the tables that a scope or a family adds to a sub-query. */
  private boolean queriesOwnName(String sql) {
    QualifiedName name = table.model().name();
    // Where there are no schemas, the schema is a part of the name.
    return Lexer.readings(sql).stream()
        .filter(Mentions::query)
        .anyMatch(
            tokens -> Mentions.name(tokens, name.name()) || Mentions.name(tokens, name.toString()));
  }
}
