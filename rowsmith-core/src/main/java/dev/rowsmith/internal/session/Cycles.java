package dev.rowsmith.internal.session;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.internal.session.WriteOrder.Reference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Chooses the nullable references to break, so that objects which refer to each other can be put in
 * order. It takes each object that waits for nothing. When there is none, it takes the first that
 * waits only through nullable references, and breaks those.
 */
final class Cycles {
  private static final class Item {
    final Set<Reference> waitsFor = new LinkedHashSet<>();
    final List<Reference> holdsUp = new ArrayList<>();
    int unbreakable;
    boolean taken;
  }

  private Cycles() {}

  /** Each of the references must be a part of some cycle. */
  static List<Reference> toBreak(
      List<Reference> references,
      Function<Reference, Entry> earlier,
      Function<Reference, Entry> later) {
    Map<Entry, Item> items = new LinkedHashMap<>();
    Function<Entry, Item> item = entry -> items.computeIfAbsent(entry, unused -> new Item());
    for (Reference reference : references) {
      Item waiting = item.apply(later.apply(reference));
      waiting.waitsFor.add(reference);
      waiting.unbreakable += reference.isNullable() ? 0 : 1;
    }
    references.forEach(each -> item.apply(earlier.apply(each)).holdsUp.add(each));
    // Those that wait for nothing go to the front, and those that could be forced to the back.
    Deque<Item> next = new ArrayDeque<>();
    items.values().stream().filter(each -> each.unbreakable == 0).forEach(next::addLast);
    List<Reference> broken = new ArrayList<>();
    while (!next.isEmpty()) {
      Item first = next.removeFirst();
      if (first.taken) {
        continue;
      }
      first.taken = true;
      broken.addAll(first.waitsFor);
      first.waitsFor.clear();
      for (Reference reference : first.holdsUp) {
        Item waiting = item.apply(later.apply(reference));
        boolean freed = waiting.waitsFor.remove(reference);
        if (freed && waiting.waitsFor.isEmpty()) {
          next.addFirst(waiting);
        } else if (freed && !reference.isNullable() && --waiting.unbreakable == 0) {
          next.addLast(waiting);
        }
      }
    }
    refuseAnyLeft(items.values());
    return broken;
  }

  private static void refuseAnyLeft(Collection<Item> items) {
    List<String> columns =
        items.stream()
            .flatMap(item -> item.waitsFor.stream())
            .filter(reference -> !reference.isNullable())
            .map(reference -> reference.child().table + "." + reference.columns().get(0).name())
            .distinct()
            .toList();
    if (!columns.isEmpty()) {
      throw new ForeignKeyViolationException(
          "Cannot flush: objects refer to each other in a circle, through "
              + columns
              + ", and none of those allows null. Make one @Nullable. Nothing was written.",
          ErrorDetails.NONE,
          null);
    }
  }
}
