package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.catalog.ColumnFacts;
import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.model.ColumnModel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL table.
 *
 * @param looseColumns those of citext, or with a nondeterministic collation
 * @param refusesCopy why COPY would fail, or skip something that INSERT does
 * @param hasRules whether rules rewrite inserts, which may then not take RETURNING
 * @param readsSequences whether a default looks at the value that a sequence just gave
 */
record PostgresFacts(
    Map<String, PostgresColumn> columns,
    List<String> looseColumns,
    @Nullable String altersRows,
    @Nullable String needsRowByRow,
    @Nullable String refusesCopy,
    boolean hasRules,
    boolean readsSequences,
    boolean bindsInBinary,
    String typesComment,
    @Nullable Counter counter,
    List<SelfReference> selfReferences)
    implements TableFacts {

  static PostgresFacts of(Run run) {
    return (PostgresFacts) run.facts();
  }

  @Override
  public @Nullable ColumnFacts column(ColumnModel column) {
    PostgresColumn found = columns.get(column.name());
    return found == null ? null : found.factsFor(column);
  }

  @Override
  public boolean mayRead(ColumnModel column) {
    return details(column).readable();
  }

  @Override
  public boolean comparesLoosely(ColumnModel column) {
    return looseColumns.contains(column.name());
  }

  PostgresColumn details(ColumnModel column) {
    return Objects.requireNonNull(columns.get(column.name()));
  }

  /** Why the rows cannot be sent as arrays or bytes of the columns' own types; null if they can. */
  static @Nullable String objectionToTypedData(Run run) {
    String unevenness = run.unevenness();
    if (unevenness != null) {
      return unevenness;
    }
    for (Slot slot : run.slots()) {
      if (!slot.fit().direct()) {
        return "the server must convert "
            + slot.column().attribute()
            + " to "
            + of(run).details(slot.column()).typeName();
      }
    }
    return null;
  }
}
