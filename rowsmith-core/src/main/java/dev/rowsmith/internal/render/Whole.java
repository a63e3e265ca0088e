package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.RowLock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is learnt about a statement while its parts are written. */
final class Whole {
  private final List<TableModel> tables = new ArrayList<>(2);
  private final Map<CteModel, String> names = new HashMap<>();
  private final Deque<CteModel> open = new ArrayDeque<>(0);
  private boolean recursive;
  private boolean locksReads;
  private @Nullable RowLock lock;

  void uses(TableModel table) {
    if (!tables.contains(table)) {
      tables.add(table);
    }
  }

  /** A CTE's name in the SQL. Different ones of the same name are numbered. */
  String name(CteModel cte) {
    if (cte.body() == null) {
      return name(
          open.stream()
              .filter(outer -> outer.name().equals(cte.name()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "What the step of "
                              + cte.name()
                              + " is given can be used only in that step.")));
    }
    String name = names.get(cte);
    if (name == null) {
      name = cte.name();
      for (int n = 2; names.values().stream().anyMatch(name::equalsIgnoreCase); n++) {
        name = cte.name() + "_" + n;
      }
      names.put(cte, name);
    }
    return name;
  }

  /** Writes a CTE's body, in which it may refer to itself. */
  void defining(CteModel cte, Runnable body) {
    recursive |= cte.recursive();
    open.push(cte);
    body.run();
    open.pop();
  }

  /** Writes a select whose sub-queries must all read the latest rows, as those of a write do. */
  void lockingReads(Runnable select) {
    boolean before = locksReads;
    locksReads = true;
    select.run();
    locksReads = before;
  }

  boolean locksReads() {
    return locksReads;
  }

  /** Writes the FROM clause of a select that has this lock. */
  void locking(@Nullable RowLock own, Runnable from) {
    RowLock outer = lock;
    lock = own;
    from.run();
    lock = outer;
  }

  @Nullable RowLock lock() {
    return lock;
  }

  Surroundings surroundings(boolean writes, boolean inOrder) {
    boolean instants = false;
    for (TableModel table : tables) {
      instants |= Surroundings.hasInstants(table);
      if (!names.isEmpty()
          && table.name().schema() == null
          && names.values().stream().anyMatch(table.name().name()::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "A CTE is named " + table + ", which hides the table of that name. Give it another.");
      }
    }
    return new Surroundings(writes, instants, recursive, inOrder);
  }
}
