package dev.rowsmith.internal.keyed;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Groups;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.bulk.Unsure;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Locks and reads the stored rows that a run's keys find. */
final class StoredRows {
  private StoredRows() {}

  /**
   * For each row of the run, the values of some expressions, or null if its key finds nothing. The
   * run has no key twice.
   */
  static List<@Nullable Object @Nullable []> of(Run run, List<Node> outputs, Delivery delivery)
      throws SQLException {
    List<ColumnModel> key = ((KeyedTree) run.write()).key();
    List<Slot> slots =
        key.stream().map(column -> Objects.requireNonNull(run.slot(column))).toList();
    List<Node> selected = Lists.concat(outputs, run.target().refs(key));
    List<@Nullable Object[]> found = new ArrayList<>();
    for (Page piece : run.page().split(run.size(), run.facts().maxStatementBytes())) {
      SelectTree select =
          SelectTree.ofAny(selected, run.target(), ListRoute.among(run.target(), slots, piece))
              .with(RowLock.UPDATE);
      found.addAll(
          Queries.rows(
              delivery.atomic(),
              StatementSql.render(delivery.syntax(), select),
              selected,
              delivery.attempt()));
    }
    List<@Nullable Object @Nullable []> ordered = new ArrayList<>(run.size());
    if (run.size() == 1) {
      if (found.size() > 1) {
        throw notUnique(run, found.size(), delivery);
      }
      ordered.add(found.isEmpty() ? null : found.get(0));
      return ordered;
    }
    int[] storedAt = IntStream.range(outputs.size(), selected.size()).toArray();
    Map<List<@Nullable Object>, @Nullable Object[]> byKey = new HashMap<>(found.size() * 2);
    found.forEach(row -> byKey.put(Cell.key(row, storedAt), row));
    boolean unique = byKey.size() == found.size();
    int[] givenAt = Cell.positions(key);

    run.page().rows().forEach(row -> ordered.add(byKey.remove(Cell.key(row, givenAt))));
    // A key has several rows, or the database takes two keys for one that Java tells apart.
    if (!unique || !byKey.isEmpty() || missesARepeat(run, key, ordered, delivery)) {
      throw new Unsure();
    }
    return ordered;
  }

  /** Whether a key that seems to find nothing is another spelling of one that found its row. */
  private static boolean missesARepeat(
      Run run,
      List<ColumnModel> key,
      List<@Nullable Object @Nullable []> ordered,
      Delivery delivery)
      throws SQLException {
    int[] missing = IntStream.range(0, run.size()).filter(r -> ordered.get(r) == null).toArray();
    return missing.length > 0
        && missing.length < run.size()
        && Groups.mayHideRepeats(run.page(), key, run.facts())
        && of(run.of(run.page().pick(missing)), List.of(), delivery).stream()
            .anyMatch(Objects::nonNull);
  }

  /** The failure of a single row whose key finds several. */
  static RowsmithException notUnique(Run run, long count, Delivery delivery) {
    return delivery
        .attempt()
        .badRow(
            TooManyRowsException::new,
            run.page().first(),
            "matches " + count + " rows, so the mapping's primary key is not the table's");
  }
}
