package dev.rowsmith.internal.shortcut;

import dev.rowsmith.Sql;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.internal.api.Setting;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Trait;
import dev.rowsmith.shortcut.Changing;
import dev.rowsmith.shortcut.OneRow;
import dev.rowsmith.shortcut.OptionalRow;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Select;
import dev.rowsmith.table.Cells;
import dev.rowsmith.table.Changes;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Row;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One row. */
public final class SingleRow<E> extends Changer<E, Long> implements OneRow<E> {
  SingleRow(Chosen<E> rows) {
    super(rows, countingOne(rows), true);
  }

  /**
   * Without a key, only returning the row can show that there was just one, in time to undo the
   * write.
   */
  private static <E> Finish<Long> countingOne(Chosen<E> rows) {
    if (rows.unique()) {
      return counting(rows.runner());
    }
    return write -> {
      boolean matched =
          rows.runner()
              .run(write.returning(Terms.<Integer>plain(Nodes.ONE)).optional())
              .isPresent();
      return new Done<>(matched ? 1L : 0L, matched);
    };
  }

  /** Tells a row in which the value is null from no row. */
  private static <T extends @Nullable Object> Selectable<Done<T>> found(Selectable<T> what) {
    return what.map(value -> new Done<>(value, true));
  }

  @Override
  public E get() {
    return get(rows.table());
  }

  @Override
  public <T extends @Nullable Object> T get(Selectable<T> what) {
    return rows.runner()
        .run(rows.select(found(what)).optional())
        .orElseThrow(() -> rows.notFound("select from"))
        .result();
  }

  @Override
  public boolean exists() {
    return rows.exists();
  }

  @Override
  public OptionalRow<E> optional() {
    return new Maybe<>(rows);
  }

  @Override
  public <T extends @Nullable Object> Returning<E, T> returning(Selectable<T> what) {
    return new Giving<>(rows, found(what));
  }

  @Override
  public E orCreate(Supplier<? extends Row<E>> row) {
    return returning(rows.table()).orCreate(row);
  }

  @Override
  public E upsert(Cells<E> data) {
    return returning(rows.table()).upsert(data);
  }

  @Override
  public <C extends Changes<E>> E upsert(C changes, Function<? super C, ? extends Row<E>> row) {
    return returning(rows.table()).upsert(changes, row);
  }

  /** One row, of which each call gives something. */
  public static final class Giving<E, T extends @Nullable Object> extends Changer<E, T>
      implements Returning<E, T> {
    private final Selectable<Done<T>> what;

    private Giving(Chosen<E> rows, Selectable<Done<T>> what) {
      super(
          rows,
          write ->
              rows.runner()
                  .run(write.returning(what).optional())
                  .orElseGet(() -> new Done<>(Unchecked.<T>cast(null), false)),
          true);
      this.what = what;
    }

    @Override
    public T orCreate(Supplier<? extends Row<E>> row) {
      Select<Done<T>> select = rows.select(what);
      // Only a locking read sees a row that was committed after the transaction's snapshot.
      Supplier<Optional<Done<T>>> again =
          () -> rows.runner().run((rows.locksGaps() ? select.forShare() : select).optional());
      return rows.runner()
          .run(select.optional())
          .orElseGet(() -> create(row.get(), again))
          .result();
    }

    @Override
    public T upsert(Cells<E> data) {
      return updateOrCreate(data, column -> !column.isKeptAsInserted(), () -> data);
    }

    @Override
    public <C extends Changes<E>> T upsert(C changes, Function<? super C, ? extends Row<E>> row) {
      return updateOrCreate(changes, column -> true, () -> row.apply(changes));
    }

    private T updateOrCreate(
        Cells<E> changes, Predicate<ColumnModel> updated, Supplier<Cells<E>> row) {
      Supplier<Optional<Done<T>>> update =
          () -> Optional.of(tryUpdate(changes, updated)).filter(Done::matched);
      // Two callers whose updates found nothing would each keep the other from inserting.
      // A write among the changes would also run for an update that finds nothing.
      Optional<Done<T>> found =
          (rows.locksGaps() || hasWrite(changes)) && !rows.exists()
              ? Optional.empty()
              : update.get();
      return found.orElseGet(() -> create(row.get(), update)).result();
    }

    private static boolean hasWrite(Cells<?> changes) {
      return Setting.expressions(changes).stream().anyMatch(node -> node.has(Trait.WRITE));
    }

    /** Inserts the row unless a rival just has, in which case the rival's is taken. */
    private Done<T> create(Cells<E> row, Supplier<Optional<Done<T>>> rivals) {
      Insert<E> insert =
          Sql.insert(rows.table())
              .partialRows(List.of(Objects.requireNonNull(row, "The row to create is null.")));
      for (Map.Entry<Column<E, ?>, Object> part : rows.key().entrySet()) {
        if (!Terms.column(part.getKey()).isComputed()) {
          insert =
              insert.fallback(Unchecked.<Column<E, Object>>cast(part.getKey()), part.getValue());
        }
      }
      // On any key, because rivals that create the same row collide on all of them at once.
      Optional<Done<T>> done = unlessTaken(insert).or(rivals);
      // Either the row collides with one that the look-up does not find, or the rival's is gone
      // again.
      return done.isPresent() ? done.get() : rows.runner().run(insert.returning(what).one());
    }

    private Optional<Done<T>> unlessTaken(Insert<E> insert) {
      try {
        return rows.runner().run(insert.onConflict().skip().returning(what).optional());
      } catch (UnsupportedFeatureException cannotSkip) {
        try {
          return rows.runner().run(insert.returning(what).optional());
        } catch (UniqueViolationException taken) {
          return Optional.empty();
        }
      }
    }
  }

  /** One row that may be missing. */
  public static final class Maybe<E> extends Changer<E, Long> implements OptionalRow<E> {
    private Maybe(Chosen<E> rows) {
      super(rows, countingOne(rows), false);
    }

    @Override
    public Optional<E> get() {
      return get(rows.table());
    }

    @Override
    public <T> Optional<T> get(Selectable<? extends @Nullable T> what) {
      return Unchecked.cast(rows.runner().run(rows.select(what).optional()));
    }

    @Override
    public <T> Changing<E, Optional<T>> returning(Selectable<? extends @Nullable T> what) {
      Selectable<Optional<T>> present = what.map(Optional::ofNullable);
      return new Plain<>(
          rows,
          write -> {
            Optional<Optional<T>> row = rows.runner().run(write.returning(present).optional());
            return new Done<>(row.flatMap(value -> value), row.isPresent());
          });
    }
  }
}
