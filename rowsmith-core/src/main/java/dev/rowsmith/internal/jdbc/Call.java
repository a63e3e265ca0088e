package dev.rowsmith.internal.jdbc;

import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.model.TableModel;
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
  private final boolean begunUninterrupted = !Thread.currentThread().isInterrupted();
  private @Nullable Link link;
  private @Nullable Scope scope;
  private @Nullable Deadline deadline;
  private @Nullable Trail trail;
  private @Nullable Trail outerTrail;
  private @Nullable Attempt outerAttempt;

  private Call(Attempt attempt, @Nullable Function<Attempt, Link> lender, @Nullable Link link) {
    this.attempt = attempt;
    this.lender = lender;
    this.link = link;
  }

  public static Call borrowing(Function<Attempt, Link> lender, Attempt attempt) {
    return new Call(attempt, lender, null);
  }

  public static Call within(Link link, Attempt attempt) {
    link.lease().use();
    link.transaction().checkAlive(attempt);
    checkAllowed(link, attempt);
    Call call = new Call(attempt, null, link);
    call.outerAttempt = link.watch().swapAttempt(attempt);
    return call;
  }

  private static void checkAllowed(Link link, Attempt attempt) {
    if (attempt.writes() && link.transaction().isReadOnly()) {
      throw attempt.refusal(
          UnsupportedFeatureException::new,
          "the transaction is read-only. Write in one that is not");
    }
    if (link.transaction().isJoined() && attempt.writes() && attempt.table() != null) {
      checkMayJoin(link, attempt, attempt.table());
    }
  }

  /** Throws if a write is unsafe in the caller's transaction. */
  private static void checkMayJoin(Link link, Attempt attempt, TableModel table) {
    try {
      String objection =
          link.wire().objectionToJoining(link, table, attempt.effect() == Attempt.Effect.ADDS);
      if (objection != null) {
        throw attempt.refusal(UnsupportedFeatureException::new, objection);
      }
    } catch (SQLException e) {
      throw link.failure(attempt, e);
    }
  }

  public Attempt attempt() {
    return attempt;
  }

  /** The connection, for asking about it. To send anything, use one of the next two. */
  public Link link() {
    if (link == null) {
      link = Objects.requireNonNull(lender).apply(attempt);
      link.watch().swapAttempt(attempt);
      if (begunUninterrupted) {
        link.watch().heedInterrupts();
      }
      attach(link);
      if (attempt.writes()) {
        link.awaitTurn();
      }
      checkAllowed(link, attempt);
    }
    return link;
  }

  /**
   * Gives the call so much time from now, where null or zero is no limit, and any trail to note
   * what it sends in.
   */
  public void start(@Nullable Duration timeout, @Nullable Trail own) {
    deadline = timeout == null || timeout.isZero() ? null : new Deadline(timeout, attempt);
    trail = own;
    if (link != null) {
      attach(link);
    }
  }

  private void attach(Link held) {
    if (trail != null) {
      outerTrail = held.watch().swapTrail(trail);
    }
    Duration left = held.transaction().timeLeft();
    if (left != null
        && (deadline == null || Duration.ofNanos(deadline.nanosLeft()).compareTo(left) > 0)) {
      deadline = new Deadline(left.isNegative() ? Duration.ZERO : left, attempt);
    }
    if (deadline != null) {
      deadline.watch(held);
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
    link().transaction().checkAlive(attempt);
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
    return held.transaction().autoCommits() || harmless ? held : atomic();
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
    if (scope != null) {
      scope.commit();
    }
  }

  /** Undoes everything so far. The call may then start afresh. */
  public void undo() {
    if (scope != null) {
      scope.close();
      scope = null;
    }
  }

  @Override
  public void close() {
    try {
      undo();
    } finally {
      if (deadline != null) {
        deadline.close();
      }
      if (trail != null && link != null) {
        link.watch().swapTrail(outerTrail);
      }
      if (link != null) {
        link.watch().swapAttempt(outerAttempt);
        link.lease().endCall();
        if (lender != null) {
          link.close();
        }
      }
    }
  }
}
