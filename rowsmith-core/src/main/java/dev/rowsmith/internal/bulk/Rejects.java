package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.ConstraintViolationException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.error.TooManyRejectsException;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.statement.Reject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Takes the bad rows of one write. Unless the write tolerates some, the first ends it. */
public final class Rejects {
  /** A bad row. */
  public record Rejected(long position, @Nullable Object row, RowsmithException cause)
      implements Reject {
    /** Leaves the row's values out. */
    @Override
    public String toString() {
      return String.valueOf(cause.getMessage());
    }
  }

  private final BulkOptions.@Nullable Tolerance tolerance;
  private final Attempt attempt;

  /** The user's objects that have not been settled yet, from a position on. */
  private final List<@Nullable Object> items = new ArrayList<>(0);

  private final List<Rejected> waiting = new ArrayList<>(0);
  private @Nullable Runnable undoRow;
  private long firstItem;
  private long count;

  Rejects(BulkOptions options, Attempt attempt) {
    this.tolerance = options.tolerance();
    this.attempt = attempt;
  }

  boolean areTolerated() {
    return tolerance != null;
  }

  /** Whether a failure is one row's own. */
  public static boolean isAboutARow(RowsmithException failure) {
    return failure instanceof DataException
        || failure instanceof ConstraintViolationException
        || failure instanceof NotFoundException
        || failure instanceof StaleVersionException;
  }

  /** Keeps the next object of the input, in case it has to be handed back. */
  void remember(@Nullable Object item) {
    if (tolerance != null) {
      items.add(item);
    }
  }

  /** Has an action run when the next row is rejected, before its handler is told. */
  void onNextReject(@Nullable Runnable action) {
    undoRow = action;
  }

  void add(long position, RowsmithException cause) {
    if (tolerance == null) {
      throw cause;
    }
    if (undoRow != null) {
      undoRow.run();
      undoRow = null;
    }
    if (++count > tolerance.most()) {
      throw new TooManyRejectsException(
          attempt.message(
              "there are more than "
                  + tolerance.most()
                  + " bad rows; the cause is what is wrong with rows["
                  + position
                  + "]"),
          attempt.details().position(position),
          cause);
    }
    waiting.add(new Rejected(position, items.get((int) (position - firstItem)), cause));
  }

  /**
   * The results of the rows that have yet to be settled before a position, one for each.
   *
   * @param good those of the rows that were not rejected
   */
  List<@Nullable Object[]> among(
      List<@Nullable Object[]> good, long end, Supplier<@Nullable Object[]> rejected) {
    if (waiting.isEmpty()) {
      return good;
    }
    Set<Long> bad = waiting.stream().map(Rejected::position).collect(Collectors.toSet());
    Iterator<@Nullable Object[]> next = good.iterator();
    return LongStream.range(firstItem, end)
        .mapToObj(position -> bad.contains(position) ? rejected.get() : next.next())
        .toList();
  }

  /** Hands over the bad rows before a position. */
  void settle(long end) {
    if (tolerance == null) {
      return;
    }
    waiting.sort(Comparator.comparingLong(Rejected::position));
    List<Rejected> due = waiting.stream().filter(reject -> reject.position() < end).toList();
    waiting.subList(0, due.size()).clear();
    items.subList(0, (int) (end - firstItem)).clear();
    firstItem = end;
    due.forEach(tolerance.handler());
  }
}
