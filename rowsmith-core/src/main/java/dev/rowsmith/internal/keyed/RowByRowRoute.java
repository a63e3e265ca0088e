package dev.rowsmith.internal.keyed;

import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.WriteRoute;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.render.InPlace;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.staged.StagedWrite;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Route;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A statement for each row, in order: in the driver's batch, or with a round trip each. */
public record RowByRowRoute(boolean batched) implements WriteRoute {
  /** The last two routes of any write by key. */
  public static final List<WriteRoute> BOTH =
      List.of(new RowByRowRoute(true), new RowByRowRoute(false));

  @Override
  public Route id() {
    return batched ? Route.BATCH : Route.SINGLE_ROW;
  }

  @Override
  public int worthwhileFrom() {
    return batched ? 2 : 1;
  }

  @Override
  public @Nullable String objection(Run run) {
    return batched ? run.unevenness() : null;
  }

  @Override
  public long send(Run run, Delivery delivery) throws SQLException {
    Change change = new Change(run, delivery.attempt());
    Link link = delivery.link();
    List<@Nullable Object[]> rows = run.page().rows();
    long count = 0;
    WriteTree each = change.statement(slot -> Template.cell(0, slot));
    if (run.unevenness() != null || InPlace.needsSteps(each, delivery.syntax())) {
      for (@Nullable Object[] row : rows) {
        WriteTree one = change.statement(slot -> Cell.node(row[slot.index()], slot.fit()));
        Link held = InPlace.needsSteps(one, delivery.syntax()) ? delivery.atomic() : link;
        count += new StagedWrite(held, delivery.syntax(), delivery.attempt()).count(one);
      }
      return count;
    }
    Template template =
        Template.of(
            run, id(), 1, "row", link.wire(), () -> StatementSql.render(delivery.syntax(), each));
    PreparedStatement statement =
        delivery.reused(template.sql() + run.facts().typesComment(), 0, List.of());
    boolean batch = batched && link.wire().countsBatches(link.connection());
    for (int r = 0; r < rows.size(); r++) {
      template.bind(statement, rows, r);
      if (batch) {
        statement.addBatch();
      } else {
        count += statement.executeUpdate();
      }
    }
    return batch ? IntStream.of(statement.executeBatch()).asLongStream().sum() : count;
  }
}
