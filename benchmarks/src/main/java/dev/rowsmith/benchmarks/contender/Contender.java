package dev.rowsmith.benchmarks.contender;

import dev.rowsmith.benchmarks.workload.Item;
import dev.rowsmith.servers.ScratchDatabase;
import java.sql.SQLException;
import java.util.List;

/** One way to do one workload. */
public record Contender(String name, Role role, Opener opener) {
  /** What a contender's time is used for. */
  public enum Role {
    /** Rowsmith. */
    ROWSMITH,
    /** JDBC tuned by hand. */
    TUNED_JDBC,
    /** JDBC as it is usually written, on a default URL. */
    PLAIN_JDBC,
    /** Rowsmith without the difficulty that the workload is about. */
    UNHINDERED,
    /** Another library. */
    PEER;

    /** Whether it may be the baseline, which is the fastest of those that may. */
    public boolean mayBeBaseline() {
      return this == TUNED_JDBC || this == PLAIN_JDBC || this == UNHINDERED;
    }
  }

  /** Connects, and turns the input into what the contender takes. This is not timed. */
  @FunctionalInterface
  public interface Opener {
    Client open(ScratchDatabase database, List<Item> input) throws SQLException;
  }
}
