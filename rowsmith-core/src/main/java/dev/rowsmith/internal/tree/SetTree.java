package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.List;

/**
 * A union, intersection or difference.
 *
 * @param outputs its columns, by the names that {@link #column} gives them. The window sorts by
 *     these.
 */
public record SetTree(Operator operator, List<Tree> parts, List<Node> outputs, Window window)
    implements Tree {
  /** Each is named as SQL spells it. */
  public enum Operator {
    UNION,
    UNION_ALL,
    INTERSECT,
    EXCEPT
  }

  public static SetTree of(Operator operator, Tree left, Tree right) {
    if (left.outputs().size() != right.outputs().size()) {
      throw new IllegalArgumentException(
          "Cannot combine a select of "
              + left.outputs().size()
              + " columns with one of "
              + right.outputs().size()
              + ".");
    }
    List<Node> outputs = new ArrayList<>();
    for (int i = 0; i < left.outputs().size(); i++) {
      TypeModel<?> type = Types.common(List.of(left.outputs().get(i), right.outputs().get(i)));
      List<Node> selected = Lists.concat(selected(left, i), selected(right, i));
      CopiedColumns.requireOneConverter(selected);
      outputs.add(column(i, Types.holding(type, selected)));
    }
    List<Tree> before =
        left instanceof SetTree set && set.operator == operator && set.window.equals(Window.ALL)
            ? set.parts
            : List.of(left);
    SetTree combined =
        new SetTree(operator, Lists.append(before, right), List.copyOf(outputs), Window.ALL);
    // Refuses a tree that is too deep.
    var unused = Extent.of(combined);
    return combined;
  }

  /** What each select of a query gives at a position. Of raw SQL, that is not known. */
  static List<Node> selected(Tree query, int position) {
    if (query instanceof SetTree set) {
      return set.parts.stream().flatMap(part -> selected(part, position).stream()).toList();
    }
    return query instanceof RawTree ? List.of() : List.of(query.outputs().get(position));
  }

  /** An output of an inner select, as the select around it sees it. */
  public static Node column(int position, TypeModel<?> type) {
    return Nodes.raw(type, columnName(position));
  }

  /** The query that names a combination's columns; any other query itself. */
  public static Tree first(Tree query) {
    return query instanceof SetTree set ? first(set.parts.get(0)) : query;
  }

  public static String columnName(int position) {
    return "c" + (position + 1);
  }

  public SetTree within(Window newWindow) {
    return new SetTree(operator, parts, outputs, newWindow);
  }

  @Override
  public List<Node> nodes() {
    return List.of();
  }

  @Override
  public SetTree map(Rewriter rewriter) {
    return new SetTree(operator, parts.stream().map(rewriter::tree).toList(), outputs, window);
  }
}
