package dev.rowsmith.internal.exec;

import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.Feature;
import dev.rowsmith.internal.render.InPlace;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Keys;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.UpdateTree;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs an update where the database cannot return its rows, or the driver does not count them. It
 * locks the rows that match, changes exactly those, and reads them again, so another writer can
 * come between no two steps.
 */
final class UpdateSteps {
  private final UpdateTree update;
  private final Matching matching;
  private final Sender sender;
  private final Call call;
  private final Writer writer;

  /** Runs an update that returns nothing, and gives the driver's count. */
  @FunctionalInterface
  interface Writer {
    long write(UpdateTree update) throws SQLException;
  }

  UpdateSteps(UpdateTree update, Sender sender, Call call, Writer writer) {
    this.writer = writer;
    this.update = update;
    this.matching = Matching.of(update);
    this.sender = sender;
    this.call = call;
  }

  static boolean areNeeded(UpdateTree update, Syntax syntax, Link link) throws SQLException {
    return update.outputs().isEmpty()
        ? !link.wire().countsMatchedRows(link.connection()) || InPlace.needsSteps(update, syntax)
        : !syntax.has(Feature.UPDATE_RETURNING);
  }

  long run(Results<?> results) throws SQLException {
    call.atomic();
    if (update.outputs().isEmpty()) {
      if (call.link().wire().countsMatchedRows(call.link().connection())) {
        return writer.write(update);
      }
      int count = lock(List.of(Nodes.ONE)).size();
      writer.write(update);
      return count;
    }
    Node fixedRow = fixedRow();
    if (fixedRow != null) {
      long count = writer.write(update.returning(List.of()));
      return count == 0 ? 0 : found(count, readAgain(fixedRow, results));
    }
    List<Node> key =
        update.target().refs(Objects.requireNonNull(Keys.identifying(update.table())).columns());
    List<Node> newKey =
        key.stream()
            .map(
                column ->
                    Objects.requireNonNullElse(
                        Assignment.valueOf(update.assignments(), column), column))
            .toList();
    List<@Nullable Object[]> rows = lock(newKey.equals(key) ? key : Lists.concat(key, newKey));
    // A second statement would see what the first changed, and would have another time.
    boolean divisible =
        update.assigned().stream().allMatch(node -> node instanceof Node.Bind || !mayDiffer(node));
    for (List<@Nullable Object[]> some :
        divisible ? RowKey.perStatement(rows) : Lists.chunks(rows, Integer.MAX_VALUE)) {
      writer.write(update.returning(List.of()).with(matching.narrowedTo(Nodes.in(key, some))));
    }
    long returned = 0;
    for (List<@Nullable Object[]> some : RowKey.perStatement(rows)) {
      returned +=
          readAgain(
              Nodes.in(
                  key,
                  some.stream()
                      .<@Nullable Object[]>map(
                          row -> Arrays.copyOfRange(row, row.length - key.size(), row.length))
                      .toList()),
              results);
    }
    return found(rows.size(), returned);
  }

  private boolean mayDiffer(Node node) {
    return node.is(Op.NOW)
        || node.has(Trait.QUERY)
        || (node instanceof Node.Reference column && !column.source().equals(update.target()))
        || node.is(Op.RAW)
        || node.children().stream().anyMatch(this::mayDiffer);
  }

  /**
   * A condition that finds the one row again, if the update names it by a key that stays as it is.
   * That spares the first step.
   */
  private @Nullable Node fixedRow() throws SQLException {
    if (!matching.others().isEmpty()
        || !call.link().wire().countsMatchedRows(call.link().connection())) {
      return null;
    }
    List<Node> conditions = Nodes.conjuncts(matching.condition());
    for (KeyModel key : update.table().keys()) {
      List<Node> tests = new ArrayList<>();
      for (ColumnModel column : key.columns()) {
        Node ref = update.target().ref(column);
        if (!column.isComputed()
            && !column.serverOnUpdate()
            && Assignment.valueOf(update.assignments(), ref) == null
            && Keys.equated(ref, conditions, Set.of()) instanceof Node.Bind value) {
          tests.add(Nodes.test(Op.EQUAL, ref, value));
        }
      }
      if (tests.size() == key.columns().size()) {
        return Nodes.all(tests);
      }
    }
    return null;
  }

  private List<@Nullable Object[]> lock(List<Node> outputs) throws SQLException {
    List<@Nullable Object[]> rows =
        sender.read(
            StatementSql.render(
                sender.syntax(),
                matching.select(outputs).with(RowLock.UPDATE).with(update.extras().hints())),
            outputs);
    if (!update.setsOtherTables() || update.outputs().isEmpty()) {
      return rows;
    }
    Set<List<@Nullable Object>> seen = new HashSet<>();
    rows.removeIf(row -> !seen.add(Cell.key(row, IntStream.range(0, row.length).toArray())));
    return rows;
  }

  /**
   * With a lock, or a row that the update left as it was would be read from the transaction's old
   * snapshot.
   */
  private long readAgain(Node rows, Results<?> results) throws SQLException {
    return sender.send(
        SelectTree.ofAny(update.outputs(), update.target(), rows).with(RowLock.UPDATE),
        "",
        results);
  }

  private long found(long updated, long returned) {
    if (returned != updated) {
      throw call.attempt()
          .refusal(
              UnsupportedFeatureException::new,
              sender.syntax().database()
                  + " cannot return from an update, and these rows got keys that could not be known beforehand. Update without returning(...)");
    }
    return updated;
  }
}
