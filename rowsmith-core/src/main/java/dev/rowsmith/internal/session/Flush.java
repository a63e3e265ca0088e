package dev.rowsmith.internal.session;

import dev.rowsmith.internal.exec.ManualTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a session's pending changes, and then whatever its hooks have changed meanwhile. */
final class Flush {
  private static final int MOST_ROUNDS = 25;

  private final Tracker tracker;
  private final ManualTransaction transaction;
  private final Rereads rereads;
  private final Writer writer;
  private final List<Round> rounds = new ArrayList<>();

  Flush(Tracker tracker) {
    this.tracker = tracker;
    this.transaction = tracker.transaction();
    this.rereads = tracker.newRereads();
    this.writer = new Writer(tracker, rereads);
  }

  /** If it fails, the objects are as they were, and their changes are still pending. */
  void write(Round first) {
    tracker.watching(rereads, () -> transaction.transaction().inTransaction(tx -> rounds(first)));
  }

  private int rounds(Round first) {
    for (Round round = first; !round.isEmpty(); round = round.next()) {
      if (rounds.size() == MOST_ROUNDS) {
        throw new IllegalStateException(
            "Hooks have changed the session "
                + MOST_ROUNDS
                + " times over in one flush. Keep a hook from causing the write that it is for.");
      }
      rounds.add(round);
      round.write(writer);
      if (!transaction.callsBack()) {
        break;
      }
    }
    return rounds.size();
  }

  /** Reads the objects whose rows an interceptor or a foreign key's action may have changed. */
  void finish() {
    if (writer.wasOverruled()) {
      tracker.loader.recheck(
          rounds.stream()
              .flatMap(round -> Stream.concat(round.added.stream(), round.maybeChanged.stream()))
              .filter(Entry::hasRow)
              .distinct()
              .toList());
    }
    rereads.finish();
  }
}
