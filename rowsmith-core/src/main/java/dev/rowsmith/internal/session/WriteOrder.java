package dev.rowsmith.internal.session;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.ForeignKeyModel;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.RowKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Orders objects so that each comes after those that it depends on, in as few batches of one class
 * as that allows. Within a batch they keep the order that they were given in, where they can.
 */
final class WriteOrder {
  /** Some objects of one class. */
  record Batch(TableModel table, List<Entry> entries) {}

  /**
   * A foreign key from one object to another.
   *
   * @param awaitsKey whether the parent's key is not known until it is inserted
   */
  record Reference(Entry child, List<ColumnModel> columns, Entry parent, boolean awaitsKey) {
    boolean isNullable() {
      return columns.stream().allMatch(ColumnModel::nullable);
    }
  }

  private record Target(QualifiedName table, List<String> columns) {}

  private static final class Item {
    final Entry entry;
    final int position;
    final Set<Reference> waitsFor = new LinkedHashSet<>(0);
    final List<Reference> holdsUp = new ArrayList<>(0);

    Item(Entry entry, int position) {
      this.entry = entry;
      this.position = position;
    }
  }

  private final boolean parentsFirst;
  private final Map<Entry, Item> waiting = new LinkedHashMap<>();
  private final Map<TableModel, PriorityQueue<Item>> ready = new LinkedHashMap<>();
  private final List<Batch> batches = new ArrayList<>();
  private final List<Reference> broken = new ArrayList<>();

  /** The function gives the Java values by which the objects refer to each other. */
  WriteOrder(
      List<Entry> entries, Function<Entry, @Nullable Object[]> values, boolean parentsFirst) {
    this.parentsFirst = parentsFirst;
    Map<TableModel, List<Entry>> byTable = Entry.byTable(entries);
    List<Reference> references = references(byTable, values);
    if (references.isEmpty()) {
      byTable.forEach((table, own) -> batches.add(new Batch(table, own)));
      return;
    }
    entries.forEach(entry -> waiting.put(entry, new Item(entry, waiting.size())));
    for (Reference reference : references) {
      item(later(reference)).waitsFor.add(reference);
      item(earlier(reference)).holdsUp.add(reference);
    }
    breakCycles();
    waiting.values().forEach(this::release);
    while (!waiting.isEmpty()) {
      nextBatch();
    }
  }

  List<Batch> batches() {
    return batches;
  }

  /** The references that must be null while the batches are written, because they close a cycle. */
  List<Reference> broken() {
    return broken;
  }

  private List<Reference> references(
      Map<TableModel, List<Entry>> byTable, Function<Entry, @Nullable Object[]> values) {
    List<Reference> references = new ArrayList<>();
    Map<Target, Map<RowKey, Entry>> indexes = new HashMap<>();
    byTable.forEach(
        (table, entries) -> {
          for (ForeignKeyModel key : table.foreignKeys()) {
            Map<RowKey, Entry> parents =
                indexes.computeIfAbsent(
                    new Target(key.target(), key.targetColumns()),
                    target -> index(target, byTable, values));
            List<ColumnModel> columns = table.columnsNamed(key.columns());
            for (Entry child : parents.isEmpty() ? List.<Entry>of() : entries) {
              Entry parent = parents.get(RowKey.of(columns, values.apply(child)));
              // A row may refer to itself, though MariaDB cannot then delete it.
              // A soft delete leaves the parent's row, and a link is not yet in a deleted child's.
              if (parent != null
                  && (!parent.equals(child)
                      || (!parentsFirst && columns.stream().allMatch(ColumnModel::nullable)))
                  && (parentsFirst
                      ? child.links.stream().noneMatch(link -> link.columns().equals(columns))
                      : parent.table.deletedAt() == null)) {
                references.add(new Reference(child, columns, parent, false));
              }
            }
          }
          for (Entry child : parentsFirst ? entries : List.<Entry>of()) {
            for (Entry.Link link : child.links) {
              if (link.parent().state == Entry.State.ADDED) {
                references.add(new Reference(child, link.columns(), link.parent(), true));
              }
            }
          }
        });
    return references;
  }

  private static Map<RowKey, Entry> index(
      Target target,
      Map<TableModel, List<Entry>> byTable,
      Function<Entry, @Nullable Object[]> values) {
    Map<RowKey, Entry> index = new HashMap<>();
    byTable.forEach(
        (table, entries) -> {
          List<ColumnModel> columns = table.storedAs(target.table(), target.columns()).orElse(null);
          if (columns != null) {
            entries.forEach(entry -> index.put(RowKey.of(columns, values.apply(entry)), entry));
          }
        });
    index.keySet().removeIf(key -> !key.isWhole());
    return index;
  }

  private Entry earlier(Reference reference) {
    return parentsFirst ? reference.parent() : reference.child();
  }

  private Entry later(Reference reference) {
    return parentsFirst ? reference.child() : reference.parent();
  }

  private Item item(Entry entry) {
    return Objects.requireNonNull(waiting.get(entry));
  }

  private void release(Item item) {
    if (item.waitsFor.isEmpty()) {
      ready
          .computeIfAbsent(
              item.entry.table,
              unused -> new PriorityQueue<>(Comparator.<Item>comparingInt(each -> each.position)))
          .add(item);
    }
  }

  private void satisfy(Reference reference) {
    Item later = waiting.get(later(reference));
    if (later != null && later.waitsFor.remove(reference)) {
      release(later);
    }
  }

  private void nextBatch() {
    TableModel table = ready.keySet().iterator().next();
    Queue<Item> queue = Objects.requireNonNull(ready.get(table));
    List<Entry> batch = new ArrayList<>();
    List<Reference> afterwards = new ArrayList<>();
    for (Item next = queue.poll(); next != null; next = queue.poll()) {
      batch.add(next.entry);
      waiting.remove(next.entry);
      for (Reference reference : next.holdsUp) {
        if (reference.awaitsKey()) {
          afterwards.add(reference);
        } else {
          // A bulk write equals its rows one by one, so a row can follow its parent in the same
          // batch.
          satisfy(reference);
        }
      }
    }
    ready.remove(table);
    batches.add(new Batch(table, batch));
    afterwards.forEach(this::satisfy);
  }

  private void breakCycles() {
    Map<Item, Item> leaders =
        Components.of(
            waiting.values(),
            item -> item.waitsFor.stream().map(reference -> item(earlier(reference))),
            item -> item.holdsUp.stream().map(reference -> item(later(reference))));
    List<Reference> inCycles = new ArrayList<>();
    for (Item item : waiting.values()) {
      for (Reference reference : item.waitsFor) {
        if (Objects.equals(leaders.get(item), leaders.get(item(earlier(reference))))) {
          inCycles.add(reference);
        }
      }
    }
    for (Reference reference : Cycles.toBreak(inCycles, this::earlier, this::later)) {
      broken.add(reference);
      item(later(reference)).waitsFor.remove(reference);
    }
  }
}
