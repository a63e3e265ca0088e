package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.value.Collations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a page of rows that are written by key into groups that can share a statement. Each row has
 * its shape in the cell after its columns.
 */
public final class Groups {
  /**
   * What a statement needs of its rows.
   *
   * @param distinct whether no key may be in it twice
   * @param anyOrder whether rows with different keys may pass each other
   * @param sorted whether they are then put in key order, so that two writers lock them in the same
   *     order
   */
  public record Needs(List<ColumnModel> key, boolean distinct, boolean anyOrder, boolean sorted) {}

  private record Label(int round, @Nullable Object shape) {}

  private final Page page;
  private final Needs needs;
  private final int shapeAt;
  private final int[] key;

  private Groups(Page page, Needs needs, int shapeAt) {
    this.page = page;
    this.needs = needs;
    this.shapeAt = shapeAt;
    this.key = Cell.positions(needs.key());
  }

  public static List<Page> of(Page page, TableModel table, Needs needs) {
    if (page.size() == 1) {
      return List.of(page);
    }
    Groups groups = new Groups(page, needs, table.columns().size());
    boolean unkeyed = !needs.distinct() && !(needs.anyOrder() && needs.sorted());
    if (groups.areAlike() && (unkeyed || groups.riseStrictly())) {
      return List.of(page);
    }
    return needs.anyOrder() ? groups.inRounds() : groups.inOrder();
  }

  /**
   * Whether the database may take two of a page's keys for one, though {@link #looseKey} tells them
   * apart.
   */
  public static boolean mayHideRepeats(Page page, List<ColumnModel> key, TableFacts facts) {
    List<ColumnModel> loose = key.stream().filter(facts::comparesLoosely).toList();
    if (page.size() == 1 || loose.isEmpty()) {
      return false;
    }
    if (!isPrintableAscii(page, loose)) {
      return true;
    }
    int[] positions = Cell.positions(key);
    Map<Object, @Nullable Object[]> seen = new HashMap<>(page.size() * 2);
    for (@Nullable Object[] row : page.rows()) {
      @Nullable Object[] like = seen.put(key(row, positions, Collations::skeleton), row);
      if (like != null && !looseKey(like, positions).equals(looseKey(row, positions))) {
        return true;
      }
    }
    return false;
  }

  /** Whether all the page's text in some columns is. */
  static boolean isPrintableAscii(Page page, List<ColumnModel> columns) {
    for (ColumnModel column : columns) {
      for (@Nullable Object[] row : page.rows()) {
        if (row[column.index()] instanceof String text && !Collations.isPrintableAscii(text)) {
          return false;
        }
      }
    }
    return true;
  }

  private @Nullable Object shape(int row) {
    return page.rows().get(row)[shapeAt];
  }

  private boolean areAlike() {
    Object first = shape(0);
    for (int r = 1; r < page.size(); r++) {
      if (!Objects.equals(first, shape(r))) {
        return false;
      }
    }
    return true;
  }

  /** The commonest input, which needs neither hashing nor sorting. */
  private boolean riseStrictly() {
    long before = Long.MIN_VALUE;
    for (int r = 0; key.length == 1 && r < page.size(); r++) {
      Object cell = page.rows().get(r)[key[0]];
      if (!(cell instanceof Long || cell instanceof Integer)
          || ((Number) cell).longValue() <= before) {
        return false;
      }
      before = ((Number) cell).longValue();
    }
    return key.length == 1;
  }

  private List<Page> inOrder() {
    List<Page> groups = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    int start = 0;
    for (int r = 0; r < page.size(); r++) {
      Object found = needs.distinct() ? key(r) : null;
      if (!Objects.equals(shape(start), shape(r)) || (found != null && seen.contains(found))) {
        groups.add(page.slice(start, r));
        start = r;
        seen = new HashSet<>();
      }
      if (found != null) {
        seen.add(found);
      }
    }
    groups.add(page.slice(start, page.size()));
    return groups;
  }

  /** Each key's first row goes in the first round, its second in the second, and so on. */
  private List<Page> inRounds() {
    Map<Object, Integer> rounds = new HashMap<>(page.size() * 2);
    Map<Label, List<Integer>> groups = new LinkedHashMap<>();
    for (int r = 0; r < page.size(); r++) {
      groups
          .computeIfAbsent(
              new Label(rounds.merge(key(r), 1, Integer::sum), shape(r)),
              label -> new ArrayList<>())
          .add(r);
    }
    if (needs.sorted()) {
      groups.values().forEach(rows -> rows.sort(this::compare));
    }
    return groups.entrySet().stream()
        .sorted(Comparator.comparingInt(group -> group.getKey().round()))
        .map(group -> page.pick(group.getValue().stream().mapToInt(r -> r).toArray()))
        .toList();
  }

  private int compare(int one, int other) {
    for (int position : key) {
      Object left = Cell.comparable(page.rows().get(one)[position]);
      Object right = Cell.comparable(page.rows().get(other)[position]);
      int order = Boolean.compare(left instanceof Comparable, right instanceof Comparable);
      if (order == 0 && left instanceof Comparable && right != null) {
        order = Unchecked.<Comparable<Object>>cast(left).compareTo(right);
      }
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private Object key(int row) {
    return looseKey(page.rows().get(row), key);
  }

  /** Taking two keys for one costs only a statement, so this ignores what many collations do. */
  public static List<@Nullable Object> looseKey(@Nullable Object[] row, int[] positions) {
    return key(row, positions, Collations::folded);
  }

  /** The values at some positions of a row, with their text in another form. */
  static List<@Nullable Object> key(
      @Nullable Object[] row, int[] positions, UnaryOperator<String> form) {
    List<@Nullable Object> parts = Cell.key(row, positions);
    parts.replaceAll(part -> loosened(part, form));
    return parts;
  }

  private static @Nullable Object loosened(@Nullable Object part, UnaryOperator<String> form) {
    if (part instanceof List<?> elements) {
      return elements.stream()
          .<@Nullable Object>map(element -> loosened(Cell.comparable(element), form))
          .toList();
    }
    return part instanceof String text ? form.apply(text) : part;
  }
}
