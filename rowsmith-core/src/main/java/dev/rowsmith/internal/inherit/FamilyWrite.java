package dev.rowsmith.internal.inherit;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.exec.Portion;
import dev.rowsmith.internal.exec.Steps;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.Chain;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Family;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.BulkOptions;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.RowKey;
import dev.rowsmith.internal.tree.RowLock;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Nulls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A write to a family that one statement on one table cannot do: it spans several tables, or its entities may be of several classes. */
public final class FamilyWrite {
  private final WriteTree write;
  private final Source target;
  private final Family family;
  private final Steps steps;
  private final Attempt attempt;
  private final Consumer<@Nullable Object[]> sink;
  private final FamilyChanges changes;
  private long count;

  /** The sink takes the Java values of what is returned. */
  public FamilyWrite(WriteTree write, Steps steps, Consumer<@Nullable Object[]> sink) {
    this.write = write;
    this.target = write.target();
    this.family = Objects.requireNonNull(write.table().family());
    this.steps = steps;
    this.attempt = steps.attempt();
    this.sink = sink;
    this.changes = new FamilyChanges(write.table(), steps);
  }


  public long run() {
    if (!(write instanceof BulkTree bulk)) {
      byCondition();
      return count;
    }
    if (bulk.options().tolerance() != null || (bulk instanceof InsertTree insert && insert.conflict() != null)) {
      throw attempt.refusal(UnsupportedFeatureException::new, "rows that span several tables or classes can neither be upserted nor have rejects. Write one class of a single-table family at a time, or use findBy(...) and then create or update");
    }
    Portion.forEach(bulk, portion -> {
      List<FamilyRow> rows = FamilyRow.read(write.table(), portion, attempt);
      if (bulk instanceof InsertTree insert) {
        insert(insert, rows, portion);
      } else {
        byKey((KeyedTree) bulk, rows, portion);
      }
    });
    return count;
  }

  private void insert(InsertTree insert, List<FamilyRow> rows, Portion portion) {
    boolean entities = portion.format() instanceof RowInput.FromEntities;
    rows.forEach(row -> complete(insert, row, entities));
    for (TableModel storage : family.storages()) {
      Set<TableModel> members = family.from(write.table()).stream().filter(member -> family.storages(member).contains(storage)).collect(Collectors.toSet());
      List<FamilyRow> own = rows.stream().filter(row -> members.contains(row.member())).toList();
      boolean root = storage.equals(family.storage(family.root()));
      Source table = new Source(storage);
      InsertTree step = InsertTree.of(table).with(new InsertTree.Given(Chain.empty(), insert.bindings())).adding(FamilyRow.input(own, storage, null)).with((root ? portion.options(insert.options()) : BulkOptions.DEFAULT).withNulls(Nulls.AS_NULL));
      if (root) {
        List<@Nullable Object[]> keys = Portion.naming(r -> own.get((int) r).position(), () -> steps.rows(step.returning(table.refs(Objects.requireNonNull(storage.primaryKey()).columns()))));
        for (int r = 0; r < own.size(); r++) {
          setKey(own.get(r), keys.get(r));
        }
      } else {
        var unused = Portion.naming(r -> own.get((int) r).position(), () -> steps.step(Command.counting(step)));
      }
    }
    count += rows.size();
    // A new row is returned whether or not the scopes in force would show it.
    deliver(rows);
  }

  private static void setKey(FamilyRow row, @Nullable Object[] key) {
    for (int i = 0; i < row.keyColumns().size(); i++) {
      row.cells()[row.keyColumns().get(i).index()] = key[i];
    }
  }

  /** Does what the real tables cannot: in a shared one, a subclass's columns allow null. */
  private void complete(InsertTree insert, FamilyRow row, boolean entities) {
    Nulls nulls = Objects.requireNonNullElse(insert.options().nulls(), entities ? Nulls.AS_DEFAULT : Nulls.AS_NULL);
    @Nullable Object[] cells = row.cells();
    for (ColumnModel column : row.member().columns()) {
      if (cells[column.index()] == null && column.onInsert() != null && (nulls == Nulls.AS_DEFAULT || (entities && !column.nullable()))) {
        cells[column.index()] = Cell.UNSET;
      }
    }
    insert.fallbacks().forEach((column, value) -> {
      if (cells[row.member().columnNamed(column.name()).orElseThrow().index()] == Cell.UNSET) {
        row.set(column.name(), value);
      }
    });
    insert.fixed().forEach((column, value) -> row.set(column.name(), value));
    cells[row.member().discriminator().index()] = Objects.requireNonNull(row.member().member()).discriminator();
    for (ColumnModel column : row.member().columns()) {
      Object cell = cells[column.index()];
      if ((cell == null && !column.nullable()) || (cell == Cell.UNSET && column.isRequired())) {
        throw attempt.nullValue(row.position(), column);
      }
    }
  }

