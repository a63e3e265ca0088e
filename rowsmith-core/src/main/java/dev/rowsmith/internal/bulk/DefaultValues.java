package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.api.RawSql;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** The values of the defaults that Rowsmith itself supplies. */
public final class DefaultValues {
  private final Clock clock;
  private @Nullable Instant now;

  public DefaultValues(Clock clock) {
    this.clock = clock;
  }

  /** The stored form of the time stamp, which is the same for the whole statement. */
  public Object stamp(Kind kind) {
    if (now == null) {
      now = clock.instant();
    }
    return kind == Kind.INSTANT ? now : LocalDateTime.ofInstant(now, clock.getZone());
  }

  /** What a write gives a column that it does not set; null if that is left to the database. */
  public @Nullable Node node(ColumnModel column, @Nullable ValueSource source, boolean trial) {
    if (source instanceof ValueSource.Supplied supplied) {
      return trial
          ? Nodes.raw(column.type(), "?")
          : Values.bind(column.type(), supplied.supplier().get());
    }
    return source instanceof ValueSource.Expression sql
        ? expression(column, sql)
        : source instanceof ValueSource.Stamp
            ? new Node.Bind(column.type(), stamp(column.kind()))
            : null;
  }

  static Node expression(ColumnModel column, ValueSource.Expression source) {
    return RawSql.portable(column.type(), source.sql());
  }
}
