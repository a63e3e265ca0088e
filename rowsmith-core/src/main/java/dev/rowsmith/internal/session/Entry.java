package dev.rowsmith.internal.session;

import dev.rowsmith.internal.api.Values;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.RowKey;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An object of a session's, and what its row is known to hold. */
final class Entry {
  /** Stands for a column about which nothing has been learnt. */
  static final Object UNKNOWN = new Object();

  /** What the next flush does with it. */
  enum State {
    ADDED,
    STORED,
    DELETED
  }

  /** A parent whose key is to be put in some columns. */
  record Link(List<ColumnModel> columns, Entry parent, List<ColumnModel> parentColumns) {}

  final Object entity;
  final TableModel table;
  private final UndoLog log;
  State state;
  boolean expired;

  /** Whether the session holds it. */
  boolean present;

  /** Its place among the {@link Pending}, while it is added or deleted. */
  int slot;

  /** Its place in the order in which objects were added or deleted. */
  long turn;

  /** The number of the last transaction that read its row past that transaction's snapshot. */
  long latestIn;

  List<Link> links = List.of();

  /** Null until it is stored. */
  @Nullable RowKey key;

  /**
   * In stored form, which shares nothing mutable with the object. It is replaced, and never
   * changed.
   */
  @Nullable Object[] snapshot = {};

  Entry(Object entity, TableModel table, State state, UndoLog log) {
    this.log = log;
    this.entity = entity;
    this.table = table;
    this.state = state;
  }

  static boolean canTrack(TableModel table) {
    return table.primaryKey() != null && table.mapper().isMutable();
  }

  static Map<TableModel, List<Entry>> byTable(Collection<Entry> entries) {
    return entries.stream()
        .collect(
            Collectors.groupingBy(entry -> entry.table, LinkedHashMap::new, Collectors.toList()));
  }

  /** Whether the session holds it, and it has been stored. */
  boolean hasRow() {
    return present && key != null;
  }

  /** Whether the next flush would update it, if it is not to be inserted or deleted. */
  boolean isEdited() {
    if (!links.isEmpty()) {
      return true;
    }
    // Each flush asks this of every object, and most hold just what their snapshots do.
    @Nullable Object[] values = values();
    for (int i = 0; i < values.length; i++) {
      if (!Objects.equals(values[i], snapshot[i])
          || table.columns().get(i).type().converter() != null) {
        return !changes(values).isEmpty();
      }
    }
    return false;
  }

  /** Whether its row had a stamp when the session last saw it. */
  boolean isSoftlyDeleted() {
    ColumnModel stamp = table.deletedAt();
    return stamp != null && snapshot[stamp.index()] != null;
  }

  /** What the row is known to hold in some columns. */
  RowKey storedKey(List<ColumnModel> columns) {
    return new RowKey(columns.stream().map(column -> snapshot[column.index()]).toArray());
  }

  /** How much higher a row's version is than the object's; 0 if there is none. */
  long versionAhead(@Nullable Object[] row) {
    ColumnModel version = table.version();
    return version != null
            && row[version.index()] instanceof Number now
            && remembered(version) instanceof Number known
        ? now.longValue() - known.longValue()
        : 0;
  }

  List<ColumnModel> keyColumns() {
    return table.keyColumns();
  }

  /** The object's Java values now. */
  @Nullable Object[] values() {
    @Nullable Object[] values = new Object[table.columns().size()];
    table.mapper().toValues(entity, values);
    if (table.member() != null) {
      values[values.length - 1] = table.member().discriminator();
    }
    return values;
  }

  /** Takes these as what the row holds. */
  void remember(@Nullable Object[] values) {
    @Nullable Object[] stored = new Object[table.columns().size()];
    for (ColumnModel column : table.columns()) {
      stored[column.index()] = stored(column, values[column.index()]);
    }
    snapshot = stored;
  }

