package dev.rowsmith.benchmarks.growth;

import dev.rowsmith.Database;

/**
 * A job that can be given any size.
 *
 * @param size the smaller of the two that it is timed at
 */
record GrowingJob(String name, int size, Work work) {
  /** Fills the empty tables, and then has the stopwatch time the job itself. */
  interface Work {
    void run(Database db, int size, Stopwatch stopwatch);
  }

  /** Times the part of a job that counts. */
  interface Stopwatch {
    void time(Runnable part);
  }
}
