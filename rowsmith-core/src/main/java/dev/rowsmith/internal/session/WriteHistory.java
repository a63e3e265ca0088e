package dev.rowsmith.internal.session;

import dev.rowsmith.internal.exec.ManualTransaction;
import dev.rowsmith.internal.model.TableModel;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** What the writes of a session's transaction can have changed, and in what order they began. */
final class WriteHistory {
  private final Map<Effect, Long> lastTimes = new HashMap<>();
  private long lastRaw;
  private long time;

  /** A number that rises with each write. */
  long now() {
    return time;
  }

  void note(Effect effect) {
    lastTimes.put(effect, ++time);
  }

  /** Notes raw SQL, which can change any row. */
  void noteRaw() {
    lastRaw = ++time;
  }

  /** Whether a write that began after some time can have changed stored rows of a class. */
  boolean mayHaveChanged(TableModel table, long since, ManualTransaction transaction) {
    return time > since
        && (lastRaw > since
            || lastTimes.entrySet().stream()
                .anyMatch(
                    last -> last.getValue() > since && reaches(last.getKey(), table, transaction)));
  }

  private static boolean reaches(Effect effect, TableModel table, ManualTransaction transaction) {
    return !Collections.disjoint(
            Cascades.tableNames(effect.table().root()), Cascades.tableNames(table.root()))
        || new Cascades(effect, table, transaction).reachTheClass();
  }

  void clear() {
    lastTimes.clear();
    lastRaw = 0;
  }
}
