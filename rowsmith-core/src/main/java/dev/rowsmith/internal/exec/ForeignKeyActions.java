package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.check.RealForeignKey;
import dev.rowsmith.internal.check.RealTable;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.model.ForeignKeyModel;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.session.ActingKey;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the foreign keys whose actions can reach a table: its own, those of the tables that they
 * refer to, and so on. Both the mapping's keys and the catalog's count.
 */
final class ForeignKeyActions {
  private ForeignKeyActions() {}

  /** They are read once, and remembered with the table's other facts. */
  static List<ActingKey> reaching(TableModel storage, Engine engine, Call call) {
    try {
      return engine
          .tables()
          .recent(call::forOneStatement, storage, known -> true)
          .derived(ForeignKeyActions.class, () -> read(storage, engine, call));
    } catch (SQLException e) {
      throw call.failure(e);
    }
  }

  private static List<ActingKey> read(TableModel storage, Engine engine, Call call) {
    Set<ActingKey> found = new LinkedHashSet<>();
    Set<QualifiedName> seen = new HashSet<>(Set.of(storage.name()));
    Deque<QualifiedName> due = new ArrayDeque<>(seen);
    while (!due.isEmpty()) {
      QualifiedName table = due.remove();
      List<RealForeignKey> keys = new ArrayList<>(real(table, engine, call));
      if (table.equals(storage.name())) {
        storage.foreignKeys().forEach(key -> keys.add(asReal(key)));
      }
      for (RealForeignKey key : keys) {
        if (acts(key.onDelete()) || acts(key.onUpdate())) {
          found.add(
              new ActingKey(
                  ActingKey.fold(table.name()),
                  key.columns().stream().map(ActingKey::fold).toList(),
                  ActingKey.fold(key.target().name()),
                  key.targetColumns().stream().map(ActingKey::fold).toList(),
                  key.onDelete().equals("CASCADE")
                      ? ActingKey.OnDelete.DELETES
                      : acts(key.onDelete()) ? ActingKey.OnDelete.SETS : ActingKey.OnDelete.NOTHING,
                  acts(key.onUpdate())));
          if (seen.add(key.target())) {
            due.add(key.target());
          }
        }
      }
    }
    return List.copyOf(found);
  }

  private static List<RealForeignKey> real(QualifiedName table, Engine engine, Call call) {
    try {
      RealTable real = engine.vendor().inspector().table(call.atomic(), table);
      return real == null ? List.of() : real.foreignKeys();
    } catch (SQLException e) {
      throw call.failure(e);
    }
  }

  private static RealForeignKey asReal(ForeignKeyModel key) {
    return new RealForeignKey(
        key.columns(),
        key.target(),
        key.targetColumns(),
        key.deleteAction().name(),
        key.updateAction().name());
  }

  private static boolean acts(String action) {
    return action.equals("CASCADE") || action.startsWith("SET");
  }
}
