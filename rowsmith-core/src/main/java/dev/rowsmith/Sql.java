package dev.rowsmith;

import static dev.rowsmith.internal.model.Unchecked.cast;

import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Functions;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.internal.api.DeleteBuilder;
import dev.rowsmith.internal.api.InsertBuilder;
import dev.rowsmith.internal.api.Projections;
import dev.rowsmith.internal.api.RawSql;
import dev.rowsmith.internal.api.SelectBuilder;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.api.UpdateBuilder;
import dev.rowsmith.internal.model.BuiltInTypes;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.statement.DeleteFrom;
import dev.rowsmith.statement.InsertInto;
import dev.rowsmith.statement.Select;
import dev.rowsmith.statement.UpdateTable;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Table;
import java.time.Instant;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds statements and expressions. Import it statically.
 *
 * <pre>{@code
 * import static dev.rowsmith.Sql.*;
 *
 * long id = db.run(insert(USER).row(USER.row().name("ada")).returning(USER.id).one());
 * }</pre>
 */
public final class Sql {
  private Sql() {}

  /** Starts an insert. */
  public static <E> InsertInto<E> insert(Table<E> table) {
    return InsertBuilder.of(table);
  }

  /** Starts an update. */
  public static <E> UpdateTable<E> update(Table<E> table) {
    return UpdateBuilder.of(table);
  }

  /** Starts a delete. */
  public static <E> DeleteFrom<E> delete(Table<E> table) {
    return DeleteBuilder.of(table);
  }

  /** Selects entities, a column or an expression. */
  public static <T extends @Nullable Object> Select<T> select(Selectable<T> what) {
    return SelectBuilder.of(what);
  }

  /** Selects several entities, columns or expressions. */
  public static Select<Tuple> select(Selectable<?> first, Selectable<?>... rest) {
    return select(tuple(first, rest));
  }

  /** Joins any number of results into a tuple. */
  public static Selectable<Tuple> tuple(Selectable<?> first, Selectable<?>... rest) {
    return Projections.tuple(first, rest);
  }

  /**
   * Joins two results into an object of yours: {@code into(Login::new, USER.id, USER.name)}. For
   * more than six, use {@code tuple(...).map(...)}, or nest one {@code into} in another.
   */
  public static <A extends @Nullable Object, B extends @Nullable Object, R> Selectable<R> into(
      BiFunction<A, B, R> make, Selectable<A> a, Selectable<B> b) {
    return Projections.combine(v -> make.apply(cast(v[0]), cast(v[1])), a, b);
  }

  /** Joins three results into an object of yours. */
  public static <
          A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object, R>
      Selectable<R> into(
          Functions.Of3<A, B, C, R> make, Selectable<A> a, Selectable<B> b, Selectable<C> c) {
    return Projections.combine(v -> make.apply(cast(v[0]), cast(v[1]), cast(v[2])), a, b, c);
  }

  /** Joins four results into an object of yours. */
  public static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          R>
      Selectable<R> into(
          Functions.Of4<A, B, C, D, R> make,
          Selectable<A> a,
          Selectable<B> b,
          Selectable<C> c,
          Selectable<D> d) {
    return Projections.combine(
        v -> make.apply(cast(v[0]), cast(v[1]), cast(v[2]), cast(v[3])), a, b, c, d);
  }

  /** Joins five results into an object of yours. */
  public static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          E extends @Nullable Object,
          R>
      Selectable<R> into(
          Functions.Of5<A, B, C, D, E, R> make,
          Selectable<A> a,
          Selectable<B> b,
          Selectable<C> c,
          Selectable<D> d,
          Selectable<E> e) {
    return Projections.combine(
        v -> make.apply(cast(v[0]), cast(v[1]), cast(v[2]), cast(v[3]), cast(v[4])), a, b, c, d, e);
  }

  /** Joins six results into an object of yours. */
  public static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          E extends @Nullable Object,
          F extends @Nullable Object,
          R>
      Selectable<R> into(
          Functions.Of6<A, B, C, D, E, F, R> make,
          Selectable<A> a,
          Selectable<B> b,
          Selectable<C> c,
          Selectable<D> d,
          Selectable<E> e,
          Selectable<F> f) {
    return Projections.combine(
        v -> make.apply(cast(v[0]), cast(v[1]), cast(v[2]), cast(v[3]), cast(v[4]), cast(v[5])),
        a,
        b,
        c,
        d,
        e,
        f);
  }

  /** A bound value of a built-in type. */
  public static <T> Expr<T> value(T value) {
    return Terms.plain(
        Terms.bind(
            BuiltInTypes.forValue(
                Objects.requireNonNull(value, "For a null, use value(null, dataType).")),
            value));
  }

  /** A bound value, or null, of any type. */
  public static <T> Expr<T> value(@Nullable T value, DataType<T> type) {
    return Terms.plain(Terms.bind(TypeModel.from(type), value));
  }

  /** {@code count(*)} */
  public static NumberExpr<Long> count() {
    return Terms.number(new Node.CountAll());
  }

  /** The time at which the statement started, by the database's clock. */
  public static Expr<Instant> now() {
    return Terms.plain(new Node.Now(TypeModel.from(DataType.INSTANT)));
  }

  /** {@code NOT condition} */
  public static Condition not(Expr<? extends @Nullable Boolean> condition) {
    return Terms.condition(new Node.Not(Terms.node(condition)));
  }

  /**
   * An expression in your own SQL: {@code raw(DataType.STRING, "upper(?)", USER.name)}.
   *
   * @param sql is sent as it is, so never build it from input
   * @param arguments one for each {@code ?}: an expression, or a value to bind
   */
  public static <T> Expr<T> raw(DataType<T> type, String sql, Object... arguments) {
    return Terms.plain(RawSql.parse(TypeModel.from(type), sql, arguments));
  }
}
