package dev.rowsmith.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Helps immutable values to grow. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> append(List<? extends T> list, T element) {
    return concat(list, List.of(element));
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return Collections.unmodifiableList(both);
  }

  /** Returns a copy with a key put last, or its value replaced. */
  public static <K, V> Map<K, V> put(Map<K, V> map, K key, V value) {
    Map<K, V> copy = new LinkedHashMap<>(map);
    copy.put(key, value);
    return Collections.unmodifiableMap(copy);
  }

  /** Views of consecutive stretches, each of at most so many elements. */
  public static <T> List<List<T>> chunks(List<T> list, int size) {
    List<List<T>> chunks = new ArrayList<>();
    for (long from = 0; from < list.size(); from += size) {
      chunks.add(list.subList((int) from, (int) Math.min(list.size(), from + size)));
    }
    return chunks;
  }
}
