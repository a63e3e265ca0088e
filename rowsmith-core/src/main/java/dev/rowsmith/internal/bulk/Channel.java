package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.statement.Route;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What all the pages of one write share on their way to the database. */
final class Channel implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.rowsmith");

  private final BulkWrite write;
  private final Syntax syntax;
  private final Call call;
  private final Attempt rowAttempt;
  private Route lastRoute = Route.SINGLE_ROW;
  private @Nullable PreparedStatement kept;
  private String keptSql = "";

  Channel(BulkWrite write, Syntax syntax, Call call) {
    this.write = write;
    this.syntax = syntax;
    this.call = call;
    this.rowAttempt =
        write.tree().options().tolerance() == null ? call.attempt() : call.attempt().goingOn();
  }

  BulkWrite write() {
    return write;
  }

  Syntax syntax() {
    return syntax;
  }

  Call call() {
    return call;
  }

  /** For failures of one row, which need not be the end of the write. */
  Attempt rowAttempt() {
    return rowAttempt;
  }

  WriteRoute choose(Run run) {
    WriteRoute route = RouteChoice.of(run, write, syntax, call.attempt()).chosen();
    lastRoute = route.id();
    if (LOG.isDebugEnabled()) {
      LOG.debug("Sending {} rows to {} by {}.", run.size(), run.target(), lastRoute);
    }
    return route;
  }

  Route lastRoute() {
    return lastRoute;
  }

  PreparedStatement reused(Link link, String sql, int rows) throws SQLException {
    if (kept == null || !keptSql.equals(sql)) {
      close();
      kept = link.prepare(sql, rows);
      keptSql = sql;
    } else {
      link.sending(sql, kept);
    }
    return kept;
  }

  /** The channel can still be used afterwards. */
  @Override
  public void close() {
    PreparedStatement statement = kept;
    kept = null;
    if (statement != null) {
      Link.quietly(statement::close);
    }
  }
}
