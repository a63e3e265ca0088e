package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.model.Unchecked;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the results of a page whose rows are sent in another order. */
public final class InOrder {
  private record Placed(long position, Object result) {}

  private final List<Placed> results = new ArrayList<>();

  public void put(long position, @Nullable Object[] result) {
    results.add(new Placed(position, result));
  }

  public void deliverTo(Delivery delivery) {
    results.sort(Comparator.comparingLong(Placed::position));
    results.forEach(placed -> delivery.add(Unchecked.<@Nullable Object[]>cast(placed.result())));
  }
}
