package dev.rowsmith.internal.jdbc;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.UnsupportedFeatureException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run of a statement. It takes a connection only when there is something to send, and makes all
 * that is sent atomic. Closing it undoes whatever was not committed.
 */
public final class Call implements AutoCloseable {
  private final Attempt attempt;
  private final @Nullable Function<Attempt, Link> lender;
  private @Nullable Link link;
  private @Nullable Scope scope;
  private @Nullable Deadline deadline;

  private Call(Attempt attempt, @Nullable Function<Attempt, Link> lender, @Nullable Link link) {
    this.attempt = attempt;
    this.lender = lender;
    this.link = link;
  }

  public static Call borrowing(Function<Attempt, Link> lender, Attempt attempt) {
    return new Call(attempt, lender, null);
  }

  public static Call within(Link link, Attempt attempt) {
    link.checkAlive(attempt);
    if (attempt.writes() && link.isReadOnly()) {
      throw attempt.refusal(
          UnsupportedFeatureException::new,
          "the transaction is read-only. Write in one that is not");
    }
    link.checkMayJoin(attempt);
    return new Call(attempt, null, link);
  }

  public Attempt attempt() {
    return attempt;
  }

  /** The connection, for asking about it. To send anything, use one of the next two. */
  public Link link() {
    if (link == null) {
      link = Objects.requireNonNull(lender).apply(attempt);
      if (deadline != null) {
        deadline.watch(link);
      }
      if (attempt.writes()) {
        link.awaitTurn();
      }
      link.checkMayJoin(attempt);
    }
    return link;
  }

  /** Gives the call so much time from now. Null or zero is no limit. */
  public void limit(@Nullable Duration timeout) {
    if (timeout != null && !timeout.isZero()) {
      deadline = new Deadline(timeout, attempt);
      if (link != null) {
        deadline.watch(link);
      }
    }
  }

  /** A commit or a rollback must not be cancelled. */
  private void stopClock() {
    if (deadline != null) {
      deadline.close();
      deadline = null;
    }
  }

  /** The connection, in a transaction or under a savepoint of this call's. */
  public Link atomic() {
    if (scope == null) {
      scope =
          Scope.open(
              link(),
              attempt.writes() ? TransactionMode.DEFAULT : TransactionMode.READING,
              attempt);
    }
    link().checkAlive(attempt);
    return link();
  }

  /**
   * The connection, for reads and for one write that nothing can fail after. That spares a
   * transaction.
   */
  public Link forOneStatement() {
    Link held = link();
    boolean harmless =
        held.inTransaction() && !attempt.writes() && !held.wire().failureAbortsTransaction();
    return held.autoCommits() || harmless ? held : atomic();
  }

  /** Whether the call may have written anything yet. */
  public boolean hasStarted() {
    return scope != null;
  }

  /** Whether the call runs inside a transaction that it did not start. */
  public boolean joinsTransaction() {
    return scope == null ? link().inTransaction() : scope instanceof SavepointScope;
  }

  public RowsmithException failure(SQLException cause) {
    return link().failure(attempt, cause);
  }

  public void commit() {
    stopClock();
    if (scope != null) {
      scope.commit();
    }
  }

  /** Undoes everything so far. The call may then start afresh. */
  public void undo() {
    if (deadline != null) {
      deadline.close();
    }
    if (scope != null) {
      scope.close();
      scope = null;
    }
    if (deadline != null && link != null) {
      deadline.watch(link);
    }
  }

  @Override
  public void close() {
    try {
      stopClock();
      undo();
    } finally {
      if (lender != null && link != null) {
        link.close();
      }
    }
  }
}
