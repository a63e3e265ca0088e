package dev.rowsmith.benchmarks.jdbc;

import static dev.rowsmith.benchmarks.jdbc.Jdbc.plain;
import static dev.rowsmith.benchmarks.jdbc.Shape.CHANGE;
import static dev.rowsmith.benchmarks.jdbc.Shape.FRESH;
import static dev.rowsmith.benchmarks.jdbc.Shape.KEYED;

import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.workload.Work;
import java.util.List;
import org.sqlite.SQLiteOpenMode;

/** JDBC on SQLite. A batch gives no keys, so the insert with keys has no plain contender. */
public final class SqliteContenders {
  /** No query for the key after each insert, and no mutex around each call. */
  private static final String FLAGS =
      "jdbc.get_generated_keys=false&open_mode="
          + (SQLiteOpenMode.READWRITE.flag | SQLiteOpenMode.NOMUTEX.flag);

  private SqliteContenders() {}

  public static List<Contender> of(Work work) {
    return switch (work) {
      case INSERT ->
          List.of(
              tuned("VALUES x 50", ManyRows.insert(50, KeyReader.NONE)),
              tuned("VALUES x 200", ManyRows.insert(200, KeyReader.NONE)),
              tuned("VALUES x 1000", ManyRows.insert(1_000, KeyReader.NONE)),
              plain(Batch.of(FRESH, FRESH.insert(1), Pages.ALL)));
      case INSERT_KEYS ->
          List.of(
              tuned("VALUES x 100, RETURNING", ManyRows.insert(100, KeyReader.RETURNING)),
              tuned("VALUES x 100, last key", ManyRows.insert(100, KeyReader.FROM_LAST)),
              tuned("VALUES x 500, last key", ManyRows.insert(500, KeyReader.FROM_LAST)));
      case REJECTS -> List.of();
      case UPSERT ->
          List.of(
              tuned("VALUES x 50", ManyRows.of(KEYED, SqliteContenders::upsert, 50)),
              tuned("VALUES x 200", ManyRows.of(KEYED, SqliteContenders::upsert, 200)),
              tuned("VALUES x 1000", ManyRows.of(KEYED, SqliteContenders::upsert, 1_000)),
              plain(Batch.of(KEYED, upsert(1), Pages.ALL)));
      case UPDATE ->
          List.of(
              tuned("batch x 1000", Batch.of(CHANGE, Shape.UPDATE, 1_000)),
              tuned(
                  "join to VALUES x 200", ManyRows.of(CHANGE, SqliteContenders::updateByJoin, 200)),
              plain(Batch.of(CHANGE, Shape.UPDATE, Pages.ALL)));
    };
  }

  private static Contender tuned(String name, Way way) {
    return Jdbc.tuned(name, FLAGS, way);
  }

  private static String upsert(int rows) {
    return KEYED.insert(rows) + Shape.onConflict();
  }

  private static String updateByJoin(int rows) {
    return "UPDATE item SET quantity = source.column1 FROM ("
        + CHANGE.values(rows)
        + ") AS source WHERE item.id = source.column2";
  }
}