  private void byKey(KeyedTree keyed, List<FamilyRow> rows, Portion portion) {
    for (FamilyRow row : rows) {
      for (ColumnModel column : row.member().columns()) {
        boolean finds = row.keyColumns().contains(column) || column.isVersion();
        Object cell = row.cells()[column.index()];
        if (finds && (cell == null || cell == Cell.UNSET)) {
          throw attempt.badCell(DataException::new, row.position(), column, "is missing, and a write by key needs a value for it", null);
        }
        if (!finds && (keyed.readsKeysOnly() || (portion.format() instanceof RowInput.FromEntities && (column.isCreatedAt() || column.onUpdate() != null)))) {
          row.cells()[column.index()] = Cell.UNSET;
        }
      }
      keyed.fixed().forEach(set -> row.set(set.column().name(), set.value()));
    }
    Map<RowKey, @Nullable Object[]> stored = read(target, List.of(Objects.requireNonNullElse(keyed.filter().where(), Nodes.junction(Op.AND, List.of()))), rows);
    List<FamilyRow> matched = new ArrayList<>();
    for (FamilyRow row : rows) {
      @Nullable Object[] found = keyed.deletes() ? stored.remove(row.key()) : stored.get(row.key());
      if (found == null && !keyed.filter().allowsMissing()) {
        throw attempt.badRow(NotFoundException::new, row.position(), "has a key that matches no row. To pass over such rows, add allowMissing()");
      }
      if (found != null && Boolean.TRUE.equals(found[0])) {
        matched.add(row);
      }
    }
    change(matched, portion.options(keyed.options()));
  }

  /** Locks the rows and works out their new values, all from the old ones, and then writes them by key. */
  private void byCondition() {
    Matching matching = Matching.of(write);
    TableModel table = write.table();
    List<ColumnModel> key = Objects.requireNonNull(table.primaryKey()).columns();
    List<Assignment> assignments = new ArrayList<>(write instanceof UpdateTree update ? update.assignments() : List.of());
    if (assignments.stream().anyMatch(set -> key.contains(set.column().column()) || set.column().column().isVersion() || !set.column().source().equals(target))) {
      throw attempt.refusal(UnsupportedFeatureException::new, "an update that spans several tables cannot set their shared key, their version or a joined table. Delete the entity and insert it again");
    }
    List<ColumnModel> finding = table.version() == null ? key : Lists.append(key, table.version());
    finding.forEach(column -> assignments.add(new Assignment(target.ref(column), target.ref(column))));
    List<Assignment> computed = assignments.stream().filter(set -> !(set.value() instanceof Node.Bind) && !set.value().is(Op.DEFAULT)).toList();
    List<FamilyRow> rows = new ArrayList<>();
    Set<RowKey> seen = new HashSet<>();
    for (@Nullable Object[] values : steps.rows(matching.select(computed.stream().map(Assignment::value).toList()).with(RowLock.UPDATE))) {
      FamilyRow row = new FamilyRow(table, FamilyRow.blank(table), rows.size());
      for (Assignment set : assignments) {
        row.cells()[set.column().column().index()] = computed.contains(set) ? values[computed.indexOf(set)] : Terms.plain(set.value());
      }
      if (!seen.add(row.key())) {
        throw attempt.refusal(TooManyRowsException::new, "a row had several partners to take its values from");
      }
      rows.add(row);
    }
    change(rows, BulkOptions.DEFAULT);
  }

  private void change(List<FamilyRow> rows, BulkOptions options) {
    count += rows.size();
    if (write.deletes()) {
      deliver(rows);
      changes.delete(rows, options);
    } else {
      changes.update(rows, options);
      deliver(rows);
    }
  }

  private void deliver(List<FamilyRow> rows) {
    if (write.outputs().isEmpty()) {
      return;
    }
    // A row that was written is returned even if the scopes in force no longer show it.
    Source unscoped = new Source(write.table(), null, Nodes.junction(Op.AND, List.of()));
    Map<RowKey, @Nullable Object[]> stored = read(unscoped, write.outputs().stream().map(output -> unscoped.adopt(unscoped.adopt(output, target), new Source(write.table()))).toList(), rows);
    rows.forEach(row -> sink.accept(Objects.requireNonNull(stored.get(row.key())).clone()));
  }

  /** Locks the stored rows, and gives the values of some expressions by key. */
  private Map<RowKey, @Nullable Object[]> read(Source source, List<Node> outputs, List<FamilyRow> rows) {
    List<Node> key = source.refs(Objects.requireNonNull(source.table().primaryKey()).columns());
    Map<RowKey, @Nullable Object[]> found = new HashMap<>();
    for (List<FamilyRow> some : Lists.chunks(rows, 10_000)) {
      SelectTree select = SelectTree.of(Lists.concat(outputs, key), source, RowKey.among(key, some.stream().map(FamilyRow::key).toList()));
      steps.rows(select.with(RowLock.UPDATE)).forEach(row -> found.put(RowKey.of(key, row, outputs.size()), row));
    }
    return found;
  }
}
