package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.api.RawSql;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.value.Numbers;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of the defaults that Rowsmith itself supplies. */
public final class DefaultValues {
  private final Clock clock;
  private @Nullable Instant now;

  public DefaultValues(Clock clock) {
    this.clock = clock;
  }

  /** The stored form of the time stamp, which is the same for the whole statement. */
  private Object stamp(Kind kind) {
    if (now == null) {
      now = clock.instant();
    }
    return kind == Kind.INSTANT ? now : LocalDateTime.ofInstant(now, clock.getZone());
  }

  /** What an insert gives a column that it does not set; null if that is left to the database. */
  public @Nullable Node onInsert(ColumnModel column, boolean trial) {
    return column.isVersion()
        ? new Node.Bind(column.type(), Numbers.convert(0, column.kind()))
        : node(column, column.onInsert(), trial);
  }

  /** The same for an update, of a column that has an on-update default. */
  public Node onUpdate(Node.ColumnRef ref, boolean trial) {
    ColumnModel column = ref.column();
    return column.isVersion()
        ? computedOnUpdate(ref)
        : Objects.requireNonNull(node(column, column.onUpdate(), trial));
  }

  /** An on-update default that the database works out: the next version, or SQL. */
  public static Node computedOnUpdate(Node.ColumnRef ref) {
    return ref.column().onUpdate() instanceof ValueSource.Expression sql
        ? RawSql.portable(ref.type(), sql.sql())
        : Node.Apply.of(
            Op.PLUS, ref.type(), ref, new Node.Bind(ref.type(), Numbers.convert(1, ref.kind())));
  }

  private @Nullable Node node(ColumnModel column, @Nullable ValueSource source, boolean trial) {
    if (source instanceof ValueSource.Supplied supplied) {
      return trial
          ? Nodes.raw(column.type(), "?")
          : Values.bind(column.type(), supplied.supplier().get());
    }
    return source instanceof ValueSource.Expression sql
        ? RawSql.portable(column.type(), sql.sql())
        : source instanceof ValueSource.Stamp
            ? new Node.Bind(column.type(), stamp(column.kind()))
            : null;
  }
}
