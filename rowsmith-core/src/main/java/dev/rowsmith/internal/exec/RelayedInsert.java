package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.api.Projections;
import dev.rowsmith.internal.plan.Inserts;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.RowInput;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An insert whose query runs first, and whose rows are then inserted as any others are. */
final class RelayedInsert {

  /** Runs an insert of given rows. */
  interface Inserter {
    long run(InsertTree insert) throws SQLException;
  }

  private RelayedInsert() {}

  static long run(Inserts.Relay relay, Steps steps, Inserter inserter) throws SQLException {
    List<List<@Nullable Object>> rows =
        steps.step(
            Command.<List<List<@Nullable Object>>>listing(
                relay.query(), Projections.values(relay.query().outputs())));
    List<Function<Object, ?>> getters =
        IntStream.range(0, relay.columns().size())
            .<Function<Object, ?>>mapToObj(i -> row -> ((List<?>) row).get(i))
            .toList();
    return inserter.run(
        relay
            .insert()
            .adding(
                new RowInput(Items.of(rows), new RowInput.FromObjects(relay.columns(), getters))));
  }
}
