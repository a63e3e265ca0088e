package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.value.Collations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Cuts a page into runs. */
public final class Runs {
  /** Shorter runs of like rows cost more in round trips than a faster route saves. */
  private static final int WORTHWHILE_RUN = 250;

  private Runs() {}

  public static List<Run> of(
      InsertTree insert, KnownTable table, Page page, List<Node> returned, Attempt attempt) {
    Run whole = Run.of(insert, table, page, returned, attempt);
    if (page.size() == 1) {
      return List.of(whole);
    }
    BitSet starts = changesOfShape(whole);
    if ((long) (starts.cardinality() + 1) * WORTHWHILE_RUN > page.size()) {
      starts.clear();
    }
    table
        .facts()
        .selfReferences()
        .forEach(key -> markForwardReferences(page, key, table.facts(), starts));
    if (starts.isEmpty()) {
      return List.of(whole);
    }
    starts.set(page.size());
    List<Run> runs = new ArrayList<>();
    int from = 0;
    for (int to : starts.stream().toArray()) {
      runs.add(Run.of(insert, table, page.slice(from, to), returned, attempt));
      from = to;
    }
    return runs;
  }

  private static BitSet changesOfShape(Run run) {
    BitSet starts = new BitSet();
    List<@Nullable Object[]> rows = run.page().rows();
    for (Slot slot : run.slots()) {
      int i = slot.index();
      for (int r = 1; !slot.isPlain() && r < rows.size(); r++) {
        if (shape(rows.get(r)[i]) != shape(rows.get(r - 1)[i])) {
          starts.set(r);
        }
      }
    }
    return starts;
  }

  private static int shape(@Nullable Object cell) {
    return cell == Cell.UNSET ? 0 : cell instanceof Cell.Sql ? 1 : 2;
  }

  /**
   * Starts a run at each row that an earlier one refers to. In one statement the reference would
   * pass, where one by one, or with a page break between the two, it fails.
   */
  private static void markForwardReferences(
      Page page, TableFacts.SelfReference reference, TableFacts facts, BitSet starts) {
    List<ColumnModel> columns = Lists.concat(reference.from(), reference.to());
    boolean loose = columns.stream().anyMatch(facts::comparesLoosely);
    if (loose && !Groups.isPrintableAscii(page, columns)) {
      starts.set(1, page.size());
      return;
    }
    UnaryOperator<String> form = loose ? Collations::skeleton : Collations::folded;
    int[] from = Cell.positions(reference.from());
    int[] to = Cell.positions(reference.to());
    Set<List<@Nullable Object>> referredTo = new HashSet<>();
    for (int r = 0; r < page.size(); r++) {
      @Nullable Object[] row = page.rows().get(r);
      List<@Nullable Object> key = Groups.key(row, to, form);
      if (key.stream().allMatch(Cell::isValue) && referredTo.contains(key)) {
        starts.set(r);
        referredTo.clear();
      }
      referredTo.add(Groups.key(row, from, form));
    }
  }
}
