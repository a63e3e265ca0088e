package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import java.util.List;

/** A write that has work of its own around each statement of another. */
interface DelegatingWrite extends BulkWrite {
  /** The write that reads and sends the rows. */
  BulkWrite sent();

  @Override
  default Completer completer(Completer.Expressions expressions, Attempt attempt, boolean trial) {
    return sent().completer(expressions, attempt, trial);
  }

  @Override
  default void checkFrom(long position, Attempt attempt) {
    sent().checkFrom(position, attempt);
  }

  @Override
  default List<WriteRoute> routes() {
    return sent().routes();
  }

  @Override
  default boolean takesOneStatement(Run run, Link link) {
    return false;
  }

  @Override
  default boolean mindsTriggers(Run run, WriteRoute route) {
    return true;
  }

  @Override
  default boolean contends() {
    return sent().contends();
  }
}
