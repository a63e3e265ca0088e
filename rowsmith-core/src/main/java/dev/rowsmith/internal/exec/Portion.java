package dev.rowsmith.internal.exec;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.bulk.PageDone;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.statement.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive objects of a write's input, for a write that is made of several others.
 *
 * @param first the position of the first in the input
 */
public record Portion(RowInput.Format format, List<@Nullable Object> items, long first) {
  private static final int DEFAULT_ROWS = 10_000;
  private static final Pattern POSITION = Pattern.compile("rows\\[\\d+]");

  /** Reads the whole input, and tells the write's listener after each portion. */
  public static void forEach(BulkTree write, Consumer<Portion> action) {
    int size = Objects.requireNonNullElse(write.options().pageSize(), DEFAULT_ROWS);
    List<RowInput> inputs = write.inputs().toList();
    Gatherer gatherer = new Gatherer(action);
    try {
      for (RowInput input : inputs) {
        input.items().forEach(item -> gatherer.add(input.format(), item, size));
      }
      gatherer.flush();
    } finally {
      inputs.forEach(input -> input.items().close());
    }
  }

  private static final class Gatherer {
    private final Consumer<Portion> action;
    private @Nullable Portion open;
    private long read;

    Gatherer(Consumer<Portion> action) {
      this.action = action;
    }

    void add(RowInput.Format format, @Nullable Object item, int size) {
      if (open == null || open.items.size() == size || !open.format.equals(format)) {
        flush();
        open = new Portion(format, new ArrayList<>(), read);
      }
      open.items.add(item);
      read++;
    }

    void flush() {
      if (open != null) {
        action.accept(open);
        open = null;
      }
    }
  }

  /**
   * The options for a write of this portion, whose listener counts from the start of the whole
   * input.
   */
  public BulkOptions options(BulkOptions whole) {
    Consumer<? super Progress> listener = whole.listener();
    return listener == null
        ? whole
        : whole.withListener(
            progress -> listener.accept(new PageDone(first + progress.rows(), progress.route())));
  }

  /**
   * Runs a write of some of the rows, and has a failure name the row by its position in the whole
   * input.
   */
  public static <T> T naming(LongUnaryOperator position, Supplier<T> write) {
    return naming(position, row -> "", write);
  }

  /** The same for rows that belong to those of the input, given the path from one to the other. */
  static <T> T naming(LongUnaryOperator position, LongFunction<String> path, Supplier<T> write) {
    try {
      return write.get();
    } catch (RowsmithException e) {
      if (e.position().isEmpty()) {
        throw e;
      }
      long row = position.applyAsLong(e.position().getAsLong());
      String name = "rows[" + row + "]" + path.apply(e.position().getAsLong());
      throw Reworded.of(
          e,
          POSITION
              .matcher(String.valueOf(e.getMessage()))
              .replaceFirst(Matcher.quoteReplacement(name)),
          row);
    }
  }
}
