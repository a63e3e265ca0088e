package dev.rowsmith.internal.catalog;

import dev.rowsmith.error.MappingException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.value.Fit;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A mapping together with the facts of its table. It is thread-safe. */
public final class KnownTable {
  private static final int MOST_DERIVED = 32;

  private final TableModel model;
  private final TableFacts facts;
  private final @Nullable String stamp;
  private final @Nullable String guard;
  private final boolean objectsToAny;
  private final AtomicInteger confirmations = new AtomicInteger();
  private final Map<Object, Object> derived = new ConcurrentHashMap<>();
  private volatile @Nullable ChangeFacts changeFacts;
  private volatile @Nullable CascadeReach cascadeReach;
  private volatile @Nullable KnownTable guarded;

  // Filled on first use, since a column that is never written need not exist. A race only repeats
  // the work.
  private final @Nullable ColumnFit[] fits;

  /** For the stamp, see {@link Catalog#hold}. */
  KnownTable(TableModel model, TableFacts facts, @Nullable String stamp, @Nullable String guard) {
    this.stamp = stamp;
    this.guard = guard;
    this.model = model;
    this.facts = facts;
    this.objectsToAny = model.columns().stream().anyMatch(this::objectsTo);
    this.fits = new ColumnFit[model.columns().size()];
  }

  public @Nullable String stamp() {
    return stamp;
  }

  /** Notes that the table was found to have the stamp still. */
  void confirm() {
    confirmations.updateAndGet(before -> Math.max(before, before + 1));
  }

  int confirmations() {
    return confirmations.get();
  }

  /** The same facts, for a statement that does not hold the table; null if there can be no such. */
  @Nullable KnownTable guarded(Catalog catalog) {
    String found = guarded != null || stamp == null ? null : catalog.guard(model, stamp);
    if (found != null) {
      guarded = new KnownTable(model, facts, stamp, found);
    }
    return guarded;
  }

  /** SQL that a statement on these facts must fail without; null if there is none. */
  public @Nullable String guardCondition() {
    return guard == null || guard.isEmpty() ? null : guard;
  }

  public TableModel model() {
    return model;
  }

  public TableFacts facts() {
    return facts;
  }

  /** Whether the column holds something else than the mapped type's values. */
  public boolean objectsTo(ColumnModel column) {
    ColumnFacts actual = facts.column(column);
    return actual != null && actual.objection() != null;
  }

  /** The refusal of a column that the table {@linkplain #objectsTo objects to}. */
  public RowsmithException objection(ColumnModel column, Attempt attempt) {
    String reason =
        Objects.requireNonNull(Objects.requireNonNull(facts.column(column)).objection());
    return attempt.badCell(MappingException::new, null, column, reason, null);
  }

  public boolean objectsToAny() {
    return objectsToAny;
  }

  public ColumnFit fit(ColumnModel column, Attempt attempt) {
    ColumnFit fit = fits[column.index()];
    if (fit == null) {
      ColumnFacts actual = facts.column(column);
      if (actual == null) {
        throw attempt.badCell(
            MappingException::new,
            null,
            column,
            "is mapped to the column \"" + column.name() + "\", which the table does not have",
            null);
      }
      if (actual.objection() != null) {
        throw objection(column, attempt);
      }
      fit = ColumnFit.of(column, actual, attempt);
      fits[column.index()] = fit;
    }
    return fit;
  }

  /** Something that follows from the facts and the key alone, such as SQL, made once. */
  public <T> T derived(Object key, Supplier<T> maker) {
    Object made = derived.get(key);
    if (made == null) {
      made = maker.get();
      if (derived.size() >= MOST_DERIVED) {
        derived.clear();
      }
      derived.put(key, made);
    }
    return Unchecked.cast(made);
  }

  /**
   * Whether these facts neither refuse nor change a value, so that it does not matter if they are
   * out of date.
   */
  public boolean takesAsMapped(ColumnModel column, @Nullable Object stored, Attempt attempt) {
    try {
      ColumnFit fit = fit(column, attempt);
      return stored == null || fit.takesAsMapped(stored);
    } catch (MappingException e) {
      return false;
    }
  }

  /**
   * A value, checked, converted and rounded for its column, or the column's default. Any other
   * expression is left to the database.
   */
  public Node fitted(ColumnModel column, Node node, @Nullable Long row, Attempt attempt) {
    if (node.is(Op.DEFAULT)) {
      String sql = fit(column, attempt).facts().defaultSql();
      return "DEFAULT".equals(sql)
          ? node
          : Nodes.raw(column.type(), Objects.requireNonNullElse(sql, "NULL"));
    }
    if (!(node instanceof Node.Bind value)) {
      return node;
    }
    Object stored = value.stored();
    if (stored == null && !column.nullable()) {
      throw attempt.nullValue(row, column);
    }
    ColumnFit fit = fit(column, attempt);
    try {
      return new Node.Bind(fit.sent(), stored == null ? null : fit.fit().apply(stored));
    } catch (BadValue e) {
      throw attempt.badValue(row, column, stored, e);
    }
  }

  public Assignment fitted(Assignment set, Attempt attempt) {
    return new Assignment(set.column(), fitted(set.column().column(), set.value(), null, attempt));
  }

  /** Read when they are first needed, since most writes do without. */
  public ChangeFacts changeFacts(Link link, Catalog catalog) throws SQLException {
    ChangeFacts known = changeFacts;
    if (known == null) {
      known = catalog.readChangeFacts(link, model);

      changeFacts = known;
    }
    return known;
  }

  /** Read when it is first needed. Any foreign key to the table itself counts as a cascade. */
  public CascadeReach cascadeReach(Link link, Catalog catalog) throws SQLException {
    CascadeReach known = cascadeReach;
    if (known == null) {
      known =
          changeFacts(link, catalog).refersToItself()
              ? CascadeReach.ITSELF
              : catalog.readCascadeReach(link, model);
      cascadeReach = known;
    }
    return known;
  }

  /** True until {@link #cascadeReach} has shown otherwise. */
  public boolean mayCascadeToItself() {
    return cascadeReach == null || cascadeReach == CascadeReach.ITSELF;
  }

  /** The unique keys, if {@link #changeFacts} has read them; otherwise none. */
  public List<ChangeFacts.UniqueKey> knownKeys() {
    ChangeFacts known = changeFacts;
    return known == null ? List.of() : known.keys();
  }

  /** Refuses a write of several rows that could stop halfway. */
  public void requireUndo(Attempt attempt) {
    if (facts.cannotUndo() != null) {
      throw attempt.refusal(
          UnsupportedFeatureException::new,
          facts.cannotUndo()
              + ", so several rows cannot be all or nothing. Write one row a call, or change the table");
    }
  }

  /** A table that is taken to be just as it is mapped, for where there is no connection. */
  public static KnownTable asMapped(TableModel model) {
    return new KnownTable(model, new MappedFacts(), null, null);
  }

  private record MappedFacts() implements TableFacts {
    @Override
    public ColumnFacts column(ColumnModel column) {
      return new ColumnFacts(column.type(), Fit.ANY, "DEFAULT", true);
    }

    @Override
    public @Nullable String altersRows() {
      return null;
    }

    @Override
    public @Nullable Counter counter() {
      return null;
    }
  }
}
