package dev.rowsmith.internal.plan;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import java.util.ArrayList;
import java.util.List;

/** Plans an update. */
public final class Updates {
  private Updates() {}

  /** Refuses what the database has no way to do. */
  public static void check(UpdateTree update, Syntax syntax) {
    if (update.inOrder() && !syntax.has(Feature.SET_IN_ORDER)) {
      throw syntax.lacks(
          "assignments that see earlier ones",
          "Leave out inOrder(), and repeat the earlier expression in the later one");
    }
    if (update.setsOtherTables() && !syntax.has(Feature.SET_SEVERAL_TABLES)) {
      throw syntax.lacks(
          "setting columns of several tables in one update",
          "Run an update for each table, in one transaction");
    }
    if (!update.outputs().isEmpty()
        && !syntax.has(Feature.UPDATE_RETURNING)
        && Keys.identifying(update.table()) == null) {
      throw syntax.lacks(
          "returning from an update, and "
              + update.table()
              + " has no key by which Rowsmith could read the rows again",
          "Map a primary key, or select the rows yourself");
    }
  }

  /** One that would set nothing becomes a select of what it matches. */
  static Tree plan(UpdateTree update, Planner planner) {
    check(update, planner.syntax());
    List<Assignment> assignments = withDefaults(update.target(), update.assignments(), planner);
    if (assignments.isEmpty()) {
      return Matching.of(update)
          .select(update.outputs().isEmpty() ? List.of(Nodes.ONE) : update.outputs())
          .with(new Extras(update.extras().with(), update.extras().hints().texts()));
    }
    UpdateTree planned = update.assigning(assignments);
    return WriteLimits.applies(update.selection(), planner.syntax())
        ? planned.with(WriteLimits.emulate(Matching.of(planned), update.extras(), planner.syntax()))
        : planned;
  }

  /** The assignments, fitted, and the on-update defaults of each table that is written. */
  static List<Assignment> withDefaults(Source target, List<Assignment> given, Planner planner) {
    List<Assignment> all = new ArrayList<>(given);
    List<Source> written = new ArrayList<>(List.of(target));
    for (Assignment set : given) {
      if (!written.contains(set.column().source())) {
        written.add(set.column().source());
      }
    }
    for (Source source : written) {
      for (ColumnModel column : source.table().columns()) {
        // An update that sets nothing moves only a stamp.
        boolean due =
            given.isEmpty()
                ? column.onUpdate() instanceof ValueSource.Stamp
                : column.onUpdate() != null;
        if (due && Assignment.valueOf(given, source.ref(column)) == null) {
          all.add(new Assignment(source.ref(column), planner.onUpdate(source.ref(column))));
        }
      }
    }
    all.replaceAll(
        set ->
            new Assignment(
                set.column(),
                planner.fit(
                    set.column().source().table(), set.column().column(), set.value(), null)));
    return all;
  }
}
