package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.render.Syntax;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a route sends rows, and where it hands what comes back.
 *
 * @param sink takes each returned row's stored values, in input order
 * @param sole whether the input is a single row
 */
public record Delivery(
    Link link, Syntax syntax, Attempt attempt, Consumer<@Nullable Object[]> sink, boolean sole) {
  public void add(@Nullable Object[] stored) {
    sink.accept(stored);
  }

  /** Reports that a page gave back another number of rows than it has. */
  public void missed(Page page, int returned) {
    // With a row left out, every later result would stand at another row's position.
    if (!sole || returned > 0) {
      throw attempt.badRow(
          NotFoundException::new,
          page.first(),
          (page.size() == 1 ? "" : "or a row after it ")
              + "was dropped or multiplied by a trigger or rule, so the results cannot line up with the input. Insert without returning, or one row at a time with optional()");
    }
  }
}
