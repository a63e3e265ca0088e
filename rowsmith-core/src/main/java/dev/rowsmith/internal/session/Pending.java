package dev.rowsmith.internal.session;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Entries in the order they came, any of which can leave at no cost. An entry is in at most one
 * such list.
 */
final class Pending {
  private final List<@Nullable Entry> slots = new ArrayList<>();
  private int size;

  void add(Entry entry) {
    entry.slot = slots.size();
    slots.add(entry);
    size++;
  }

  /** The entry must be in this list. */
  void remove(Entry entry) {
    slots.set(entry.slot, null);
    if (--size == 0) {
      slots.clear();
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  List<Entry> toList() {
    List<Entry> entries = new ArrayList<>(size);
    for (Entry entry : slots) {
      if (entry != null) {
        entries.add(entry);
      }
    }
    // Those that an undo has brought back are out of turn.
    entries.sort(Comparator.comparingLong(entry -> entry.turn));
    return entries;
  }
}
