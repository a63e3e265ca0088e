package dev.rowsmith.internal.upsert;

import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Groups;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Groups the rows of an upsert whose inserts must keep their order, as they must where keys are
 * generated, while its updates of different rows need not.
 *
 * <p>Only the first row with each key can be inserted. Those rows go first, in input order, and the
 * repeats follow in rounds. If the first rows merge different columns, no one statement can update
 * them all. They are then inserted where they are new, and the others are merged shape by shape.
 */
final class Rounds {
  /**
   * Rows that can share a statement.
   *
   * @param onlyInserts whether those that meet a stored row are left for a later group. Those that
   *     are inserted must then be left out of the later groups.
   */
  record Group(Page rows, boolean onlyInserts) {}

  private final TableModel table;
  private final Groups.Needs needs;
  private final List<Group> groups = new ArrayList<>();

  private Rounds(TableModel table, List<ColumnModel> key) {
    this.table = table;
    this.needs = new Groups.Needs(key, true, true, false);
  }

  /** Every row must give the key. */
  static List<Group> of(Page page, TableModel table, List<ColumnModel> key) {
    Rounds rounds = new Rounds(table, key);
    int[] positions = Cell.positions(key);
    for (int start = 0; start < page.size(); ) {
      start = rounds.addStretch(page, start, positions);
    }
    return rounds.groups;
  }

  /**
   * Groups the rows from one on, and returns where it stopped. It stops at a key that only the
   * collation can tell to be a repeat or not.
   */
  private int addStretch(Page page, int start, int[] key) {
    Map<Object, @Nullable Object[]> seen = new HashMap<>();
    List<Integer> firsts = new ArrayList<>();
    List<Integer> repeats = new ArrayList<>();
    int end = start;
    for (; end < page.size(); end++) {
      @Nullable Object[] row = page.rows().get(end);
      @Nullable Object[] first = seen.putIfAbsent(Groups.looseKey(row, key), row);
      if (first != null && !Cell.key(first, key).equals(Cell.key(row, key))) {
        break;
      }
      (first == null ? firsts : repeats).add(end);
    }
    Page opening = pick(page, firsts);
    boolean mixed = Groups.of(opening, table, needs).size() > 1;
    groups.add(new Group(opening, mixed));
    if (mixed || !repeats.isEmpty()) {
      Groups.of(mixed ? page.slice(start, end) : pick(page, repeats), table, needs)
          .forEach(rows -> groups.add(new Group(rows, false)));
    }
    return end;
  }

  private static Page pick(Page page, List<Integer> rows) {
    return page.pick(rows.stream().mapToInt(r -> r).toArray());
  }
}
