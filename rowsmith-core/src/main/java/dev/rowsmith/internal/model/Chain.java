package dev.rowsmith.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable list that is cheap to append to, for builders that are called in a loop. */
public final class Chain<T> {
  private final @Nullable Chain<T> previous;
  private final List<T> last;

  private Chain(@Nullable Chain<T> previous, List<T> last) {
    this.previous = previous;
    this.last = last;
  }

  public static <T> Chain<T> empty() {
    return new Chain<>(null, List.of());
  }

  public Chain<T> append(T element) {
    return new Chain<>(last.isEmpty() ? null : this, List.of(element));
  }

  public List<T> toList() {
    if (previous == null) {
      return last;
    }
    List<T> elements = new ArrayList<>();
    for (Chain<T> link = this; link != null; link = link.previous) {
      elements.addAll(link.last);
    }
    Collections.reverse(elements);
    return elements;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Chain<?> chain && toList().equals(chain.toList());
  }

  @Override
  public int hashCode() {
    return toList().hashCode();
  }
}
