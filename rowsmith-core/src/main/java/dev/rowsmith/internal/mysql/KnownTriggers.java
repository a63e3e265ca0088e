package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.jdbc.Link;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The triggers of a MySQL server, by schema. There is one for each {@code Database}, and it is
 * thread-safe.
 *
 * <p>Only information_schema lists triggers, and reading it can fix a transaction's {@linkplain
 * Snapshots snapshot}. So they are read afresh wherever that is harmless. A transaction that has
 * already used a table goes by those last read, and they are read again when Rowsmith next begins
 * one.
 */
final class KnownTriggers {
  private static final String OF_SCHEMA =
      """
      SELECT DISTINCT event_object_table, action_timing, event_manipulation
      FROM information_schema.triggers WHERE event_object_schema = ? ORDER BY 1, 2, 3
      """;

  /** When a trigger of a table fires. */
  record Trigger(String table, String timing, String event) {
    boolean onInsert() {
      return event.equals("INSERT");
    }

    /** A server may ignore the case of names, and to expect a trigger too many does no harm. */
    boolean isOn(String name) {
      return table.equalsIgnoreCase(name);
    }
  }

  private final Map<String, List<Trigger>> bySchema = new ConcurrentHashMap<>();
  private final Set<String> dueForReading = ConcurrentHashMap.newKeySet();

  /** The schema that was last read in each open transaction, which need not read it again. */
  private final Map<Link, String> justRead = Collections.synchronizedMap(new WeakHashMap<>());

  /** Returns those of the {@code Database} that a connection belongs to. */
  static KnownTriggers of(Link link) {
    return ((MySqlWire) link.wire()).triggers();
  }

  /** Returns a table's triggers. */
  List<Trigger> on(Link link, String schema, String table) throws SQLException {
    List<Trigger> known = bySchema.get(schema);
    boolean fresh = link.inTransaction() && schema.equals(justRead.get(link));
    if (known == null || (!fresh && Snapshots.canBeDropped(link))) {
      known = read(link, schema);
    } else if (!fresh) {
      dueForReading.add(schema);
    }
    return known.stream().filter(trigger -> trigger.isOn(table)).toList();
  }

  /** Reads what is due, in a transaction that has only just begun. */
  void refresh(Link link) throws SQLException {
    justRead.remove(link);
    if (bySchema.isEmpty()) {
      read(link, link.query("SELECT coalesce(database(), '')", row -> row.getString(1)).get(0));
    }
    for (String schema : List.copyOf(dueForReading)) {
      if (dueForReading.remove(schema)) {
        read(link, schema);
      }
    }
  }

  /** Whether a table of this name has triggers, and none can change a row that is inserted. */
  boolean leaveNewRowsAlone(String table) {
    List<Trigger> known =
        bySchema.values().stream().flatMap(List::stream).filter(each -> each.isOn(table)).toList();
    return !known.isEmpty()
        && known.stream().noneMatch(each -> each.onInsert() && each.timing().equals("BEFORE"));
  }

  private List<Trigger> read(Link link, String schema) throws SQLException {
    List<Trigger> triggers =
        Snapshots.readAside(
            link,
            () ->
                link.query(
                    OF_SCHEMA,
                    row -> new Trigger(row.getString(1), row.getString(2), row.getString(3)),
                    schema));
    bySchema.put(schema, triggers);
    if (link.inTransaction()) {
      justRead.put(link, schema);
    }
    return triggers;
  }
}
