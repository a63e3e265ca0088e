package dev.rowsmith.internal.render;

import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RawWords;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Tables;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one update or delete can do on a database without {@link Feature#WRITES_READ_TARGET}. That
 * makes its assignments from left to right, in no promised order if it joins tables, and takes no
 * sub-query on a table that it changes.
 */
public final class InPlace {
  private InPlace() {}

  /** Whether the rows and their new values must be read before any is written. */
  public static boolean needsSteps(WriteTree write, Syntax syntax) {
    return obstacle(write, syntax) != null;
  }

  /** What keeps an update or a delete from being one statement, in words; null if nothing does. */
  public static @Nullable String obstacle(WriteTree write, Syntax syntax) {
    if (syntax.has(Feature.WRITES_READ_TARGET)) {
      return null;
    }
    Matching matching = Matching.of(write);
    List<Assignment> assignments =
        write instanceof UpdateTree update ? update.assignments() : List.of();
    if (queriesItself(matching, assignments)) {
      return "a sub-query on the table that a write changes";
    }
    if (!(write instanceof UpdateTree update)) {
      return null;
    }
    if (matching.others().isEmpty()) {
      return update.inOrder() || AssignmentOrder.of(assignments) != null
          ? null
          : "assignments that read each other's columns";
    }
    if (!matching.window().equals(Window.ALL)) {
      return "a limit or an order on an update with several tables";
    }
    if (matching.others().stream().anyMatch(other -> Nodes.isOf(other, write.table()))) {
      return "an update that is joined to its own table";
    }
    if (matching.isAmbiguous() && !update.setsOtherTables()) {
      return "an update in which a row may have several partners";
    }
    return AssignmentOrder.matters(assignments)
        ? "reading a column that an update with several tables also sets"
        : null;
  }

  /** Whether a sub-query of the update reads a table that it changes. */
  public static boolean queriesItself(UpdateTree update) {
    return queriesItself(Matching.of(update), update.assignments());
  }

  private static boolean queriesItself(Matching matching, List<Assignment> assignments) {
    List<Node> nodes = new ArrayList<>(Nodes.conjuncts(matching.condition()));
    matching.window().order().forEach(key -> nodes.add(key.node()));
    Set<TableModel> written = new HashSet<>(Set.of(matching.target().table()));
    for (Assignment set : assignments) {
      nodes.add(set.value());
      written.add(set.column().source().table());
    }
    return written.stream().anyMatch(table -> queries(nodes, table, matching.tables()));
  }

  /**
   * Whether a sub-query has a table in its own FROM. To use the current row of one of the enclosing
   * tables is not that.
   */
  public static boolean queries(List<Node> nodes, TableModel table, List<From> enclosing) {
    for (Node node : nodes) {
      if (node instanceof Node.Subquery query
          ? queries(query.tree(), table, enclosing)
          : (node.is(Op.RAW) && rawQueries((Node.Apply) node, table))
              || ((node.has(Trait.QUERY) || node.has(Trait.RAW))
                  && queries(node.children(), table, enclosing))) {
        return true;
      }
    }
    return false;
  }

  private static boolean queries(Tree query, TableModel table, List<From> enclosing) {
    List<Join> joins =
        query instanceof SelectTree select ? Tables.of(select, enclosing::contains) : List.of();
    List<From> own = joins.stream().map(Join::from).toList();
    return own.stream().anyMatch(from -> Nodes.isOf(from, table))
        || queries(query.nodes(), table, Lists.concat(enclosing, own))
        || query.parts().stream().anyMatch(part -> queries(part, table, enclosing));
  }

  private static boolean rawQueries(Node.Apply raw, TableModel table) {
    return RawWords.mayQuery(raw)
        && (RawWords.mentions(raw, table.name().name())
            || raw.children().stream()
                .anyMatch(
                    child ->
                        child instanceof Node.TableName name && Nodes.isOf(name.source(), table)));
  }

  static void check(WriteTree write, Syntax syntax) {
    String obstacle = obstacle(write, syntax);
    if (obstacle != null) {
      throw syntax.lacks(
          obstacle + " in one statement, so Rowsmith runs several", "Run it by itself");
    }
  }

  /** The assignments of an update that has passed {@link #check}, as they are to be written. */
  static List<Assignment> assignments(UpdateTree update, Syntax syntax) {
    return syntax.has(Feature.WRITES_READ_TARGET) || update.inOrder()
        ? update.assignments()
        : Objects.requireNonNull(AssignmentOrder.of(update.assignments()));
  }
}
