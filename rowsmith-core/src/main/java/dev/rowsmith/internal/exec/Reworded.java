package dev.rowsmith.internal.exec;

import dev.rowsmith.error.CheckViolationException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.ExclusionViolationException;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.NotNullViolationException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.ScopeViolationException;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.internal.jdbc.Attempt;
import java.util.Map;

/** Makes a failure of one statement into that of the call which it was a part of. */
final class Reworded {
  private static final Map<Class<?>, Attempt.Exceptions> TYPES =
      Map.ofEntries(
          Map.entry(UniqueViolationException.class, UniqueViolationException::new),
          Map.entry(ForeignKeyViolationException.class, ForeignKeyViolationException::new),
          Map.entry(NotNullViolationException.class, NotNullViolationException::new),
          Map.entry(CheckViolationException.class, CheckViolationException::new),
          Map.entry(ExclusionViolationException.class, ExclusionViolationException::new),
          Map.entry(ScopeViolationException.class, ScopeViolationException::new),
          Map.entry(DataException.class, DataException::new),
          Map.entry(NotFoundException.class, NotFoundException::new),
          Map.entry(StaleVersionException.class, StaleVersionException::new),
          Map.entry(TooManyRowsException.class, TooManyRowsException::new),
          Map.entry(MappingException.class, MappingException::new),
          Map.entry(RowsmithException.class, RowsmithException::new));

  private Reworded() {}

  /** The same failure, with another message and row. One that is not about a row stays as it is. */
  static RowsmithException of(RowsmithException failure, String message, long row) {
    Attempt.Exceptions type = TYPES.get(failure.getClass());
    ErrorDetails details =
        ErrorDetails.NONE
            .sql(failure.sql().orElse(null))
            .table(failure.table().orElse(null))
            .column(failure.column().orElse(null))
            .constraint(failure.constraint().orElse(null))
            .position(row);
    return type == null ? failure : type.make(message, details, failure.getCause());
  }
}
