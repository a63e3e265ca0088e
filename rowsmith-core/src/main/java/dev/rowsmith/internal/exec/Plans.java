package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.RowDecoder;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers how each {@link Shape} is run, so that a plain statement is planned and written once.
 */
final class Plans {
  private static final int CAPACITY = 1024;

  /** A statement that is ready to send. */
  record Ready(
      Attempt attempt,
      Rendered sql,
      List<Node> outputs,
      @Nullable RowDecoder decoder,
      @Nullable KnownTable table) {}

  private final Engine engine;
  private final Syntax syntax;
  private final ConcurrentMap<Shape.Key, Ready> known = new ConcurrentHashMap<>();

  Plans(Engine engine, Syntax syntax) {
    this.engine = engine;
    this.syntax = syntax;
  }

  /**
   * Null if the statement must go the long way, as a write does that finds its table's facts unread
   * or in doubt.
   */
  @Nullable Ready find(Command<?> command) {
    Tree tree = command.tree();
    boolean one = Results.wantsOneRow(command);
    Shape shape = command.tuning().visibility().scopes().isEmpty() ? Shape.of(tree, one) : null;
    if (shape == null
        || engine.hooks().concern(tree)
        || new RelationLoader(command.projection()).isNeeded()) {
      return null;
    }
    KnownTable table = tree instanceof WriteTree write ? engine.tables().last(write.table()) : null;
    if (tree instanceof WriteTree write && (table == null || !isPlain(write, table))) {
      return null;
    }
    Shape.Key key = shape.key();
    Ready plan = known.get(key);
    if (plan == null || !Objects.equals(plan.table(), table)) {
      if (table != null && tree instanceof DeleteTree delete && mayCascadeToItself(delete, table)) {
        return null;
      }
      plan = plan(one ? Sender.atMostTwo(tree) : tree, table);
      if (known.size() >= CAPACITY) {
        known.clear();
      }
      known.put(key, plan);
    }
    List<Node.Bind> values = shape.values();
    if (table != null
        && tree instanceof UpdateTree update
        && !fit(update, table, values, plan.attempt())) {
      return null;
    }
    values.forEach(value -> SqlBuilder.check(syntax, value));
    return new Ready(
        plan.attempt(),
        new Rendered(plan.sql().sql(), values),
        plan.outputs(),
        plan.decoder(),
        table);
  }

  private static boolean isPlain(WriteTree write, KnownTable table) {
    for (ColumnModel column : write.table().columns()) {
      if (column.onUpdate() != null && !write.deletes()) {
        return false;
      }
    }
    return !table.objectsToAny()
        && table.facts().cannotUndo() == null
        && !table.facts().hidesCount();
  }

  /** The long way reads the table's foreign keys, if it needs to. */
  private boolean mayCascadeToItself(DeleteTree delete, KnownTable table) {

    return !syntax.has(Feature.STATEMENT_SNAPSHOTS)
        && table.mayCascadeToItself()
        && !Matching.of(delete).isSingle();
  }

  private Ready plan(Tree tree, @Nullable KnownTable table) {
    Attempt attempt = engine.describe(tree);
    String sql =
        StatementSql.render(syntax, tree).sql()
            + (table == null ? "" : table.facts().typesComment());
    return new Ready(
        attempt,
        Rendered.of(sql),
        tree.outputs(),
        table == null ? new RowDecoder(engine.wire(), tree.outputs(), attempt) : null,
        table);
  }

  /** Fits the values that are set, in place, unless the facts would refuse or round one. */
  private static boolean fit(
      UpdateTree update, KnownTable table, List<Node.Bind> values, Attempt attempt) {
    for (int i = 0; i < update.assignments().size(); i++) {
      ColumnModel column = update.assignments().get(i).column().column();
      if (!table.takesAsMapped(column, values.get(i).stored(), attempt)) {
        return false;
      }
      values.set(i, (Node.Bind) table.fitted(column, values.get(i), null, attempt));
    }
    return true;
  }
}
