package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.tree.RawTree;
import java.sql.SQLException;

/** Runs a statement that is all the user's own SQL. */
record RawRunner(Engine engine, Call call, Sender sender) {
  /** Gives any rows to the results, and returns the number read or written. */
  long run(RawTree raw, Results<?> results) throws SQLException {
    if (raw.isPlainDml()) {
      return sender.send(raw, "", results);
    }
    // It may alter a table, and SQLite would give it the count of the write before it.
    engine.tables().forgetAll();
    long count = call.link().handOverFor(() -> sender.send(raw, "", results));
    return raw.outputs().isEmpty() ? 0 : count;
  }

  /** Whether the driver's batch can run it, and count its rows. */
  boolean canBeBatched(RawTree raw) {
    return raw.isPlainDml();
  }
}
