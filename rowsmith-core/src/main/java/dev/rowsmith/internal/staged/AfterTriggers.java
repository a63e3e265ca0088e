package dev.rowsmith.internal.staged;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.WriteTree;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Corrects what a write returns of the columns that the server changes on update. RETURNING gives
 * their values from before any AFTER trigger ran, so they are read again by key.
 */
public final class AfterTriggers {
  private final Source target;
  private final Syntax syntax;
  private final List<Node> outputs;

  /** The positions of the outputs that are read again. */
  private final int[] stale;

  private AfterTriggers(Source target, Syntax syntax, List<Node> outputs, int[] stale) {
    this.target = target;
    this.syntax = syntax;
    this.outputs = outputs;
    this.stale = stale;
  }

  /**
   * Null if no output uses such a column, or if the database has no RETURNING for updates. The
   * triggers of those databases cannot write their own table.
   */
  public static @Nullable AfterTriggers of(WriteTree write, List<Node> outputs, Syntax syntax) {
    if (outputs.isEmpty()
        || !syntax.has(Feature.UPDATE_RETURNING)
        || write.table().columns().stream().noneMatch(ColumnModel::serverOnUpdate)) {
      return null;
    }
    Source target = write.target();
    int[] stale =
        IntStream.range(0, outputs.size()).filter(i -> isStale(outputs.get(i), target)).toArray();
    return stale.length == 0 ? null : new AfterTriggers(target, syntax, outputs, stale);
  }

  /** A sub-query must see the tables as they were, so it cannot be run again afterwards. */
  private static boolean isStale(Node output, Source target) {
    return !output.has(Trait.QUERY)
        && Nodes.sources(List.of(output)).equals(Set.of(target))
        && Nodes.anyPart(
            output,
            part ->
                part instanceof Node.ColumnRef ref
                    && (ref.column().serverOnUpdate() || ref.column().isComputed()));
  }

  /** Whether to read again. SQLite has no other way to change a row than such a trigger. */
  public boolean mayChangeRows(ChangeFacts facts) {
    return !syntax.has(Feature.STATEMENT_SNAPSHOTS) || facts.lateTriggers();
  }

  /** The columns by which a row is found again, which the write must return too. */
  public List<Node> key() {
    KeyModel key = Keys.identifying(target.table());
    if (key == null) {
      throw syntax.lacks(
          "returning what an AFTER trigger stores, and "
              + target.table()
              + " has no key by which Rowsmith could read the rows again",
          "Map a primary key, or select the rows yourself");
    }
    return target.refs(key.columns());
  }

  /**
   * Corrects returned rows in place. Each has the stored values of the outputs first, and those of
   * {@link #key} from a position on.
   */
  public void readAgain(List<@Nullable Object[]> rows, int keyAt, Link link, Attempt attempt)
      throws SQLException {
    List<Node> key = key();
    List<Node> selected = Lists.concat(key, IntStream.of(stale).mapToObj(outputs::get).toList());
    int[] first = IntStream.range(0, key.size()).toArray();
    List<@Nullable Object[]> keys =
        rows.stream()
            .<@Nullable Object[]>map(row -> Arrays.copyOfRange(row, keyAt, keyAt + key.size()))
            .toList();
    Map<List<@Nullable Object>, @Nullable Object[]> stored = new HashMap<>();
    for (List<@Nullable Object[]> some : RowKey.perStatement(keys)) {
      SelectTree select = SelectTree.ofAny(selected, target, Nodes.in(key, some));
      Queries.rows(link, StatementSql.render(syntax, select), selected, attempt)
          .forEach(row -> stored.put(Cell.key(row, first), row));
    }
    for (int r = 0; r < rows.size(); r++) {
      @Nullable Object[] found = stored.get(Cell.key(keys.get(r), first));
      if (found == null) {
        throw attempt.refusal(
            NotFoundException::new,
            "a row cannot be found by the key that it was written with, as when a trigger changes that. Write it without returning");
      }
      for (int i = 0; i < stale.length; i++) {
        rows.get(r)[stale[i]] = found[key.size() + i];
      }
    }
  }
}