  private static @Nullable Object stored(ColumnModel column, @Nullable Object value) {
    return column.type().converter() == null && column.kind() != Kind.BYTES
        ? value
        : Values.bind(column.type(), value).stored();
  }

  /** A Java value that the row is known to hold. */
  @Nullable Object remembered(ColumnModel column) {
    Object stored = snapshot[column.index()];
    return stored == null
        ? null
        : column.type().fromStored(stored instanceof byte[] bytes ? bytes.clone() : stored);
  }

  boolean differs(ColumnModel column, @Nullable Object value) {
    Object known = snapshot[column.index()];
    // A primitive key of 0 is read from the object as null.
    if (value == null
        && !column.nullable()
        && known instanceof Number number
        && number.longValue() == 0
        && (column.isIdentity() || column.onInsert() instanceof ValueSource.FromSequence)) {
      return false;
    }
    // A converter may store one value in many ways, as one that encrypts does.
    return !same(known, stored(column, value))
        && !(column.type().hasUsersConverter() && Objects.deepEquals(remembered(column), value));
  }

  /** Decimals count by value, whatever their scale. */
  private static boolean same(@Nullable Object one, @Nullable Object other) {
    if (one instanceof BigDecimal left && other instanceof BigDecimal right) {
      return left.compareTo(right) == 0;
    }
    if (one instanceof List<?> left && other instanceof List<?> right) {
      return left.size() == right.size()
          && IntStream.range(0, left.size()).allMatch(i -> same(left.get(i), right.get(i)));
    }
    return Objects.deepEquals(one, other);
  }

  /** The columns in which some Java values differ from the row, and that an update could set. */
  BitSet changes(@Nullable Object[] values) {
    BitSet changed = new BitSet(0);
    for (int i = 0; i < snapshot.length; i++) {
      ColumnModel column = table.columns().get(i);
      if (!column.isComputed() && !column.isVersion() && differs(column, values[i])) {
        changed.set(i);
      }
    }
    return changed;
  }

  /** Sets the foreign keys whose parents have their keys by now. */
  void followLinks() {
    if (links.isEmpty()) {
      return;
    }
    @Nullable Object[] values = values();
    @Nullable Object[] before = values.clone();
    List<Link> followed = links;
    log.add(
        () -> {
          @Nullable Object[] now = values();
          followed.forEach(
              link -> link.columns().forEach(each -> now[each.index()] = before[each.index()]));
          table.mapper().assign(entity, now);
          links = followed;
        });
    for (Link link : links) {
      @Nullable Object[] parent = link.parent().values();
      for (int i = 0; link.parent().state != State.ADDED && i < link.columns().size(); i++) {
        values[link.columns().get(i).index()] = parent[link.parentColumns().get(i).index()];
      }
    }
    table.mapper().assign(entity, values);
    links = links.stream().filter(link -> link.parent().state == State.ADDED).toList();
  }

  /**
   * Takes a row that the user asked to have read. If an edit is pending and the version has moved,
   * the object stays as it is, so that its flush is still found to be stale.
   *
   * @param overwrite whether a pending change gives way too
   */
  void reread(@Nullable Object[] row, boolean overwrite) {
    if (overwrite || versionAhead(row) == 0 || (state == State.STORED && !isEdited())) {
      log.addRead(restorer());
      learn(row, overwrite);
      expired = false;
    }
  }

  /**
   * Takes what a statement of the session's left in the row. A pending edit of a column that the
   * statement changed was made without seeing it, so the object then keeps its old version.
   *
   * @param current whether the row's version counts only writes that the object has seen
   */
  void follow(@Nullable Object[] row, boolean current) {
    @Nullable Object[] taken = row.clone();
    BitSet edited = state == State.STORED ? changes(values()) : new BitSet(0);
    boolean clashes = false;
    for (int i = edited.nextSetBit(0); i >= 0; i = edited.nextSetBit(i + 1)) {
      clashes |= row[i] != UNKNOWN && differs(table.columns().get(i), row[i]);
      taken[i] = UNKNOWN;
    }
    ColumnModel version = table.version();
    if (version != null && (clashes || !current)) {
      taken[version.index()] = UNKNOWN;
    }
    log.add(restorer());
    learn(taken, false);
  }

