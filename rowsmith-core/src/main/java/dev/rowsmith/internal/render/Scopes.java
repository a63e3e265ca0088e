package dev.rowsmith.internal.render;

import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawWords;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tables that the statements around the current position read, and their names in the SQL. */
final class Scopes {

  /** A table, the name that its columns go by, and whether that was made up to avoid a clash. */
  private record Entry(From table, String name, boolean renamed) {}

  private final Whole whole;
  private final List<Entry> visible = new ArrayList<>(2);

  /** How many of them the current position cannot refer to. */
  private int hidden;

  /** Names that mean something else at the current position, and so no table may go by. */
  private List<String> reserved = List.of();

  Scopes(Whole whole) {
    this.whole = whole;
  }

  private int innermost(From from) {
    int at = visible.size() - 1;
    while (at >= 0 && !visible.get(at).table.equals(from)) {
      at--;
    }
    return at;
  }

  boolean encloses(From from) {
    return innermost(from) >= 0;
  }

  boolean hides(From from) {
    return hidden > 0 && encloses(from) && innermost(from) < hidden;
  }

  /** The alias that a table has in the SQL; null if it goes by its own name. */
  @Nullable String alias(From from) {
    int at = innermost(from);
    return at >= 0 && visible.get(at).renamed ? visible.get(at).name : from.alias();
  }

  /**
   * Writes a statement that reads these tables. One gets an alias of its own if its name would hide
   * another table whose columns the statement's expressions use.
   */
  void within(List<From> tables, Supplier<List<Node>> expressions, Runnable writer) {
    int outer = visible.size();
    for (From table : tables) {
      String name = ownName(table);
      boolean clashes = reserved.stream().anyMatch(name::equalsIgnoreCase);
      for (int i = 0; i < visible.size(); i++) {
        Entry other = visible.get(i);
        if (i >= outer && other.table.equals(table)) {
          throw NameResolver.twoOfOneName(table);
        } else if (i >= outer) {
          NameResolver.requireDistinctNames(table, other.table);
        }
        clashes |=
            other.name.equalsIgnoreCase(name)
                && (i >= outer
                    || (!tables.contains(other.table)
                        && Nodes.reach(expressions.get()).contains(other.table)));
      }
      visible.add(new Entry(table, clashes ? "rowsmith_table" + visible.size() : name, clashes));
    }
    writer.run();
    visible.subList(outer, visible.size()).clear();
  }

  /**
   * Writes raw SQL that names these tables. An alias may not be allowed where one stands, so it
   * gets one only if it would take the columns of a table that has the same name and no schema.
   */
  void withinRaw(List<From> tables, Node raw, Runnable writer) {
    int outer = visible.size();
    Set<From> used = Nodes.reach(raw.children());
    for (From table : tables) {
      String name = ownName(table);
      boolean clashes =
          hasSchema(table)
              && RawWords.tableArguments(raw).contains(table)
              && used.stream()
                  .anyMatch(
                      other ->
                          !hasSchema(other)
                              && !other.equals(table)
                              && ownName(other).equalsIgnoreCase(name));
      if (clashes || !encloses(table)) {
        visible.add(new Entry(table, clashes ? "rowsmith_table" + visible.size() : name, clashes));
      }
    }
    writer.run();
    visible.subList(outer, visible.size()).clear();
  }

  private static boolean hasSchema(From table) {
    return table.alias() == null
        && table instanceof Source source
        && source.table().name().schema() != null;
  }

  /** Without its schema, since a column's qualifier that has none fits a table of any schema. */
  private String ownName(From table) {
    String alias = table.alias();
    return alias != null
        ? alias
        : table instanceof Source source
            ? source.table().name().name()
            : whole.name(((CteUse) table).cte());
  }

  void reserving(List<String> names, Runnable writer) {
    List<String> before = reserved;
    reserved = names;
    writer.run();
    reserved = before;
  }

  void hiding(Runnable writer) {
    int before = hidden;
    hidden = visible.size();
    writer.run();
    hidden = before;
  }
}
