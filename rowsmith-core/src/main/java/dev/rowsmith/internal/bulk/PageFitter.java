package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.catalog.Catalog;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.value.Fit;
import dev.rowsmith.internal.value.Numbers;
import dev.rowsmith.internal.value.Texts;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Readies a page's values for the real table, in place. */
final class PageFitter {
  private PageFitter() {}

  /** Takes a value from its sequence for each cell that needs one. */
  static void fillSequences(
      Page page, TableModel table, Catalog catalog, Link link, Attempt attempt)
      throws SQLException {
    for (ColumnModel column : table.columns()) {
      if (!(column.onInsert() instanceof ValueSource.FromSequence sequence)) {
        continue;
      }
      int index = column.index();
      int needed = (int) page.rows().stream().filter(row -> row[index] == Cell.UNSET).count();
      long[] values =
          needed == 0
              ? new long[0]
              : catalog.nextValues(link, table.name().sibling(sequence.name()), sequence, needed);
      for (int r = 0, next = 0; next < needed; r++) {
        if (page.rows().get(r)[index] == Cell.UNSET) {
          long value = values[next++];
          try {
            page.rows().get(r)[index] = Numbers.convert(value, column.kind());
          } catch (BadValue e) {
            throw attempt.badValue(page.first() + r, column, value, e);
          }
        }
      }
    }
  }

  /** Checks, converts and rounds each value. Of several bad ones, it names the earliest row's. */
  static void fit(Page page, KnownTable table, Attempt attempt) {
    List<@Nullable Object[]> rows = page.rows();
    int limit = rows.size();
    RowsmithException earliest = null;
    for (ColumnModel column : table.model().columns()) {
      int index = column.index();
      int r = 0;
      while (r < limit && !Cell.isValue(rows.get(r)[index])) {
        r++;
      }
      Fit fit = r == limit ? Fit.ANY : table.fit(column, attempt).fit();
      try {
        for (; fit != Fit.ANY && r < limit; r++) {
          @Nullable Object[] row = rows.get(r);
          Object cell = row[index];
          if (Cell.isValue(cell)) {
            row[index] = fit.apply(cell);
          }
        }
      } catch (BadValue e) {
        earliest = attempt.badValue(page.first() + r, column, rows.get(r)[index], e);
        limit = r;
      }
    }
    if (earliest != null) {
      throw earliest;
    }
    checkSizes(page, table.facts().maxStatementBytes(), attempt);
  }

  /**
   * A server drops the connection, and the transaction with it, on a statement that is too large.
   */
  private static void checkSizes(Page page, long limit, Attempt attempt) {
    for (int r = 0; page.weight() > limit && r < page.size(); r++) {
      @Nullable Object[] row = page.rows().get(r);
      long bytes =
          Page.weigh(row) > limit ? Stream.of(row).mapToLong(PageFitter::escapedSize).sum() : 0;
      if (bytes > limit) {
        throw attempt.badRow(
            DataException::new,
            page.first() + r,
            "takes about "
                + bytes
                + " bytes to send, and the server's packet limit leaves room for "
                + limit
                + ". Raise that limit");
      }
    }
  }

  private static long escapedSize(@Nullable Object cell) {
    if (cell instanceof byte[] bytes) {
      return bytes.length
          + IntStream.range(0, bytes.length).filter(i -> needsEscape(bytes[i])).count();
    }
    String text = Cell.isValue(cell) ? String.valueOf(cell) : "";
    return Texts.utf8Length(text) + text.chars().filter(PageFitter::needsEscape).count();
  }

  private static boolean needsEscape(int c) {
    return c == 0 || c == '\'' || c == '"' || c == '\\';
  }
}