  /**
   * Takes what a flush wrote to the row. If that is undone, the edits are pending again.
   *
   * @param beforeHooks its Java values before any before-hook ran, whose edits of it stay pending;
   *     null if there is no such hook
   */
  void flushed(@Nullable Object[] row, @Nullable Object @Nullable [] beforeHooks) {
    log.add(restorer());
    if (beforeHooks == null) {
      learn(row, true);
      return;
    }
    @Nullable Object[] edited = values();
    @Nullable Object[] values = learn(row, true);
    for (int i = 0; i < values.length; i++) {
      if (!Objects.deepEquals(edited[i], beforeHooks[i])) {
        values[i] = edited[i];
      }
    }
    table.mapper().assign(entity, values);
  }

  /** Takes back its edits and links. */
  void discardEdits() {
    links = List.of();
    learn(table.columns().stream().map(this::remembered).toArray(), true);
  }

  /** Puts the object back as it is now, except for what the user edits in the meantime. */
  private Runnable restorer() {
    @Nullable Object[] before = values();
    @Nullable Object[] known = snapshot;
    boolean wasExpired = expired;
    return () -> {
      restore(before);
      snapshot = known;
      expired |= wasExpired;
    };
  }

  /** Sets the attributes that agree with the row. Any other has been edited, and stays. */
  void restore(@Nullable Object[] before) {
    @Nullable Object[] values = values();
    boolean changed = false;
    for (ColumnModel column : table.columns()) {
      int i = column.index();
      if (!differs(column, values[i]) && !Objects.deepEquals(values[i], before[i])) {
        values[i] = before[i];
        changed = true;
      }
    }
    if (changed) {
      table.mapper().assign(entity, values);
    }
  }

  /**
   * Takes what the row now holds, where that is not {@link #UNKNOWN}. It is not noted for undoing.
   *
   * @param overwrite whether a pending change gives way too
   * @return the object's Java values afterwards
   */
  @Nullable Object[] learn(@Nullable Object[] row, boolean overwrite) {
    @Nullable Object[] values = values();
    @Nullable Object[] known = snapshot.clone();
    boolean changed = false;
    for (ColumnModel column : table.columns()) {
      int i = column.index();
      if (row[i] != UNKNOWN) {
        known[i] = stored(column, row[i]);
        // A value that is as good as the row's stays, since the user may be holding it.
        if ((overwrite || !differs(column, values[i]))
            && !Objects.deepEquals(values[i], row[i])
            && !(column.type().hasUsersConverter()
                && Objects.deepEquals(stored(column, values[i]), known[i]))) {
          values[i] = row[i];
          changed = true;
        }
      }
    }
    snapshot = known;
    if (changed) {
      table.mapper().assign(entity, values);
    }
    return values;
  }

  /**
   * A row of this class in which only some columns, of it or of a class that it extends, are known.
   */
  @Nullable Object[] partial(List<ColumnModel> columns, @Nullable Object[] values, int offset) {
    @Nullable Object[] row = new Object[table.columns().size()];
    Arrays.fill(row, UNKNOWN);
    for (int i = 0; i < columns.size(); i++) {
      row[own(columns.get(i)).index()] = values[offset + i];
    }
    return row;
  }

  /** A row of this class, in which only the columns that pass a test are still known. */
  @Nullable Object[] only(Predicate<ColumnModel> kept, @Nullable Object[] row) {
    return table.columns().stream()
        .map(column -> kept.test(column) ? row[column.index()] : UNKNOWN)
        .toArray();
  }

  /** This class's column for one of a class that it extends. */
  ColumnModel own(ColumnModel column) {
    return table.owns(column) ? column : table.columnNamed(column.name()).orElseThrow();
  }
}
