package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.From;
import java.util.ArrayList;
import java.util.List;

/** The tables that the statements around the current position read. */
final class Scopes {
  private final List<From> visible = new ArrayList<>(2);

  /** How many of them the current position cannot refer to. */
  private int hidden;

  boolean encloses(From from) {
    return visible.contains(from);
  }

  boolean hides(From from) {
    return hidden > 0 && visible.contains(from) && visible.lastIndexOf(from) < hidden;
  }

  void within(List<From> tables, Runnable writer) {
    int outer = visible.size();
    for (From table : tables) {
      for (int i = 0; i < visible.size(); i++) {
        From other = visible.get(i);
        if (other.equals(table) ? i >= outer : clash(table, other)) {
          throw new IllegalArgumentException(
              "The statement reads two things named "
                  + table
                  + ". Give one an alias with as(...).");
        }
      }
      visible.add(table);
    }
    writer.run();
    visible.subList(outer, visible.size()).clear();
  }

  /** CTEs with no alias get distinct names by themselves. */
  private static boolean clash(From one, From other) {
    return !(one instanceof CteUse && one.alias() == null && other.alias() == null)
        && one.toString().equalsIgnoreCase(other.toString());
  }

  void hiding(Runnable writer) {
    int before = hidden;
    hidden = visible.size();
    writer.run();
    hidden = before;
  }
}
