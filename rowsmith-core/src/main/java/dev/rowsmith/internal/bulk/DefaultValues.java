package dev.rowsmith.internal.bulk;

import dev.rowsmith.internal.api.RawSql;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.Node;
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

  public static Node expression(ColumnModel column, ValueSource.Expression source) {
    return RawSql.portable(column.type(), source.sql());
  }
}
