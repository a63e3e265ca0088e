package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Readback;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.ValuesSql;
import dev.rowsmith.internal.bulk.WriteRoute;
import dev.rowsmith.statement.Route;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A statement for each row, sent by the driver without waiting for the answers, which come in
 * order.
 */
final class PipelinedRoute implements WriteRoute {
  @Override
  public Route id() {
    return Route.BATCH;
  }

  @Override
  public int worthwhileFrom() {
    return 2;
  }

  @Override
  public @Nullable String objection(Run run) {
    return PostgresFacts.of(run).hasRules() ? "the table has a rule on insert" : run.unevenness();
  }

  @Override
  public long send(Run run, Delivery delivery) throws SQLException {
    Readback readback = new Readback(run, delivery, /* shared= */ false);
    // With any RETURNING the driver leaves the statements apart, even under reWriteBatchedInserts,
    // and counts each.
    ValuesSql sql = new ValuesSql(run, delivery, readback.clause(/* always= */ true));
    Page page = run.page();
    String text = sql.text(page.rows().subList(0, 1));
    delivery.link().sending(text);
    try (PreparedStatement statement =
        delivery
            .link()
            .connection()
            .prepareStatement(text, java.sql.Statement.RETURN_GENERATED_KEYS)) {
      sql.addBatch(statement, page);
      int[] counts = statement.executeBatch();
      if (readback.isWanted()) {
        Iterator<@Nullable Object[]> returned;
        try (ResultSet rows = statement.getGeneratedKeys()) {
          returned = readback.read(rows).iterator();
        }
        for (int r = 0; r < counts.length; r++) {
          if (counts[r] == 1) {
            delivery.add(returned.next());
          } else {
            readback.missed(page.slice(r, r + 1), counts[r]);
          }
        }
      }
      return IntStream.of(counts).sum();
    }
  }
}
