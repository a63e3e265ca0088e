package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.ConstraintViolationException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.internal.jdbc.Scope;
import dev.rowsmith.internal.jdbc.TransactionMode;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.Trait;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes the user's objects one at a time, completes each into a row, and passes it on to be paged.
 *
 * <p>A row may have a write as one of its values. That write runs after the rows before it are
 * stored, so that what it sees does not depend on the page size. If bad rows are tolerated, the row
 * is then sent alone, and shares a savepoint with its write so that a reject undoes both.
 */
final class RowFeed implements AutoCloseable {
  /** Carries a failure of earlier rows past the handler for the current row's own. */
  private static final class EarlierFailure extends RuntimeException {
    EarlierFailure(RuntimeException cause) {
      super(null, cause, false, false);
    }
  }

  private final Channel channel;
  private final PageWriter writer;
  private final Rejects rejects;
  private final RowExpressions expressions;
  private final Pager pager;
  private final @Nullable ReadAhead ahead;
  private final Completer completer;
  private @Nullable Scope rowSavepoint;

  RowFeed(
      Channel channel,
      PageWriter writer,
      Rejects rejects,
      RowExpressions expressions,
      @Nullable ReadAhead ahead) {
    this.channel = channel;
    this.writer = writer;
    this.rejects = rejects;
    this.expressions = expressions;
    this.ahead = ahead;
    this.pager = ahead != null ? ahead.pager() : new Pager(channel.write().tree(), writer::write);
    this.completer =
        channel.write().completer(this::cell, channel.rowAttempt(), /* trial= */ false);
  }

  /** Reads and writes all the rows, and returns their number. */
  long run() throws SQLException {
    List<RowInput> inputs = channel.write().tree().inputs().toList();
    if (ahead == null) {
      for (RowInput input : inputs) {
        completer.expect(input.format());
        input.items().forEach(this::read);
      }
      pager.finish();
      return pager.position();
    }
    completer.expect(inputs.get(0).format());
    try {
      return ahead.run(this::read);
    } catch (DataException | ConstraintViolationException e) {
      // The server may yet refuse a row of an earlier page, which is then the one to name.
      writer.land();
      throw e;
    }
  }

  private void read(@Nullable Object item) {
    long position = pager.position();
    rejects.remember(item);
    @Nullable Object[] row;
    try {
      row = completer.complete(Pipeline.present(item, position, channel.rowAttempt()), position);
    } catch (EarlierFailure e) {
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    } catch (DataException | ConstraintViolationException e) {
      rejects.add(position, e);
      pager.skip();
      return;
    }
    pager.add(row, completer.metExpression());
    if (rowSavepoint != null) {
      sendGathered();
    }
    // Unless the row was rejected just now.
    if (rowSavepoint != null) {
      rowSavepoint.commit();
      rowSavepoint = null;
      rejects.onNextReject(null);
    }
  }

  private @Nullable Object cell(ColumnModel column, Node node) {
    // Readying it may call a scope's function, or need the connection.
    if (ahead != null) {
      ahead.requireCaller();
    }
    Node readied = expressions.ready(node, this::beforeWrite);
    if (readied.has(Trait.WRITE)) {
      throw Pipeline.noWritingCte(channel.syntax());
    }
    return Pipeline.cell(channel.write().tree(), column, readied, channel.syntax());
  }

  private void beforeWrite() {
    try {
      sendGathered();
    } catch (RuntimeException e) {
      throw new EarlierFailure(e);
    }
    // A write in a row must neither run twice, nor be undone while its value is kept.
    writer.neverStartAgain();
    if (rejects.areTolerated() && rowSavepoint == null) {
      Runnable forget = expressions.checkpoint();
      rowSavepoint =
          Scope.open(writer.holdTable(), TransactionMode.DEFAULT, channel.call().attempt());
      rejects.onNextReject(
          () -> {
            close();
            forget.run();
          });
    }
  }

  private void sendGathered() {
    pager.flush();
    if (ahead != null) {
      ahead.sendReady();
    }
    try {
      writer.land();
    } catch (SQLException e) {
      throw channel.call().failure(e);
    }
  }

  /** Undoes the current row's writes. */
  @Override
  public void close() {
    if (rowSavepoint != null) {
      rowSavepoint.close();
      rowSavepoint = null;
    }
  }
}
