package dev.rowsmith.internal.bulk;

import dev.rowsmith.error.DataException;
import dev.rowsmith.internal.api.Targets;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.RowInput;
import dev.rowsmith.internal.tree.Trait;
import java.time.Clock;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns one of the user's objects into a complete row: applies fixed values and defaults, converts
 * to stored values, and refuses what is missing.
 */
public final class RowCompleter implements Completer {

  /** What happens to one column. */
  private static final class Rule {
    final ColumnModel column;
    final boolean plain;
    @Nullable Object fixed = Cell.UNSET;
    @Nullable Object fallback = Cell.UNSET;
    @Nullable Supplier<?> supplier;

    Rule(ColumnModel column) {
      this.column = column;
      this.plain =
          column.type().converter() == null && column.kind() != Kind.BYTES && !column.isComputed();
    }

    boolean hasDefault() {
      return column.onInsert() != null || fallback != Cell.UNSET;
    }
  }

  /** An expression with a write in it, which is not to run until a row takes its value. */
  private record Later(Node node) {}

  private final InsertTree insert;
  private final Attempt attempt;
  private final boolean trial;
  private final Expressions expressions;
  private boolean metExpression;
  private final DefaultValues defaults;
  private final Rule[] rules;
  private final @Nullable Object[] blank;

  private RowInput.@Nullable Format format;
  private RowReader reader = (item, cells, position) -> {};
  private boolean untyped;
  private final boolean[] nullIsDefault;

  public RowCompleter(
      InsertTree insert, Clock clock, Expressions expressions, Attempt attempt, boolean trial) {
    this.expressions = expressions;
    this.insert = insert;
    this.attempt = attempt;
    this.trial = trial;
    List<ColumnModel> columns = insert.table().columns();
    this.defaults = new DefaultValues(clock);
    this.rules = new Rule[columns.size()];
    for (ColumnModel column : columns) {
      rules[column.index()] = rule(column);
    }
    // An upsert has a cell more, for its shape.
    this.blank = new Object[rules.length + (insert.conflict() == null ? 0 : 1)];
    Arrays.fill(blank, Cell.UNSET);
    this.nullIsDefault = new boolean[rules.length];
  }

  private Rule rule(ColumnModel column) {
    Rule rule = new Rule(column);
    Node fixed = insert.fixed().get(column);
    Node fallback = insert.fallbacks().get(column);
    if (fixed != null) {
      rule.fixed = fixed.has(Trait.WRITE) ? new Later(fixed) : cell(column, fixed);
    } else if (fallback != null) {
      rule.fallback = fallback.has(Trait.WRITE) ? new Later(fallback) : cell(column, fallback);
    } else if (column.onInsert() instanceof ValueSource.Supplied supplied) {
      rule.supplier = supplied.supplier();
    } else {
      Node own = defaults.onInsert(column, trial);
      rule.fallback = own == null ? Cell.UNSET : cell(column, own);
    }
    return rule;
  }

  private @Nullable Object cell(ColumnModel column, Node node) {
    if (node instanceof Node.Bind value) {
      return value.stored();
    }
    metExpression = true;
    return node.is(Op.DEFAULT) ? Cell.UNSET : expressions.cell(column, node);
  }

  @Override
  public boolean metExpression() {
    return metExpression;
  }

  public DefaultValues defaults() {
    return defaults;
  }

  @Override
  public void expect(RowInput.Format next) {
    if (format != null && next.equals(format)) {
      return;
    }
    format = next;
    reader = RowReader.of(next, insert.table(), attempt);
    untyped = reader.isUntyped();
    for (int i = 0; i < rules.length; i++) {
      nullIsDefault[i] =
          rules[i].hasDefault() && CellRules.nullIsDefault(insert, next, rules[i].column);
    }
  }

  @Override
  public @Nullable Object[] complete(Object item, long position) {
    return complete(item, position, null);
  }

  /** Also notes which columns the row, or a fixed value, gives. */
  public @Nullable Object[] complete(Object item, long position, @Nullable BitSet givenColumns) {
    @Nullable Object[] cells = blank.clone();
    reader.read(item, cells, position);
    for (int i = 0; i < rules.length; i++) {
      Rule rule = rules[i];
      Object given = cells[i] == null && nullIsDefault[i] ? Cell.UNSET : cells[i];
      if (givenColumns != null) {
        Node expression = Terms.nodeIfAny(given);
        givenColumns.set(
            i,
            rule.fixed != Cell.UNSET
                || (given != Cell.UNSET && (expression == null || !expression.is(Op.DEFAULT))));
      }
      if (given == null
          || given == Cell.UNSET
          || !rule.plain
          || untyped
          || Terms.nodeIfAny(given) != null
          || rule.fixed != Cell.UNSET) {
        cells[i] =
            CellRules.checked(rule.column, resolve(rule, given, position), position, attempt);
      }
    }
    return cells;
  }

  @Override
  public @Nullable Object[] typicalRow() {
    @Nullable Object[] cells = blank.clone();
    for (int i = 0; i < rules.length; i++) {
      cells[i] =
          rules[i].hasDefault() || rules[i].fixed != Cell.UNSET
              ? resolve(rules[i], Cell.UNSET, 0)
              : Completer.unknown();
    }
    return cells;
  }

  private @Nullable Object resolve(Rule rule, @Nullable Object given, long position) {
    if (rule.fixed != Cell.UNSET) {
      return now(rule.column, rule.fixed);
    }
    Node expression = Terms.nodeIfAny(given);
    if (given != Cell.UNSET && (expression == null || !expression.is(Op.DEFAULT))) {
      if (rule.column.isComputed()) {
        throw attempt.badCell(
            DataException::new, position, rule.column, "is set, and the column is computed", null);
      }
      if (expression == null) {
        return Completer.stored(rule.column, given, untyped, position, attempt);
      }
      Targets.assignable(insert.target().ref(rule.column), expression);
      return cell(
          rule.column,
          insert
              .bindings()
              .applyTo(
                  NameResolver.resolve(Targets.forNewRow(rule.column, expression), List.of())));
    }
    if (rule.supplier != null) {
      return trial
          ? Completer.unknown()
          : Completer.stored(rule.column, rule.supplier.get(), false, position, attempt);
    }
    return trial
            && rule.fallback == Cell.UNSET
            && rule.column.onInsert() instanceof ValueSource.FromSequence
        ? Completer.unknown()
        : now(rule.column, rule.fallback);
  }

  private @Nullable Object now(ColumnModel column, @Nullable Object cell) {
    return cell instanceof Later later ? cell(column, later.node()) : cell;
  }
}
