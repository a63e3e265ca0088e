package dev.rowsmith.internal.exec;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Join;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.RelationModel;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Queries the rows that a relation leads to. */
final class RelatedRows {
  private RelatedRows() {}

  /** For each of the owners' keys that has no null, the values of its related rows. */
  static Map<RowKey, List<@Nullable Object[]>> find(
      Projection.Related<?> related, List<RowKey> keys, Steps steps) {
    RelationModel relation = related.relation();
    List<Node> other = List.copyOf(relation.other());
    Map<RowKey, List<@Nullable Object[]>> found = new LinkedHashMap<>();
    keys.stream()
        .filter(RowKey::isWhole)
        .forEach(key -> found.computeIfAbsent(key, unused -> new ArrayList<>()));
    if (!found.isEmpty()) {
      List<Node> outputs = related.each().nodes();
      Selection selection =
          Selection.ALL
              .join(Join.of(relation.target()))
              .and(RowKey.among(other, found.keySet()))
              .and(relation.where())
              .within(order(relation));
      for (@Nullable Object[] row :
          steps.step(
              Command.<List<@Nullable Object[]>>listing(
                  SelectTree.of(Lists.concat(outputs, other), selection),
                  Projection.Custom.raw(related.each())))) {
        List<@Nullable Object[]> siblings = found.get(RowKey.of(other, row, outputs.size()));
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
    }
    return found;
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
