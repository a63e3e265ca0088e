package dev.rowsmith.benchmarks.rowsmith;

import static dev.rowsmith.benchmarks.workload.ItemTable.ITEM;

import dev.rowsmith.benchmarks.workload.Item;
import dev.rowsmith.table.Changes;
import dev.rowsmith.table.Row;

/** An item as Rowsmith's input. */
final class Rows {
  private Rows() {}

  /** A row to insert, without its key. */
  static Row<Item> fresh(Item item) {
    return ITEM.row()
        .name(item.name())
        .email(item.email())
        .quantity(item.quantity())
        .price(item.price())
        .active(item.active())
        .stamp(item.stamp());
  }

  /** A row to upsert, with its key. */
  static Row<Item> keyed(Item item) {
    return ITEM.row()
        .name(item.name())
        .email(item.email())
        .quantity(item.quantity())
        .price(item.price())
        .active(item.active())
        .stamp(item.stamp())
        .id(item.id());
  }

  /** A change of one column, by key. */
  static Changes<Item> quantity(Item item) {
    return ITEM.changes().id(item.id()).quantity(item.quantity());
  }
}
