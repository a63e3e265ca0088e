package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.catalog.ColumnFacts;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Types;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.internal.value.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that one statement inserts, by the key that the server counts or one they give.
 */
final class NewRows {

  private final Run run;
  private final List<Node> outputs;
  private final Delivery delivery;
  private final RowLookUp lookUp;
  private final @Nullable ColumnModel counter;
  private final List<ColumnModel> given;
  private boolean keyWasTaken;

  private NewRows(Run run, List<Node> outputs, Delivery delivery) {
    this.run = run;
    this.outputs = outputs;
    this.delivery = delivery;
    this.lookUp = new RowLookUp(run, delivery);
    this.counter = counter(run);
    this.given = givenKey(run);
  }

  static boolean canBeFound(Run run) {
    return counter(run) != null || !givenKey(run).isEmpty();
  }

  /** The AUTO_INCREMENT column, if the server's answer will say where its values start. */
  private static @Nullable ColumnModel counter(Run run) {
    for (ColumnModel column : run.table().model().columns()) {
      ColumnFacts facts = column.kind().isNumber() ? run.facts().column(column) : null;
      // Only such a column has NULL written out for its default.
      if (facts != null && "NULL".equals(facts.defaultSql())) {
        // Galera may change the step between keys at any moment.
        boolean allCounted =
            !run.facts().mayRerunStatements()
                && run.page().rows().stream().allMatch(row -> row[column.index()] == Cell.UNSET);
        return run.size() == 1 || allCounted ? column : null;
      }
    }
    return null;
  }

  private static List<ColumnModel> givenKey(Run run) {
    return run.table().model().keys().stream()
        .map(KeyModel::columns)
        .filter(key -> RowLookUp.gives(run, key))
        .findFirst()
        .orElse(List.of());
  }

  /** Does what must come before the insert, and refuses one whose rows could not be found. */
  static NewRows expect(Run run, List<Node> outputs, Delivery delivery) throws SQLException {
    NewRows rows = new NewRows(run, outputs, delivery);
    rows.prepare();
    return rows;
  }

  private void prepare() throws SQLException {
    if (counter == null && given.isEmpty()) {
      throw delivery
          .syntax()
          .lacks(
              "returning from an insert, and a row of "
                  + run.target()
                  + " has no key by which Rowsmith could read it again",
              "Map an AUTO_INCREMENT key, give a unique key as a value, or insert without returning(...)");
    }
    if (run.size() == 1 && wantsOnlyTheCounter()) {
      return;
    }
    delivery.atomic();
    if (counter == null
        && run.facts().altersRows() != null
        && !KnownTriggers.of(delivery.link())
            .leaveNewRowsAlone(run.table().model().name().name())) {
      // If the insert succeeds all the same, a trigger gave it another key.
      keyWasTaken = lookUp.byKey(given, List.of()).get(0) != null;
    }
  }

  private boolean wantsOnlyTheCounter() {
    return counter != null
        && outputs.stream().allMatch(node -> Objects.equals(counter, Nodes.asColumn(node)));
  }

  /** The stored values of the outputs, in input order, once the statement has inserted each row. */
  List<@Nullable Object[]> read(PreparedStatement statement) throws SQLException {
    if (counter != null) {
      Number first = firstKey(statement, counter);
      List<@Nullable Object[]> rows = run.size() == 1 ? one(counter, first) : from(counter, first);
      if (rows.size() == run.size()) {
        return rows;
      }
    }
    if (given.isEmpty() || keyWasTaken || (counter != null && run.size() == 1)) {
      throw lookUp.lost();
    }

    List<@Nullable Object[]> rows = new ArrayList<>(run.size());
    for (@Nullable Object[] row : lookUp.byKey(given, outputs)) {
      if (row == null) {
        throw lookUp.lost();
      }
      rows.add(Arrays.copyOf(row, outputs.size()));
    }
    return rows;
  }

  /** The first key that was generated; failing that the one stored, even if a trigger chose it. */
  private Number firstKey(PreparedStatement statement, ColumnModel column) throws SQLException {
    BigInteger bits;
    try (ResultSet keys = statement.getGeneratedKeys()) {
      // The driver leaves out a zero, and takes a negative key for an unsigned one.
      bits = keys.next() ? new BigInteger(keys.getString(1)) : BigInteger.ZERO;
    }

    Number key =
        column.kind() == Kind.DECIMAL ? new BigDecimal(bits) : Long.valueOf(bits.longValue());
    try {
      return Numbers.convert(key, column.kind());
    } catch (BadValue e) {
      throw delivery.attempt().badValue(run.page().first(), column, key, e);
    }
  }

  private List<@Nullable Object[]> one(ColumnModel column, Number key) throws SQLException {
    if (!wantsOnlyTheCounter()) {
      Node equal =
          Nodes.test(Op.EQUAL, run.target().ref(column), new Node.Bind(column.type(), key));
      return lookUp.where(outputs, equal);
    }
    @Nullable Object[] row = new Object[outputs.size()];
    Arrays.fill(row, key);
    return Collections.singletonList(row);
  }

  /**
   * In every innodb_autoinc_lock_mode, a statement with a known number of rows reserves that many
   * keys in one stretch, so no other writer's rows have them. A trigger, which an account without
   * the TRIGGER right cannot see, may have chosen other keys. Some rows are then missing here.
   */
  private List<@Nullable Object[]> from(ColumnModel column, Number first) throws SQLException {
    String places =
        IntStream.range(1, run.size())
            .mapToObj(place -> "/*!80019 ROW*/(" + place + ")")
            .collect(Collectors.joining(", ", "SELECT 0 UNION ALL VALUES ", ""));
    CteUse input =
        RowLookUp.input(
            new RawTree(Nodes.raw(Types.LONG, places), List.of(SetTree.column(0, Types.LONG))));
    Node key = run.target().ref(column);
    Node counted =
        Node.Apply.of(
            Op.RAW,
            Types.BOOLEAN,
            List.of(new Node.Bind(column.type(), first), key, new Node.Output(input, 0)),
            List.of(
                "LAST_INSERT_ID() = ",
                " AND ",
                " = LAST_INSERT_ID() + ",
                " * @@auto_increment_increment"));
    Window inOrder = Window.ALL.thenBy(List.of(new SortKey(key, false, false)));
    return lookUp.joined(outputs, input, List.of(column), counted, inOrder);
  }
}
