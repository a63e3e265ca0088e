package dev.rowsmith.benchmarks.contender;

import dev.rowsmith.benchmarks.workload.Job;
import org.sqlite.SQLiteOpenMode;

/** The driver settings that make writes faster. */
public final class Flags {
  /** PostgreSQL: prepares on the server, and reads results in binary, from the first execution. */
  public static final String BINARY = "prepareThreshold=-1";

  /** PostgreSQL: sends a batch of inserts as many-row statements. */
  public static final String REWRITE = "reWriteBatchedInserts=true";

  /** MariaDB: prepares on the server, and sends values in binary. */
  public static final String PREPARED = "useServerPrepStmts=true";

  /**
   * MariaDB: sends a batch as one command. By default the driver does so only for plain inserts.
   */
  public static final String BULK = PREPARED + "&useBulkStmts=true";

  /** SQLite: no mutex around each call. */
  public static final String NO_MUTEX =
      "open_mode="
          + (SQLiteOpenMode.READWRITE.flag
              | SQLiteOpenMode.OPEN_URI.flag
              | SQLiteOpenMode.NOMUTEX.flag);

  /** SQLite: no query for the key after each insert either. */
  public static final String LEAN = NO_MUTEX + "&jdbc.get_generated_keys=false";

  private Flags() {}

  /** For a library that sends the driver's batches. */
  public static String forBatches(Job job) {
    return switch (job.engine()) {
      case POSTGRESQL -> REWRITE;
      case MARIADB -> BULK;
      case MYSQL -> throw job.notMeasured();
      case SQLITE -> job.work().givesKeys() ? NO_MUTEX : LEAN;
    };
  }
}
