package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A way to put the rows that a statement returned into input order. No database promises that
 * order.
 */
sealed interface Lineup {
  /** What must be returned for it. */
  List<Node> needs();

  /** Orders as many returned rows as the page has, which hold what is needed at these positions. */
  List<@Nullable Object[]> order(List<@Nullable Object[]> returned, int[] positions, Page page);

  static @Nullable Lineup of(Run run) {
    Run.Upserting upserting = run.upserting();
    if (upserting != null && run.maySkip()) {
      List<ColumnModel> key = upserting.key();
      return !key.isEmpty() && key.stream().allMatch(column -> isGiven(run, column))
          ? new ByKey(run.target(), key, true)
          : null;
    }
    TableFacts.Counter counter = run.facts().counter();
    if (counter != null && (counter.column() == null || isGenerated(run, counter.column()))) {
      return new ByCounter(counter);
    }
    for (KeyModel key : run.table().model().keys()) {
      if (key.columns().stream().allMatch(column -> isGiven(run, column))) {
        return new ByKey(run.target(), key.columns(), false);
      }
    }
    return null;
  }

  private static boolean isGenerated(Run run, ColumnModel column) {
    return run.facts().mayRead(column) && (run.slot(column) == null || onlyDefaults(run));
  }

  private static boolean onlyDefaults(Run run) {
    int index = run.slots().get(0).index();
    return run.slots().size() == 1
        && run.page().rows().stream().allMatch(row -> row[index] == Cell.UNSET);
  }

  private static boolean isGiven(Run run, ColumnModel column) {
    Slot slot = run.slot(column);
    boolean comparable =
        column.kind() != Kind.FLOAT && column.kind() != Kind.DOUBLE && column.kind() != Kind.ARRAY;
    return slot != null
        && slot.isPlain()
        && slot.fit().isPredictable()
        && comparable
        && (!column.nullable()
            || run.page().rows().stream().allMatch(row -> row[column.index()] != null))
        && run.facts().mayRead(column);
  }

  /** Rows are inserted in order, so a number that rises with each gives the order back. */
  record ByCounter(TableFacts.Counter counter) implements Lineup {
    @Override
    public List<Node> needs() {
      return List.of(counter.value());
    }

    @Override
    public List<@Nullable Object[]> order(
        List<@Nullable Object[]> returned, int[] positions, Page page) {
      returned.sort(Comparator.comparingLong(row -> count(row, positions)));
      if (counter.gapless()
          && count(returned.get(page.size() - 1), positions) - count(returned.get(0), positions)
              != page.size() - 1) {
        // The highest key is taken, so the others come in no order.
        throw new Unsure();
      }
      return returned;
    }

    private static long count(@Nullable Object[] row, int[] positions) {
      return ((Number) Objects.requireNonNull(row[positions[0]])).longValue();
    }
  }

  /**
   * Each row is found again by a unique key that it gave. With {@code maySkip}, one that is not
   * returned was skipped.
   */
  record ByKey(Source target, List<ColumnModel> key, boolean maySkip) implements Lineup {
    @Override
    public List<Node> needs() {
      return target.refs(key);
    }

    @Override
    public List<@Nullable Object[]> order(
        List<@Nullable Object[]> returned, int[] positions, Page page) {
      Map<List<@Nullable Object>, @Nullable Object[]> byKey = new HashMap<>(returned.size() * 2);
      returned.forEach(row -> byKey.put(Cell.key(row, positions), row));
      int[] given = Cell.positions(key);
      List<@Nullable Object[]> ordered = new ArrayList<>(page.size());
      int found = 0;
      for (@Nullable Object[] row : page.rows()) {
        @Nullable Object[] match = byKey.remove(Cell.key(row, given));
        ordered.add(match == null ? Delivery.SKIPPED : match);
        found += match == null ? 0 : 1;
      }
      // The key is not unique after all, or the database takes two values for one that Java tells
      // apart.
      if (found < (maySkip ? returned.size() : page.size())) {
        throw new Unsure();
      }
      return ordered;
    }
  }
}
