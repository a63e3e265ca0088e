package dev.rowsmith.statement;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.bulk.Rejects;
import org.jspecify.annotations.Nullable;

/** An input row that was not written. */
public sealed interface Reject permits Rejects.Rejected {
  /** Its position in the input, from 0. */
  long position();

  /** The row, entity, map or other object, as it was given. */
  @Nullable Object row();

  /** What writing it alone, after the rows before it, would have thrown. */
  RowsmithException cause();
}
