package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.RowInput;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a long list in growing pages. The next page of generated rows is read on the common pool
 * while the calling thread sends this one, unless the pool is busy. No code of the user's runs on
 * the pool, so the calling thread reads all records, whose accessors may be written by hand.
 */
final class ReadAhead {
  /** Says that a row needs the connection, and so the calling thread. */
  private static final class NeedsCaller extends RuntimeException {
    NeedsCaller() {
      super(null, null, false, false);
    }
  }

  private record Read(Page page, boolean last) {}

  private final List<?> items;
  private final boolean needsCaller;
  private final PageWriter writer;
  private final Pager pager;
  private final Deque<Read> ready = new ArrayDeque<>();
  private final Thread caller = Thread.currentThread();
  private @Nullable RuntimeException failure;
  private int next;

  ReadAhead(BulkWrite write, PageWriter writer) {
    RowInput input = write.tree().inputs().toList().get(0);
    this.items = ((Items.Listed) input.items()).list();
    this.needsCaller = !(input.format() instanceof RowInput.FromCells);
    this.writer = writer;
    this.pager = Pager.growing(write, (page, last) -> ready.add(new Read(page, last)));
  }

  static boolean suits(BulkTree tree) {
    BulkOptions options = tree.options();
    List<RowInput> inputs = tree.inputs().toList();
    if (inputs.size() != 1
        || !(inputs.get(0).items() instanceof Items.Listed listed)
        || listed.list().size() <= Pager.DEFAULT_ROWS
        || options.tolerance() != null
        || options.pageSize() != null
        || options.listener() != null) {
      return false;
    }
    RowInput.Format format = inputs.get(0).format();
    return (format instanceof RowInput.FromCells
            || (format instanceof RowInput.FromEntities && listed.list().get(0) instanceof Record))
        && tree.table().columns().stream()
            .noneMatch(
                column ->
                    column.type().hasUsersConverter()
                        || column.onInsert() instanceof ValueSource.Supplied
                        || column.onUpdate() instanceof ValueSource.Supplied);
  }

  /** Must be called before anything uses the connection for a row that is being read. */
  void requireCaller() {
    if (!Thread.currentThread().equals(caller)) {
      throw new NeedsCaller();
    }
  }

  Pager pager() {
    return pager;
  }

  /** Sends the pages that have been read, ahead of their turn. It is for the calling thread. */
  void sendReady() {
    while (!ready.isEmpty()) {
      writer.write(ready.remove().page(), false);
    }
  }

  /** Reads and writes all the rows, and returns their number. */
  long run(Consumer<@Nullable Object> reader) {
    while (true) {
      boolean streaming = writer.isStreaming();
      if (streaming) {
        pager.stayShort();
      }
      read(reader);
      Read current = ready.remove();
      if (current.last()) {
        writer.write(current.page(), true);
        return items.size();
      }
      // While streaming, sending does not wait for the server, and another thread would only have
      // the rows in another cache.
      if (streaming || needsCaller) {
        writer.write(current.page(), false);
        continue;
      }
      ForkJoinTask<?> ahead = ForkJoinTask.adapt(() -> readAside(reader)).fork();
      try {
        writer.write(current.page(), false);
      } finally {
        if (!ahead.tryUnfork()) {
          ahead.join();
        }
      }
      if (failure != null) {
        throw failure;
      }
    }
  }

  private void read(Consumer<@Nullable Object> reader) {
    while (ready.isEmpty()) {
      if (next == items.size()) {
        pager.finish();
      } else {
        reader.accept(items.get(next));
        next++;
      }
    }
  }

  private void readAside(Consumer<@Nullable Object> reader) {
    try {
      read(reader);
      Read done = ready.remove();
      ready.addFirst(new Read(writer.fitEarly(done.page()), done.last()));
    } catch (NeedsCaller e) {
      // The calling thread goes on from that row.
    } catch (RuntimeException e) {
      failure = e;
    }
  }
}
