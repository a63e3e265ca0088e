package dev.rowsmith.error;

import dev.rowsmith.internal.session.FailedObject;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A failure of Rowsmith or of the database. Subclasses name the causes that a program may want to
 * handle; this class itself is thrown for the rest, such as a full disk.
 *
 * <p>The message holds no bound values unless the settings allow it. The cause, where there is one,
 * is the driver's exception, whose message may.
 */
public class RowsmithException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorDetails details;

  /** Makes an exception. */
  public RowsmithException(String message, ErrorDetails details, @Nullable Throwable cause) {
    super(message, cause);
    this.details = details;
  }

  /** The statement that failed, with placeholders for its values. Empty if nothing was sent. */
  public final Optional<String> sql() {
    return Optional.ofNullable(details.sql);
  }

  /** The name of the table concerned. */
  public final Optional<String> table() {
    return Optional.ofNullable(details.table);
  }

  /** The name of the column concerned, where there is exactly one. */
  public final Optional<String> column() {
    return Optional.ofNullable(details.column);
  }

  /** The name of the constraint that was broken. */
  public final Optional<String> constraint() {
    return Optional.ofNullable(details.constraint);
  }

  /** The object at fault, where a session's flush fails because of one. */
  public final Optional<Object> entity() {
    for (Throwable note : getSuppressed()) {
      if (note instanceof FailedObject failed) {
        return Optional.ofNullable(failed.entity());
      }
    }
    return Optional.empty();
  }

  /** The position of the input row at fault, from 0. */
  public final OptionalLong position() {
    return details.position == null ? OptionalLong.empty() : OptionalLong.of(details.position);
  }
}
