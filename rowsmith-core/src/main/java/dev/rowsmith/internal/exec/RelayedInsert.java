package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.jdbc.RowSpool;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.plan.Inserts;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Outcome;
import dev.rowsmith.internal.tree.RowInput;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * An insert whose query runs first, and whose rows are then inserted as any others are. They wait
 * in a {@link RowSpool}, since the query must end before the first is written.
 */
final class RelayedInsert {

  /** Runs an insert of given rows. */
  interface Inserter {
    long run(InsertTree insert) throws SQLException;
  }

  /** A row of the spool, and its position. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Row(@Nullable Object[] stored, long position) {}

  private record Place(long row, int column) {}

  private final List<ColumnModel> columns;
  private final boolean inFamily;
  private final RowSpool spool;

  /** The values that a converter refused. The insert tries them again, and names their rows. */
  private final Map<Place, Object> refused = new HashMap<>();

  private long count;

  private RelayedInsert(Inserts.Relay relay, RowSpool spool) {
    this.columns = relay.columns();
    this.inFamily = relay.insert().table().family() != null;
    this.spool = spool;
  }

  static long run(Inserts.Relay relay, Steps steps, Inserter inserter) throws SQLException {
    try (RowSpool spool = new RowSpool(steps.attempt())) {
      RelayedInsert rows = new RelayedInsert(relay, spool);
      Consumer<@Nullable Object[]> keep = rows::keep;
      var unused = steps.step(Command.values(relay.query()).<Long>giving(new Outcome.Each(keep)));
      return inserter.run(relay.insert().adding(rows.input()));
    }
  }

  private void keep(@Nullable Object[] values) {
    @Nullable Object[] stored = new Object[columns.size()];
    for (int i = 0; i < stored.length; i++) {
      Object value = values[i];
      if (value != null) {
        try {
          Object converted = columns.get(i).type().toStored(value);
          // A converter may reuse its buffer.
          stored[i] = converted instanceof byte[] bytes ? bytes.clone() : converted;
        } catch (BadValue e) {
          refused.put(new Place(count, i), value);
        }
      }
    }
    spool.add(stored);
    count++;
  }

  private RowInput input() {
    Iterable<Row> rows =
        () -> {
          Iterator<@Nullable Object[]> stored = spool.iterator();
          return LongStream.range(0, count).mapToObj(r -> new Row(stored.next(), r)).iterator();
        };
    List<Function<Object, ?>> getters =
        IntStream.range(0, columns.size())
            .<Function<Object, ?>>mapToObj(i -> row -> value((Row) row, i))
            .toList();
    return new RowInput(
        // The faster routes need to know how many rows there are.
        Items.of(
            spool.isInMemory() ? StreamSupport.stream(rows.spliterator(), false).toList() : rows),
        new RowInput.FromObjects(columns, getters));
  }

  private @Nullable Object value(Row row, int column) {
    Object stored = row.stored()[column];
    if (stored == null) {
      return refused.isEmpty() ? null : refused.get(new Place(row.position(), column));
    }
    TypeModel<?> type = columns.get(column).type();
    // The user's converter has run already. A family's rows are compared as Java values.
    return type.hasUsersConverter() && !inFamily
        ? Terms.plain(new Node.Bind(type, stored))
        : type.fromStored(stored);
  }
}
