package dev.rowsmith.internal.exec;

import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.QueryTimeoutException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.error.TransactionConflictException;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Window;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Queries the rows that a relation leads to. Numbers, times and the like are equal in Java just
 * when they are in the database, so their rows are listed by key and sorted out here. Only the
 * database knows which texts are equal, so it joins such keys to their rows.
 */
final class RelatedRows {
  private final Projection.Related<?> related;
  private final RelationModel relation;
  private final Steps steps;
  private final Map<RowKey, List<@Nullable Object[]>> found = new LinkedHashMap<>();

  private RelatedRows(Projection.Related<?> related, Steps steps) {
    this.related = related;
    this.relation = related.relation();
    this.steps = steps;
  }

  /** For each of the owners' keys that has no null, the values of its related rows. */
  static Map<RowKey, List<@Nullable Object[]>> find(
      Projection.Related<?> related, List<RowKey> keys, Steps steps) {
    return new RelatedRows(related, steps).find(keys);
  }

  private Map<RowKey, List<@Nullable Object[]>> find(List<RowKey> keys) {
    keys.stream()
        .filter(RowKey::isWhole)
        .forEach(key -> found.computeIfAbsent(key, unused -> new ArrayList<>()));
    if (found.isEmpty()) {
      return found;
    }
    if (relation.own().stream().noneMatch(column -> column.kind() == Kind.TEXT)) {
      listByKey();
    } else {
      Lists.chunks(List.copyOf(found.keySet()), KeyTable.capacity(relation.own().size()))
          .forEach(this::joinToKeys);
    }
    return found;
  }

  private void listByKey() {
    List<Node> other = List.copyOf(relation.other());
    Selection selection =
        Selection.ALL.join(Join.of(relation.target())).and(RowKey.among(other, found.keySet()));
    for (@Nullable Object[] row : rows(selection, other)) {
      add(RowKey.of(other, row, row.length - other.size()), row);
    }
  }

  private void joinToKeys(List<RowKey> keys) {
    List<@Nullable Object[]> rows;
    try {
      rows = joined(KeyTable.of(relation.own(), keys));
    } catch (RowsmithException e) {
      if (!mayBeMismatch(e)) {
        throw e;
      }
      // Columns of two collations or types that the database cannot join still have related rows:
      // those that a search for each key finds.
      rows = joined(KeyTable.of(relation.other(), keys));
    }
    rows.forEach(row -> add(keys.get((Integer) Objects.requireNonNull(row[row.length - 1])), row));
  }

  private static boolean mayBeMismatch(RowsmithException failure) {
    return failure.getCause() instanceof SQLException
        && !(failure instanceof QueryTimeoutException
            || failure instanceof TransactionConflictException
            || failure instanceof ConnectionException);
  }

  private List<@Nullable Object[]> joined(CteUse table) {
    List<Node> columns = table.outputs();
    Selection selection =
        Selection.ALL
            .join(Join.of(table))
            .join(new Join(Join.Type.INNER, relation.target(), equalTo(columns)));
    return rows(selection, List.of(columns.get(columns.size() - 1)));
  }

  /** The sides are in the join's own order, since SQLite takes the collation of the left one. */
  private Node equalTo(List<Node> own) {
    return Nodes.junction(
        Op.AND,
        IntStream.range(0, relation.other().size())
            .mapToObj(i -> Nodes.test(Op.EQUAL, relation.other().get(i), own.get(i)))
            .toList());
  }

  /** Each row ends with the values that tell its owner. */
  private List<@Nullable Object[]> rows(Selection selection, List<Node> owner) {
    SelectTree select =
        SelectTree.of(
            Lists.concat(related.each().nodes(), owner),
            selection.and(relation.where()).within(order(relation)));
    return steps.step(
        Command.<List<@Nullable Object[]>>listing(
            steps.attempt().writes() ? select.readingLatest() : select,
            Projection.Custom.raw(related.each())));
  }

  private void add(RowKey owner, @Nullable Object[] row) {
    List<@Nullable Object[]> siblings = found.get(owner);
    if (siblings == null) {
      throw steps
          .attempt()
          .refusal(
              DataException::new,
              "a row of "
                  + relation.target()
                  + " spells its key in another way than the row that it is related to. Make them equal, or join the tables");
    }
    if (!siblings.isEmpty() && relation.kind() != RelationModel.Kind.HAS_MANY) {
      throw steps
          .attempt()
          .refusal(
              TooManyRowsException::new,
              "a row is related to several of "
                  + relation.target()
                  + ", and the relation allows one");
    }
    siblings.add(row);
  }

  private static Window order(RelationModel relation) {
    KeyModel primary = relation.target().table().primaryKey();
    List<Node> key =
        primary == null || relation.kind() != RelationModel.Kind.HAS_MANY
            ? List.of()
            : relation.target().refs(primary.columns());
    return Window.ALL
        .thenBy(relation.order())
        .thenBy(key.stream().map(column -> new SortKey(column, false, false)).toList());
  }
}
