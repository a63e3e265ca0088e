package dev.rowsmith.internal.exec;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.shortcut.StoredKeys;
import dev.rowsmith.internal.tree.Node;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rounds a key as a write does, for a real column that may keep fewer digits than its mapping says.
 * Only a value with a fraction needs the table's facts.
 */
record RealKeys(Engine engine, Function<Attempt, Call> calls) implements StoredKeys {
  @Override
  public Node.Bind asStored(Node.ColumnRef ref, Object value) {
    Node.Bind given = Values.bind(ref.type(), value);
    Node.Bind fitted = hasFraction(given.stored()) ? fitted(ref, given) : null;
    if (fitted == null) {
      return Values.asStored(ref, value);
    }
    return ref.kind() == Kind.INSTANT && fitted.stored() instanceof LocalDateTime utc
        ? new Node.Bind(ref.type(), utc.toInstant(ZoneOffset.UTC))
        : fitted;
  }

  private static boolean hasFraction(@Nullable Object stored) {
    if (stored instanceof TemporalAccessor time) {
      return time.isSupported(ChronoField.NANO_OF_SECOND)
          && time.get(ChronoField.NANO_OF_SECOND) != 0;
    }
    if (stored instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros().scale() > 0;
    }
    return stored instanceof Number number && number.doubleValue() % 1 != 0;
  }

  /** Null if no real column would take the value. */
  private Node.@Nullable Bind fitted(Node.ColumnRef ref, Node.Bind given) {
    TableModel mapped = ref.source().table();
    Family family = mapped.family();
    for (TableModel table : family == null ? List.of(mapped) : family.storages(mapped)) {
      Optional<ColumnModel> column = table.columnNamed(ref.name());
      if (column.isPresent()) {
        return fitted(table, column.get(), given);
      }
    }
    return null;
  }

  private Node.@Nullable Bind fitted(TableModel table, ColumnModel column, Node.Bind given) {
    Attempt attempt = engine.attempt("select from", table, Attempt.Effect.READS);
    KnownTable known;
    try (Call call = calls.apply(attempt)) {
      try {
        known =
            engine
                .tables()
                .recent(
                    call::forOneStatement,
                    table,
                    facts -> facts.takesAsMapped(column, given.stored(), attempt));
      } catch (SQLException e) {
        throw call.failure(e);
      }
      call.commit();
    }
    try {
      return (Node.Bind) known.fitted(column, given, null, attempt);
    } catch (DataException | MappingException refused) {
      return null;
    }
  }
}
