package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.BulkContext;
import dev.rowsmith.internal.bulk.DefaultValues;
import dev.rowsmith.internal.catalog.ColumnFit;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.render.ChangeSql;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.UpdateTree;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs an update or a delete. */
final class ChangeRunner {
  private ChangeRunner() {}

  static long update(UpdateTree update, BulkContext context, Call call) throws SQLException {
    Attempt attempt = call.attempt();
    Map<ColumnModel, Node> assignments = withDefaults(update, new DefaultValues(context.clock()));
    if (assignments.isEmpty()) {
      throw new IllegalArgumentException(
          "The update of " + update.target().table() + " sets no column.");
    }
    Link link = call.forOneStatement();
    KnownTable table =
        context
            .tables()
            .recent(
                link,
                update.target().table(),
                known ->
                    assignments.entrySet().stream()
                        .allMatch(
                            set ->
                                !(set.getValue() instanceof Node.Bind value)
                                    || known.takesAsMapped(set.getKey(), value.stored(), attempt)));
    assignments.replaceAll(
        (column, value) ->
            value instanceof Node.Bind bind
                ? fitted(table.fit(column, attempt), bind.stored(), attempt)
                : value);
    return execute(
        link,
        ChangeSql.update(
            context.syntax(), new UpdateTree(update.target(), assignments, update.where())));
  }

  static long delete(DeleteTree delete, BulkContext context, Call call) throws SQLException {
    Rendered sql = ChangeSql.delete(context.syntax(), delete);
    return execute(call.forOneStatement(), sql);
  }

  private static Map<ColumnModel, Node> withDefaults(UpdateTree update, DefaultValues defaults) {
    Map<ColumnModel, Node> assignments = new LinkedHashMap<>(update.assignments());
    for (ColumnModel column : update.target().table().columns()) {
      ValueSource source = assignments.containsKey(column) ? null : column.onUpdate();
      if (source instanceof ValueSource.Expression expression) {
        assignments.put(column, DefaultValues.expression(column, expression));
      } else if (source instanceof ValueSource.Supplied supplied) {
        assignments.put(column, Terms.bind(column.type(), supplied.supplier().get()));
      } else if (source instanceof ValueSource.Stamp) {
        assignments.put(column, new Node.Bind(column.type(), defaults.stamp(column.kind())));
      }
    }
    return assignments;
  }

  private static Node fitted(ColumnFit column, @Nullable Object stored, Attempt attempt) {
    if (stored == null && !column.column().nullable()) {
      throw attempt.nullValue(null, column.column());
    }
    try {
      return new Node.Bind(column.sent(), stored == null ? null : column.fit().apply(stored));
    } catch (BadValue e) {
      throw attempt.badValue(null, column.column(), stored, e);
    }
  }

  private static long execute(Link link, Rendered sql) throws SQLException {
    try (PreparedStatement statement = link.prepare(sql.sql())) {
      link.bind(statement, 1, sql.binds());
      return statement.executeLargeUpdate();
    }
  }
}
