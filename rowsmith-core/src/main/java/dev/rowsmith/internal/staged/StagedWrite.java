package dev.rowsmith.internal.staged;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.InPlace;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs an update or a delete in steps: locks the rows that match, reads their keys and new values,
 * and then writes exactly those rows by key. The link must be in a transaction.
 */
public record StagedWrite(Link link, Syntax syntax, Attempt attempt) {
  /** So many keys stay well within a packet. */
  private static final int KEYS_PER_STATEMENT = 1000;

  /** Runs a write that returns nothing, as one statement if it can be, and gives its count. */
  public long count(WriteTree write) throws SQLException {
    return InPlace.needsSteps(write, syntax) ? run(write, null).size() : send(write);
  }

  /**
   * Gives a row for each that matched, which starts with its outputs' stored values from before.
   *
   * @param known a key that the real table has; null to go by the mapping
   */
  public List<@Nullable Object[]> run(WriteTree write, @Nullable KeyModel known)
      throws SQLException {
    List<ColumnModel> key = key(write, known);
    List<Assignment> assignments =
        write instanceof UpdateTree update ? update.assignments() : List.of();
    List<Assignment> computed = assignments.stream().filter(Assignment::isComputed).toList();
    List<Node> selected = new ArrayList<>(write.outputs());
    int keyAt = selected.size();
    selected.addAll(write.target().refs(key));
    int valuesAt = selected.size();
    computed.forEach(
        set -> selected.add(syntax.operators().assignable(set.value(), set.column().column())));

    DeleteOrder order = DeleteOrder.of(write);
    int orderAt = selected.size();
    selected.addAll(order.columns());
    Matching matching = Matching.of(write);
    SelectTree select = matching.select(selected).with(RowLock.UPDATE).with(write.extras().hints());
    List<@Nullable Object[]> rows =
        Queries.rows(link, StatementSql.render(syntax, select), selected, attempt);
    if (matching.isAmbiguous()) {
      requireOnePartnerEach(rows, IntStream.range(keyAt, valuesAt).toArray());
    }

    // The rows have been found to be in scope, and the scope may be what queries the table.
    Source target = new Source(write.table());
    boolean together = computed.isEmpty() && matching.window().order().isEmpty();
    List<List<@Nullable Object[]>> pieces = new ArrayList<>();
    order
        .childrenFirst(rows, orderAt)
        .forEach(level -> pieces.addAll(Lists.chunks(level, together ? KEYS_PER_STATEMENT : 1)));
    long written = 0;
    for (List<@Nullable Object[]> some : pieces) {
      Selection chosen =
          Selection.ALL.and(
              Nodes.in(
                  target.refs(key),
                  some.stream()
                      .<@Nullable Object[]>map(row -> Arrays.copyOfRange(row, keyAt, valuesAt))
                      .toList()));
      written +=
          send(
              write instanceof UpdateTree
                  ? UpdateTree.of(
                          target, withValues(target, assignments, some.get(0), valuesAt), chosen)
                      .withExtras(write.extras())
                  : DeleteTree.of(target, chosen).withExtras(write.extras()));
    }
    if (write.deletes() && written == 0 && !rows.isEmpty()) {
      throw attempt.refusal(
          NotFoundException::new,
          "the rows that match could not be deleted by their keys, as when a trigger prevents that or the keys do not read back as they are stored");
    }
    return rows;
  }

  private static List<Assignment> withValues(
      Source target, List<Assignment> assignments, @Nullable Object[] row, int first) {
    List<Assignment> plain = new ArrayList<>();
    int next = first;
    for (Assignment set : assignments) {
      plain.add(
          new Assignment(
              target.ref(set.column().column()),
              set.isComputed() ? new Node.Bind(set.value().type(), row[next++]) : set.value()));
    }
    return plain;
  }

  /** The key by which the rows are written. It refuses a write that cannot be done that way. */
  private List<ColumnModel> key(WriteTree write, @Nullable KeyModel known) {
    String feature =
        Objects.requireNonNullElse(
            InPlace.obstacle(write, syntax),
            write instanceof UpdateTree
                ? "a sub-query on the table that an update with a limit changes"
                : "returning from a delete");
    if (write instanceof UpdateTree update && (update.inOrder() || update.setsOtherTables())) {
      throw syntax.lacks(
          feature + ", together with inOrder() or setJoined(...)",
          "Run a plain update for each table, in one transaction");
    }
    KeyModel key = known != null ? known : Keys.identifying(write.table());
    if (key == null) {
      throw syntax.lacks(
          feature + ", and " + write.table() + " has no key by which Rowsmith could do it in steps",
          "Map a primary key, or select the rows yourself");
    }
    return key.columns();
  }

  private void requireOnePartnerEach(List<@Nullable Object[]> rows, int[] key) {
    if (rows.stream().map(row -> Cell.key(row, key)).distinct().count() < rows.size()) {
      throw attempt.refusal(
          TooManyRowsException::new, "a row had several partners to take its values from");
    }
  }

  private long send(WriteTree write) throws SQLException {
    return Queries.write(link, StatementSql.render(syntax, write));
  }
}
