package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.ValuesSql;
import dev.rowsmith.internal.bulk.WriteRoute;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.statement.Route;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The driver's batch, which it sends as one command with the values in binary. */
final class BulkRoute implements WriteRoute {
  @Override
  public Route id() {
    return Route.BATCH;
  }

  @Override
  public int worthwhileFrom() {
    return 50;
  }

  @Override
  public @Nullable String objection(Run run) {
    if (run.objectionToBareData() != null) {
      return run.objectionToBareData();
    }
    if (!run.returned().isEmpty()) {
      return "a batch returns no rows";
    }
    return run.facts().altersRows() != null
        ? run.facts().altersRows() + ", and a batch does not count the rows it stores"
        : run.unevenness();
  }

  @Override
  public long send(Run run, Delivery delivery) throws SQLException {
    ValuesSql sql = new ValuesSql(run, delivery, Rendered.of(""));
    try (PreparedStatement statement =
        delivery.link().prepare(sql.text(run.page().rows().subList(0, 1)))) {
      for (Page piece : run.page().split(run.size(), run.facts().maxStatementBytes())) {
        sql.addBatch(statement, piece);
        statement.executeBatch();
      }
    }
    // With no trigger and no IGNORE, each row is stored or the batch fails. The driver may say only
    // "unknown".
    return run.size();
  }
}
