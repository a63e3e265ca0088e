package dev.rowsmith.tests.property;

import dev.rowsmith.Transaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The world's rows as plain JDBC sees them, inside one transaction. */
record Snapshot(World world, Transaction tx) {
  /** The key, the reference and the number of each row that statements can see, by table. */
  Map<Shape.Storage, List<List<Long>>> visibleRows() {
    Map<Shape.Storage, List<List<Long>>> rows = new HashMap<>();
    world.tables.forEach(
        table -> rows.put(table.storage(), rows(table.storage(), table.storage().visible())));
    return rows;
  }

  /** All that is stored, seen or not, in a form that is the same for every database. */
  List<List<List<Long>>> stored() {
    List<List<List<Long>>> tables = new ArrayList<>();
    for (Shape<?> table : world.tables) {
      tables.add(rows(table.storage(), "1 = 1"));
      if (table.storage().deletesSoftly()) {
        tables.add(rows(table.storage(), table.storage().visible()));
      }
    }
    return tables;
  }

  /** What would be stored after these statements, which are then undone. */
  List<List<List<Long>>> storedAfter(List<String> statements) {
    List<List<List<Long>>> after = new ArrayList<>();
    World.undone(
        tx,
        inner -> {
          statements.forEach(this::execute);
          after.addAll(stored());
        });
    return after;
  }

  private List<List<Long>> rows(Shape.Storage storage, String condition) {
    return read(
        "SELECT r.id, r.ref, s.%s FROM %s r JOIN %s s ON s.id = r.id WHERE %s ORDER BY r.id"
            .formatted(storage.number(), storage.root(), storage.numbers(), condition));
  }

  List<List<Long>> read(String sql) {
    try (var statement = tx.connection().createStatement();
        ResultSet found = statement.executeQuery(sql)) {
      List<List<Long>> rows = new ArrayList<>();
      while (found.next()) {
        List<Long> row = new ArrayList<>();
        for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
          long value = found.getLong(column);
          row.add(found.wasNull() ? null : value);
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  void execute(String sql) {
    try (var statement = tx.connection().createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }
}
