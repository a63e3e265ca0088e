package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.api.GraphValue;
import dev.rowsmith.internal.api.Setting;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Column;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Rows of some graphs that go into one table, and the way back from each to a row of the input.
 *
 * @param above the level of their parents; null for rows of the input
 * @param places where each row stands among its parent's children
 */
record GraphLevel(
    Source table, List<GraphValue<?>> rows, @Nullable GraphLevel above, List<Place> places) {

  /**
   * Where a row comes from.
   *
   * @param parent the parent's index in the level above
   * @param position among the parent's children, or in the input
   */
  record Place(int parent, long position) {}

  /** Rows of the input, from a position on. */
  static GraphLevel top(Source table, List<GraphValue<?>> rows, long first) {
    List<Place> places = new ArrayList<>(rows.size());
    rows.forEach(row -> places.add(new Place(-1, first + places.size())));
    return new GraphLevel(table, rows, null, places);
  }

  GraphLevel only(int row) {
    return new GraphLevel(table, List.of(rows.get(row)), above, List.of(places.get(row)));
  }

  /** The most levels of descendants that any of its rows has. */
  int height() {
    return rows.stream().mapToInt(GraphValue::height).max().orElse(0);
  }

  /**
   * The children by one relation, each with its parent's key.
   *
   * @param written what each row returned, with its key at the offset; null for one that was
   *     skipped
   */
  GraphLevel children(
      RelationModel relation, List<@Nullable Object @Nullable []> written, int offset) {
    Source target = new Source(relation.target().table());
    List<Column<Object, ?>> columns = Terms.columnsOf(target);
    List<GraphValue<?>> children = new ArrayList<>();
    List<Place> childPlaces = new ArrayList<>();
    for (int r = 0; r < written.size(); r++) {
      @Nullable Object[] parent = written.get(r);
      if (parent == null) {
        continue;
      }
      int first = children.size();
      for (GraphValue<?> child : childrenOf(rows.get(r), relation)) {
        Cells<?> row = child.row();
        for (int i = 0; i < relation.other().size(); i++) {
          row =
              Setting.of(
                  row, columns.get(relation.other().get(i).column().index()), parent[offset + i]);
        }
        childPlaces.add(new Place(r, children.size() - first));
        children.add(new GraphValue<>(row, child.broods(), child.height()));
      }
    }
    return new GraphLevel(target, children, this, childPlaces);
  }

  private static List<GraphValue<?>> childrenOf(GraphValue<?> parent, RelationModel relation) {
    List<GraphValue<?>> children = new ArrayList<>();
    for (GraphValue.Brood brood : parent.broods().toList()) {
      if (brood.relation().equals(relation)) {
        children.addAll(brood.children());
      }
    }
    return children;
  }

  /** Runs a write of the rows, and has a failure name the row by its path from the input. */
  <T> T naming(Supplier<T> write) {
    return Portion.naming(row -> trace(row).position(), row -> trace(row).path(), write);
  }

  /** The position of a row of the input, and the path from it to one of its descendants. */
  private record Trace(long position, String path) {}

  private Trace trace(long row) {
    Deque<String> path = new ArrayDeque<>();
    GraphLevel level = this;
    Place place = places.get((int) row);
    for (GraphLevel next = above; next != null; next = level.above) {
      path.push("." + level.table.table().name().name() + "[" + place.position() + "]");
      level = next;
      place = level.places.get(place.parent());
    }
    return new Trace(place.position(), String.join("", path));
  }
}
