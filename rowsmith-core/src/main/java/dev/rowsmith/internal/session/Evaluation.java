package dev.rowsmith.internal.session;

import dev.rowsmith.internal.bulk.DefaultValues;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.Matching;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.Visibility;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.internal.value.Fit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an update or a delete will do to a session's objects, worked out before it runs. */
final class Evaluation {
  private final Map<Entry, @Nullable Object[]> changed = new LinkedHashMap<>();
  private final Set<Entry> guessed = new LinkedHashSet<>();
  private boolean readBeyondKey;

  /**
   * The write has its scopes. It throws {@link Evaluator.Doubt} if it cannot be sure.
   *
   * @param keysOnly whether to doubt all but an object's key, since another transaction may have
   *     changed the rest
   */
  Evaluation(WriteTree write, List<Entry> entries, boolean keysOnly) {
    Matching matching = Matching.of(write);
    if (!matching.others().isEmpty() || matching.window().cuts()) {
      throw new Evaluator.Doubt("which rows it changes depends on other rows");
    }
    List<Assignment> assignments =
        write instanceof UpdateTree update ? assignments(update) : List.of();
    for (Entry entry : entries) {
      readBeyondKey = false;
      Evaluator evaluator =
          new Evaluator(
              write.target(),
              /* wary= */ keysOnly,
              column -> {
                ColumnModel own = entry.own(column);
                readBeyondKey |= !entry.keyColumns().contains(own);
                if (keysOnly && readBeyondKey) {
                  throw new Evaluator.Doubt(
                      own.attribute() + " may have changed since it was read");
                }
                return entry.snapshot[own.index()];
              });
      // What an expired object holds proves nothing, apart from its key.
      if ((keysOnly || !entry.expired)
          && (matching.condition() == null
              || Boolean.TRUE.equals(evaluator.value(matching.condition())))) {
        if (readBeyondKey && !write.deletes()) {
          guessed.add(entry);
        }
        @Nullable Object[] values =
            assignments.stream().map(set -> stored(set, evaluator)).toArray();
        changed.put(
            entry,
            entry.partial(
                assignments.stream().map(set -> set.column().column()).toList(), values, 0));
      }
    }
  }

  /** Whether an object's row, as the session last saw it, is known to be one that is not hidden. */
  static boolean isSurelyInScope(Entry entry, Visibility visibility) {
    Source scoped = visibility.scoped(entry.table);
    try {
      return scoped == null
          || Boolean.TRUE.equals(
              new Evaluator(scoped, /* wary= */ true, column -> entry.snapshot[column.index()])
                  .value(Nodes.orTrue(scoped.restriction())));
    } catch (Evaluator.Doubt doubt) {
      return false;
    }
  }

  static boolean scopeReadsOtherRows(TableModel table, Visibility visibility) {
    Source scoped = visibility.scoped(table);
    Node condition = scoped == null ? null : scoped.scope();
    return condition != null && (condition.has(Trait.QUERY) || condition.has(Trait.RAW));
  }

  private static List<Assignment> assignments(UpdateTree update) {
    List<Assignment> all = new ArrayList<>(update.assignments());
    KeyModel key = Objects.requireNonNull(update.table().primaryKey());
    if (update.inOrder()
        || all.stream().anyMatch(set -> key.columns().contains(set.column().column()))) {
      throw new Evaluator.Doubt("it changes a primary key, or its assignments are ordered");
    }
    for (ColumnModel column : update.table().columns()) {
      Node.ColumnRef ref = update.target().ref(column);
      if ((column.isComputed() && !update.table().derives(column))
          || column.serverOnUpdate()
          || (column.onUpdate() != null
              && !column.isVersion()
              && Assignment.valueOf(all, ref) == null)) {
        throw new Evaluator.Doubt(
            column.attribute() + " gets a value that is not in the statement");
      }
      if (column.isVersion()
          && !update.assignments().isEmpty()
          && Assignment.valueOf(all, ref) == null) {
        all.add(new Assignment(ref, DefaultValues.computedOnUpdate(ref)));
      }
    }
    return all;
  }

  /** The Java value that the column will hold. */
  private static @Nullable Object stored(Assignment set, Evaluator evaluator) {
    TypeModel<?> type = set.column().type();
    Object value = evaluator.value(set.value());
    if (value != null
        && (type.kind() == Kind.ARRAY
            ? type.elementType().limits().scale() != Limits.NONE
            : type.kind() == Kind.DECIMAL && type.limits().scale() == Limits.NONE)) {
      throw new Evaluator.Doubt(
          "the digits that " + set.column().column().attribute() + " keeps depend on the database");
    }
    try {
      Object fitted =
          value == null
              ? null
              : Fit.to(type.kind(), type.limits()).apply(Computations.narrowed(value, type.kind()));
      return fitted == null
          ? null
          : type.fromStored(fitted instanceof byte[] bytes ? bytes.clone() : fitted);
    } catch (BadValue e) {
      throw new Evaluator.Doubt(
          "a new value of " + set.column().column().attribute() + " " + e.getMessage());
    }
  }

  /** The objects that the write meets, with what an update leaves in their rows. */
  Map<Entry, @Nullable Object[]> rows() {
    return changed;
  }

  /** Those that an update meets only if another transaction has not changed them. */
  Set<Entry> guessed() {
    return guessed;
  }
}
