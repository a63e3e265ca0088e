package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.tree.CteModel;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.Grouping;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.internal.value.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some keys as a table to join. Its first columns have the types and collations of some real
 * columns, and so compare as those do. Its last column is each key's position.
 *
 * <p>A union takes its types from a first select of those columns, which reads no row. Planning a
 * select for each key would take quadratic time, so each further select holds a line of keys side
 * by side. A join with the places in a line then gives each key a row of its own.
 */
final class KeyTable {
  /** Every database binds this many values, with room for those of a condition. */
  private static final int MOST_VALUES = 30_000;

  /** That makes fewer lines than the 500 selects that SQLite combines. */
  private static final int MOST_KEYS_PER_LINE = 64;

  /** Keys up to this length share their SQL. */
  private static final int SHORT_TEXT = 64;

  private final List<Node> columns;
  private final Source table;
  private final List<RowKey> keys;
  private final int keysPerLine;

  private KeyTable(List<Node.ColumnRef> columns, List<RowKey> keys) {
    this.columns = List.copyOf(columns);
    this.table = columns.get(0).source();
    this.keys = keys;
    this.keysPerLine = Math.min(MOST_KEYS_PER_LINE, (int) Math.ceil(Math.sqrt(keys.size())));
  }

  /** The most keys of so many columns that one table can have. */
  static int capacity(int columns) {
    return MOST_VALUES / columns;
  }

  /** There must be at least one key, and none may have a null. */
  static CteUse of(List<Node.ColumnRef> columns, List<RowKey> keys) {
    return cte("rowsmith_keys", new KeyTable(columns, keys).rows());
  }

  private Tree rows() {
    CteUse lines = cte("rowsmith_lines", lines());
    CteUse places = cte("rowsmith_places", places());
    Node place = new Node.Output(places, 0);
    List<Node> outputs = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      outputs.add(narrowed(valueAt(lines, place, column), column));
    }
    Node position = Node.Apply.of(Op.PLUS, Types.INT, new Node.Output(lines, 0), place);
    outputs.add(position);
    Selection pairs =
        Selection.ALL
            .join(Join.of(lines))
            .join(Join.of(places))
            .and(Nodes.test(Op.LESS, position, number(keys.size())));
    // No row repeats. DISTINCT has the table computed once, so that the join can index it.
    return SelectTree.of(outputs, pairs).with(new Grouping(List.of(), null, /* distinct= */ true));
  }

  /**
   * Each has the position of its first key, and then its keys. The last key fills the last line.
   */
  private Tree lines() {
    List<Node> model = new ArrayList<>(List.of(number(0)));
    Collections.nCopies(keysPerLine, columns).forEach(model::addAll);
    List<Tree> selects = new ArrayList<>();
    selects.add(SelectTree.ofAny(model, table, Nodes.junction(Op.OR, List.of())));
    for (int first = 0; first < keys.size(); first += keysPerLine) {
      List<Node> line = new ArrayList<>(List.of(number(first)));
      for (int place = 0; place < keysPerLine; place++) {
        RowKey key = keys.get(Math.min(first + place, keys.size() - 1));
        for (int column = 0; column < columns.size(); column++) {
          line.add(value(columns.get(column).type(), key.part(column)));
        }
      }
      selects.add(SelectTree.of(line, Selection.ALL));
    }
    return unionAll(selects);
  }

  private Tree places() {
    return unionAll(
        IntStream.range(0, keysPerLine)
            .<Tree>mapToObj(place -> SelectTree.of(List.of(number(place)), Selection.ALL))
            .toList());
  }

  private Node valueAt(CteUse lines, Node place, int column) {
    List<Node> operands = new ArrayList<>();
    for (int each = 0; each < keysPerLine; each++) {
      if (each < keysPerLine - 1) {
        operands.add(Nodes.test(Op.EQUAL, place, number(each)));
      }
      operands.add(new Node.Output(lines, 1 + each * columns.size() + column));
    }
    return keysPerLine == 1
        ? operands.get(0)
        : Node.Apply.of(Op.CASE, columns.get(column).type(), operands, null);
  }

  /** Says how short the keys are, since a database may not index a computed table's long text. */
  private Node narrowed(Node value, int column) {
    if (value.kind() != Kind.TEXT) {
      return value;
    }
    long longest =
        keys.stream().mapToLong(key -> Texts.utf8Length((String) key.part(column))).max().orElse(0);
    return Node.Apply.of(
        Op.SHORT_TEXT, value.type(), List.of(value), Math.max(longest, SHORT_TEXT));
  }

  private static Node number(int number) {
    return Nodes.raw(Types.INT, Integer.toString(number));
  }

  private static CteUse cte(String name, Tree body) {
    return new CteUse(CteModel.of(name, body), null);
  }

  private static Node value(TypeModel<?> type, Object stored) {
    return type.kind() == Kind.TEXT || type.kind() == Kind.UUID
        ? Node.Apply.of(Op.UNTYPED, type, Spellings.text(stored.toString()))
        : new Node.Bind(type, stored);
  }

  private static Tree unionAll(List<Tree> parts) {
    List<Node> first = parts.get(0).outputs();
    List<Node> outputs =
        IntStream.range(0, first.size())
            .mapToObj(i -> SetTree.column(i, first.get(i).type()))
            .toList();
    return new SetTree(SetTree.Operator.UNION_ALL, parts, outputs, Window.ALL);
  }
}
