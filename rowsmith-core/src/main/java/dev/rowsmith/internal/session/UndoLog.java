package dev.rowsmith.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * How to take back what a session did to its objects, for when the database takes back the writes.
 * A part of the log is opened for each statement and savepoint, and is then kept or undone.
 */
final class UndoLog {
  /** A step that a rollback of the whole transaction needs too. */
  @FunctionalInterface
  interface Lasting {
    /** Only a rollback of the whole transaction discards the user's edits. */
    void undo(boolean discardsEdits);
  }

  /** The start of a part, and how many writes the connection had run by then. */
  record Mark(int position, long writes) {}

  /** A step is skipped unless its count of writes is higher than the mark's. */
  private record Step(Lasting action, boolean lasts, long writes) {}

  private final List<Step> steps = new ArrayList<>();
  private final LongSupplier writes;
  private int depth;
  private long writesBeforeOutermost;

  UndoLog(LongSupplier writes) {
    this.writes = writes;
  }

  /** Notes a step that is needed until the outermost statement or savepoint ends. */
  void add(Runnable undo) {
    if (depth > 0) {
      steps.add(new Step(unused -> undo.run(), false, Long.MAX_VALUE));
    }
  }

  /** Notes a step that is needed until the transaction ends. */
  void addLasting(Lasting undo) {
    steps.add(new Step(undo, true, Long.MAX_VALUE));
  }

  /** Notes how to take back a read. That is done only if a write before it is taken back. */
  void addRead(Runnable undo) {
    if (depth > 0 && writes.getAsLong() > writesBeforeOutermost) {
      steps.add(new Step(unused -> undo.run(), false, writes.getAsLong()));
    }
  }

  Mark open() {
    Mark mark = new Mark(steps.size(), writes.getAsLong());
    if (depth++ == 0) {
      writesBeforeOutermost = mark.writes();
    }
    return mark;
  }

  void keep(Mark mark) {
    if (--depth == 0 && mark.position() < steps.size()) {
      steps.subList(mark.position(), steps.size()).removeIf(step -> !step.lasts());
    }
  }

  void undo(Mark mark) {
    depth--;
    undo(mark, /* discardsEdits= */ false);
  }

  void undoTransaction() {
    undo(new Mark(0, 0), /* discardsEdits= */ true);
  }

  private void undo(Mark mark, boolean discardsEdits) {
    for (int i = steps.size() - 1; i >= mark.position(); i--) {
      if (steps.get(i).writes() > mark.writes()) {
        steps.get(i).action().undo(discardsEdits);
      }
    }
    steps.subList(Math.min(mark.position(), steps.size()), steps.size()).clear();
  }

  void clear() {
    steps.clear();
  }
}
