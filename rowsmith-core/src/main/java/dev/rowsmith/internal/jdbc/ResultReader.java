package dev.rowsmith.internal.jdbc;

import dev.rowsmith.error.ConnectionException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Runs a query, and reads the stored values of its rows. If the connection is needed for something
 * else meanwhile, the rest of the rows can be set aside in a {@link RowSpool}.
 */
public final class ResultReader implements AutoCloseable {
  private final Link link;
  private final Attempt attempt;
  private final ResultSet rows;
  private final RowDecoder decoder;
  private @Nullable RowSpool spool;
  private @Nullable Iterator<@Nullable Object[]> spooled;

  /** What ended the setting aside. It is thrown once the rows before it have been read. */
  private @Nullable Exception failure;

  private boolean holdsConnection;

  public ResultReader(Link link, PreparedStatement statement, RowDecoder decoder, Attempt attempt)
      throws SQLException {
    this.link = link;
    this.attempt = attempt;
    this.decoder = decoder;
    try {
      this.rows = statement.executeQuery();
    } catch (SQLException | OutOfMemoryError e) {
      abandonIfOutOfMemory(e);
      throw e;
    }
  }

  /**
   * A driver that stopped halfway through a packet would wait for ever for the next one. It may
   * also have wrapped the error, according to where it stopped.
   */
  private void abandonIfOutOfMemory(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError error && link.wire().losesItsPlaceWithoutMemory()) {
        link.lease().abort();
        link.transaction()
            .lose(
                attempt.refusal(
                    ConnectionException::new,
                    "the heap ran out while its rows were read, so the connection was closed"));
        throw error;
      }
    }
  }

  public ResultSetMetaData columns() throws SQLException {
    return rows.getMetaData();
  }

  /** The next row, in the given array or in a new one; null if there is none. */
  public @Nullable Object @Nullable [] next(@Nullable Object @Nullable [] reused)
      throws SQLException {
    if (spool == null) {
      return read(reused);
    }
    if (spooled == null) {
      spooled = spool.iterator();
    }
    if (spooled.hasNext()) {
      return spooled.next();
    }
    if (failure instanceof SQLException e) {
      throw e;
    }
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    return null;
  }

  private @Nullable Object @Nullable [] read(@Nullable Object @Nullable [] reused)
      throws SQLException {
    try {
      if (!rows.next()) {
        return null;
      }
    } catch (SQLException | OutOfMemoryError e) {
      abandonIfOutOfMemory(e);
      throw e;
    }
    return reused == null ? decoder.read(rows) : decoder.read(rows, reused);
  }

  /** Has the rest of the rows set aside before anything else is sent on the connection. */
  public void setAsideWhenNeeded() {
    holdsConnection = true;
    link.lease().beforeNextUse(this::setAside);
  }

  /** Takes the rest of the rows from the driver, and so frees the connection. */
  public void setAside() {
    holdsConnection = false;
    spool = new RowSpool(attempt);
    try (rows) {
      for (@Nullable Object[] row = read(null); row != null; row = read(null)) {
        link.checkTime();
        spool.add(row);
      }
    } catch (SQLException | RuntimeException e) {
      failure = e;
    }
  }

  @Override
  public void close() throws SQLException {
    if (holdsConnection) {
      link.lease().beforeNextUse(null);
    }
    if (spool != null) {
      spool.close();
    }
    rows.close();
  }
}
