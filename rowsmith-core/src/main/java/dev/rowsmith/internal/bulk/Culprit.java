package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Fault;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Scope;
import dev.rowsmith.internal.jdbc.TransactionMode;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the row for which the database refused a run, since most routes do not say. */
final class Culprit {
  /** Sends some rows again. */
  @FunctionalInterface
  interface Sender {
    void send(Page rows, Link link) throws SQLException;
  }

  private Culprit() {}

  /**
   * Undoes the call, and then halves the rows until one fails in the same way. All that this writes
   * is undone too. Earlier pages are gone by then, so a clash with one of their rows is not found.
   *
   * @return the row's position, or null if none was found
   */
  static @Nullable Long find(Call call, Page page, Fault fault, Sender sender) {
    call.undo();
    try {
      Link link = call.atomic();
      int low = 0;
      int high = page.size();
      while (low < high) {
        int middle = Math.max(low + 1, (low + high) >>> 1);
        try (Scope trial = Scope.open(link, TransactionMode.DEFAULT, call.attempt())) {
          sender.send(page.slice(low, middle), link);
          trial.commit();
          low = middle;
        } catch (SQLException e) {
          Fault found = link.wire().classify(e);
          if (found.type() != fault.type()
              || !Objects.equals(found.constraint(), fault.constraint())) {
            return null;
          }
          if (middle - low == 1) {
            return page.first() + low;
          }
          high = middle;
        }
      }
      return null;
    } catch (RowsmithException e) {
      // The search is a courtesy; the failure that started it is the one to report.
      return null;
    } finally {
      call.undo();
    }
  }
}
