package dev.rowsmith.benchmarks.jdbc;

import static dev.rowsmith.benchmarks.jdbc.Jdbc.plain;
import static dev.rowsmith.benchmarks.jdbc.Jdbc.tuned;
import static dev.rowsmith.benchmarks.jdbc.Shape.CHANGE;
import static dev.rowsmith.benchmarks.jdbc.Shape.FRESH;
import static dev.rowsmith.benchmarks.jdbc.Shape.KEYED;

import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.workload.Work;
import java.util.List;

/** JDBC on MariaDB. "Prepared" is on the server, with values in binary; else they go as text. */
public final class MariaDbContenders {
  private static final String PREPARED = "useServerPrepStmts=true";

  /** Sends a batch as one command. By default the driver does so only for plain inserts. */
  private static final String BULK = PREPARED + "&useBulkStmts=true";

  private static final String ON_DUPLICATE =
      " ON DUPLICATE KEY UPDATE " + FRESH.columns().replaceAll("\\w+", "$0 = VALUES($0)");

  /** The driver sends an upsert row by row if it sees one. The server runs this kind of comment. */
  private static final String BULK_UPSERT = KEYED.insert(1) + " /*!" + ON_DUPLICATE + " */";

  private MariaDbContenders() {}

  public static List<Contender> of(Work work) {
    return switch (work) {
      case INSERT ->
          List.of(
              tuned("bulk batch x 5000", BULK, Batch.of(FRESH, FRESH.insert(1), 5_000)),
              tuned("prepared VALUES x 1000", PREPARED, ManyRows.insert(1_000, KeyReader.NONE)),
              tuned("LOAD DATA LOCAL", "allowLocalInfile=true", LoadData::insert),
              plain(Batch.of(FRESH, FRESH.insert(1), Pages.ALL)));
      case INSERT_KEYS -> {
        Way returning = ManyRows.insert(1_000, KeyReader.RETURNING);
        Way counting = ManyRows.insert(1_000, KeyReader.FROM_FIRST);
        yield List.of(
            tuned("VALUES x 1000, RETURNING", "", returning),
            tuned("prepared VALUES x 1000, RETURNING", PREPARED, returning),
            tuned("prepared VALUES x 1000, first key", PREPARED, counting),
            plain(Batch.insertWithGeneratedKeys()));
      }
      case REJECTS -> List.of();
      case UPSERT -> {
        Way values = ManyRows.of(KEYED, MariaDbContenders::upsert, 1_000);
        yield List.of(
            tuned("VALUES x 1000", "", values),
            tuned("prepared VALUES x 1000", PREPARED, values),
            tuned("bulk batch x 5000", BULK, Batch.of(KEYED, BULK_UPSERT, 5_000)),
            plain(Batch.of(KEYED, upsert(1), Pages.ALL)));
      }
      case UPDATE -> {
        Way join = ManyRows.of(CHANGE, MariaDbContenders::updateByJoin, 1_000);
        yield List.of(
            tuned("join to VALUES x 1000", "", join),
            tuned("join to prepared VALUES x 1000", PREPARED, join),
            tuned("bulk batch x 5000", BULK, Batch.of(CHANGE, Shape.UPDATE, 5_000)),
            plain(Batch.of(CHANGE, Shape.UPDATE, Pages.ALL)));
      }
    };
  }

  private static String upsert(int rows) {
    return KEYED.insert(rows) + ON_DUPLICATE;
  }

  /** The empty select gives the inline rows their column names and types. */
  private static String updateByJoin(int rows) {
    return "UPDATE (SELECT quantity, id FROM item WHERE false UNION ALL "
        + CHANGE.values(rows)
        + ") AS source STRAIGHT_JOIN item ON item.id = source.id"
        + " SET item.quantity = source.quantity";
  }
}
