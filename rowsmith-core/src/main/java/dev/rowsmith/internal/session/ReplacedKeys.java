package dev.rowsmith.internal.session;

import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells whether an added object takes the primary key of a deleted one in another spelling, as 'de'
 * does that of 'DE' under a collation that ignores case. Only the database can say.
 */
final class ReplacedKeys {
  private ReplacedKeys() {}

  static boolean areAmong(List<Entry> added, List<Entry> deleted, ManualTransaction transaction) {
    if (added.isEmpty() || deleted.isEmpty()) {
      return false;
    }
    Map<TableModel, List<RowKey>> taken = textKeys(added);
    for (Map.Entry<TableModel, List<RowKey>> freed : textKeys(deleted).entrySet()) {
      TableModel root = freed.getKey();
      Source source = new Source(root, null, Nodes.orTrue(null));
      List<Node> key = source.refs(root.keyColumns());
      for (List<RowKey> some : RowKey.perStatement(taken.getOrDefault(root, List.of()))) {
        for (List<RowKey> others : RowKey.perStatement(freed.getValue())) {
          Node both = Nodes.and(RowKey.among(key, others), RowKey.among(key, some));
          SelectTree select = SelectTree.of(List.of(Nodes.ONE), source, both).readingLatest();
          if (!transaction.execute(Command.values(select)).isEmpty()) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The whole keys that have text in them, by the root of each family. */
  private static Map<TableModel, List<RowKey>> textKeys(List<Entry> entries) {
    Map<TableModel, List<RowKey>> keys = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (entry.table.primaryKey() != null
          && entry.keyColumns().stream().anyMatch(column -> column.kind() == Kind.TEXT)) {
        RowKey key = entry.key != null ? entry.key : RowKey.of(entry.keyColumns(), entry.values());
        if (key.isWhole()) {
          keys.computeIfAbsent(entry.table.root(), unused -> new ArrayList<>()).add(key);
        }
      }
    }
    return keys;
  }
}
