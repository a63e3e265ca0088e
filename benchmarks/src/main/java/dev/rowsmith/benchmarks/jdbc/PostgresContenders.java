package dev.rowsmith.benchmarks.jdbc;

import static dev.rowsmith.benchmarks.jdbc.Jdbc.plain;
import static dev.rowsmith.benchmarks.jdbc.Jdbc.tuned;
import static dev.rowsmith.benchmarks.jdbc.Shape.CHANGE;
import static dev.rowsmith.benchmarks.jdbc.Shape.FRESH;
import static dev.rowsmith.benchmarks.jdbc.Shape.KEYED;

import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.workload.Work;
import java.util.List;

/** JDBC on PostgreSQL. */
public final class PostgresContenders {
  /** Prepares on the server, and reads results in binary, from the first execution. */
  private static final String BINARY = "prepareThreshold=-1";

  private static final String INSERT = FRESH.insertInto() + "SELECT * FROM source";
  private static final String UPSERT =
      KEYED.insertInto() + "SELECT * FROM source" + Shape.onConflict();
  private static final String UPDATE =
      "UPDATE item SET quantity = source.quantity FROM source WHERE item.id = source.id";

  private PostgresContenders() {}

  public static List<Contender> of(Work work) {
    return switch (work) {
      case INSERT ->
          List.of(
              tuned("binary COPY", "", BinaryCopy::insert),
              unnest(FRESH, INSERT, 5_000),
              plain(Batch.of(FRESH, FRESH.insert(1), Pages.ALL)));
      case INSERT_KEYS ->
          List.of(
              tuned("sequence, then binary COPY", BINARY, BinaryCopy::insertWithKeys),
              tuned(
                  "unnest x 5000, RETURNING",
                  BINARY,
                  Unnest.of(FRESH, INSERT + " RETURNING id", 5_000, KeyReader.RETURNING)),
              plain(Batch.insertWithGeneratedKeys()));
      case REJECTS -> List.of();
      case UPSERT ->
          List.of(
              unnest(KEYED, UPSERT, 1_000),
              unnest(KEYED, UPSERT, 5_000),
              unnest(KEYED, UPSERT, 50_000),
              tuned("COPY to a temporary table", "", BinaryCopy.staged(KEYED, UPSERT)),
              plain(Batch.of(KEYED, KEYED.insert(1) + Shape.onConflict(), Pages.ALL)));
      case UPDATE ->
          List.of(
              unnest(CHANGE, UPDATE, 1_000),
              unnest(CHANGE, UPDATE, 5_000),
              unnest(CHANGE, UPDATE, 50_000),
              tuned("COPY to a temporary table", "", BinaryCopy.staged(CHANGE, UPDATE)),
              plain(Batch.of(CHANGE, Shape.UPDATE, Pages.ALL)));
    };
  }

  private static Contender unnest(Shape shape, String sql, int pageSize) {
    return tuned("unnest x " + pageSize, "", Unnest.of(shape, sql, pageSize, KeyReader.NONE));
  }
}
