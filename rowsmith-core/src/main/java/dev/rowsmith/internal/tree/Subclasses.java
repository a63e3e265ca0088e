package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.TableModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What it takes to read a class of a family, together with those that extend it. */
public final class Subclasses {
  private static final String OWN_PART = "rowsmith_subclass";

  private Subclasses() {}

  /** True of the rows that are of a class, or of one that extends it. */
  public static Node test(Source source, TableModel member) {
    List<@Nullable Object[]> values =
        Objects.requireNonNull(member.family()).from(member).stream()
            .map(each -> Objects.requireNonNull(each.member()).discriminator())
            .filter(Objects::nonNull)
            .<@Nullable Object[]>map(value -> new Object[] {value})
            .toList();
    return Nodes.in(List.of(source.value(source.table().discriminator())), values);
  }

  /** The classes below a table's own. */
  static List<TableModel> below(TableModel table) {
    Family family = table.family();
    return family == null
        ? List.of()
        : family.from(table).stream().filter(member -> !member.equals(table)).toList();
  }

  /** The columns that those classes add, class by class. Each is null in a row of another class. */
  static List<Node> addedColumns(Source source) {
    List<Node> nodes = new ArrayList<>();
    for (TableModel member : below(source.table())) {
      Family family = Objects.requireNonNull(member.family());
      for (ColumnModel column : family.ownColumns(member)) {
        // A sub-query rather than an outer join, so that it can be returned and its row locked.
        Node value =
            family.isJoined()
                ? lookUp(source, new Source(family.storage(member), OWN_PART), column)
                : source.ref(column);
        nodes.add(
            member.derives(member.discriminator())
                ? value
                : Node.Apply.of(
                    Op.CASE,
                    column.type(),
                    test(source, member),
                    value,
                    Nodes.raw(column.type(), "NULL")));
      }
    }
    return nodes;
  }

  /**
   * An expression on a class below a table's own, as one on the table. It is null in other rows.
   */
  public static Node raise(Node node, TableModel member, Source source) {
    Family family = Objects.requireNonNull(member.family());
    Source original = new Source(member);
    Node raised =
        new OuterRewriter() {
          @Override
          protected @Nullable Node replaceOuter(Node part) {
            if (!(part instanceof Node.ColumnRef ref && ref.source().equals(original))) {
              return null;
            }
            if (source.table().columnNamed(ref.name()).isPresent()) {
              return source.ref(ref.name());
            }
            if (!family.isJoined()) {
              return source.ref(ref.column());
            }
            TableModel owner =
                family.lineage(member).stream()
                    .filter(each -> each.columnNamed(ref.name()).isPresent())
                    .findFirst()
                    .orElseThrow();
            return lookUp(source, new Source(family.storage(owner), OWN_PART), ref.column());
          }
        }.node(source.readyToMove(node, original));
    return Node.Apply.of(
        Op.CASE, node.type(), test(source, member), raised, Nodes.raw(node.type(), "NULL"));
  }

  /** Whether a sub-query reads the current row's own part in the table of a subclass. */
  public static boolean isLookUp(Node.Subquery query) {
    List<From> tables = query.tree().named();
    return tables.size() == 1 && OWN_PART.equals(tables.get(0).alias());
  }

  private static Node lookUp(Source source, Source storage, ColumnModel column) {
    SelectTree select =
        SelectTree.of(List.of(storage.ref(column.name())), storage, sameKey(source, storage));
    return Node.Subquery.of(select.with(select.selection().within(Window.ALL.limit(1))));
  }

  /**
   * The discriminator of a family that stores none: that of the lowest class whose table has the
   * row.
   */
  static Node derivedDiscriminator(Source source) {
    TableModel table = source.table();
    Family family = Objects.requireNonNull(table.family());
    List<TableModel> lowestFirst =
        below(table).stream()
            .sorted(Comparator.comparingInt(member -> -family.lineage(member).size()))
            .toList();
    List<Node> operands = new ArrayList<>();
    for (TableModel member : lowestFirst) {
      Source storage = new Source(family.storage(member), OWN_PART);
      operands.add(
          Nodes.test(
              Op.EXISTS,
              Node.Subquery.of(
                  SelectTree.of(List.of(Nodes.ONE), storage, sameKey(source, storage)))));
      operands.add(discriminatorOf(member));
    }
    operands.add(discriminatorOf(table));
    return operands.size() == 1
        ? operands.get(0)
        : Node.Apply.of(Op.CASE, table.discriminator().type(), operands, null);
  }

  private static Node discriminatorOf(TableModel member) {
    return new Node.Bind(
        member.discriminator().type(), Objects.requireNonNull(member.member()).discriminator());
  }

  /** The parts are paired by position, since a joined table may have its own names for them. */
  public static Node sameKey(Source one, Source other) {
    List<Node> left = one.refs(one.table().keyColumns());
    List<Node> right = other.refs(other.table().keyColumns());
    return Objects.requireNonNull(
        Nodes.all(
            IntStream.range(0, left.size())
                .mapToObj(i -> Nodes.test(Op.EQUAL, left.get(i), right.get(i)))
                .toList()));
  }

  /**
   * For each class, where each of its columns stands among a table's own columns and its {@link
   * #addedColumns}.
   */
  static Map<TableModel, int[]> positions(TableModel table) {
    Family family = Objects.requireNonNull(table.family());
    Map<TableModel, Map<String, Integer>> added = new HashMap<>();
    int next = table.columns().size();
    for (TableModel member : below(table)) {
      Map<String, Integer> own = new HashMap<>();
      for (ColumnModel column : family.ownColumns(member)) {
        own.put(column.name(), next++);
      }
      added.put(member, own);
    }
    Map<TableModel, int[]> positions = new HashMap<>();
    for (TableModel member : family.from(table)) {
      Map<String, Integer> byName = new HashMap<>();
      table.columns().forEach(column -> byName.put(column.name(), column.index()));
      family
          .lineage(member)
          .forEach(ancestor -> byName.putAll(added.getOrDefault(ancestor, Map.of())));
      positions.put(
          member,
          member.columns().stream()
              .mapToInt(column -> Objects.requireNonNull(byName.get(column.name())))
              .toArray());
    }
    return positions;
  }
}
