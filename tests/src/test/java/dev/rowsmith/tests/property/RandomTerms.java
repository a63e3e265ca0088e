package dev.rowsmith.tests.property;

import static dev.rowsmith.Sql.and;
import static dev.rowsmith.Sql.count;
import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.not;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.or;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.value;

import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.statement.Read;
import dev.rowsmith.statement.Select;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Makes numbers and conditions at random, with sub-queries, aliases, relations, unions and CTEs.
 * Each method takes the tables whose current row the expression may use.
 */
final class RandomTerms {
  private final Random random;
  private final List<Shape<?>> tables;

  /** A sub-query's table, its condition, and a select of anything from the rows that pass. */
  record Filtered(Shape<?> table, Term<Boolean> condition, boolean named) {
    <T> Select<T> selecting(Selectable<T> what) {
      return (named ? select(what).from(table.table()) : select(what)).where(condition.expr());
    }

    Stream<Rows> rows(Rows outer) {
      return outer.each(table).filter(condition::holds);
    }
  }

  RandomTerms(Random random, World world) {
    this.random = random;
    this.tables = world.tables;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  long small() {
    return 1L + random.nextInt(World.ROWS);
  }

  Shape<?> anyTable() {
    return oneOf(tables);
  }

  /** Most often one that the statement reads already, or that shares something with such a one. */
  Shape<?> tableNear(List<Shape<?>> outer) {
    String root = outer.isEmpty() || oneIn(3) ? "" : oneOf(outer).storage().root();
    String wanted =
        root.contains("box")
            ? "box|part|.*\\.box.?"
            : root.equals("shop") ? "shop|item" : root.isEmpty() ? ".*" : root;
    int position =
        tables.indexOf(
            oneOf(
                tables.stream().filter(table -> table.storage().root().matches(wanted)).toList()));
    return oneIn(2)
        ? tables.get(position)
        : tables.get(position).as("t" + position + oneOf(List.of("a", "b")));
  }

  /** A table that is none of these. */
  Shape<?> tableBeside(List<Shape<?>> outer) {
    Shape<?> table = tableNear(outer);
    return outer.contains(table) ? tableBeside(outer) : table;
  }

  static List<Shape<?>> plus(List<Shape<?>> outer, Shape<?> table) {
    return Stream.concat(outer.stream(), Stream.of(table)).toList();
  }

  static Term<Long> column(Shape<?> table, int position) {
    return new Term<>(table.column(position), rows -> rows.get(table, position));
  }

  Term<Long> anyColumn(Shape<?> table) {
    return column(table, random.nextInt(3));
  }

  Term<Long> constant() {
    long constant = small();
    return new Term<>(value(constant), rows -> constant);
  }

  Term<Long> anyNumber(List<Shape<?>> outer, int depth) {
    int kind = random.nextInt(depth == 0 ? 3 : 8);
    if (kind < 3) {
      return outer.isEmpty() || kind == 0 ? constant() : anyColumn(oneOf(outer));
    }
    if (kind == 3) {
      Term<Long> left = anyNumber(outer, depth - 1);
      Term<Long> right = anyNumber(outer, depth - 1);
      return oneIn(2)
          ? new Term<>(
              left.expr().coalesce(right.expr()),
              rows -> left.on(rows) != null ? left.on(rows) : right.on(rows))
          : new Term<>(
              number(left.expr()).plus(right.expr()),
              rows ->
                  left.on(rows) == null || right.on(rows) == null
                      ? null
                      : left.on(rows) + right.on(rows));
    }
    return kind == 4 && !outer.isEmpty() ? throughRelation(oneOf(outer)) : aggregate(outer, depth);
  }

  Term<Long> aggregate(List<Shape<?>> outer, int depth) {
    Filtered inner = filtered(outer, depth - 1);
    Term<Long> column = anyColumn(inner.table());
    Function<Rows, LongStream> values =
        rows -> inner.rows(rows).map(column::on).filter(Objects::nonNull).mapToLong(n -> n);
    return oneIn(2)
        ? new Term<>(
            inner.selecting(count(column.expr())).scalar(), rows -> values.apply(rows).count())
        : new Term<>(
            inner.selecting(max(column.expr())).scalar(),
            rows -> values.apply(rows).boxed().max(Long::compare).orElse(null));
  }

  private <E> Term<Long> throughRelation(Shape<E> near) {
    return parentsNumber(near, tableBeside(List.of(near)));
  }

  private static <E, P> Term<Long> parentsNumber(Shape<E> near, Shape<P> far) {
    return new Term<>(
        Relation.belongsTo(near.ref(), far.id()).get(far.n()),
        rows ->
            rows.each(far)
                .filter(parent -> parent.get(far, 0).equals(rows.get(near, 1)))
                .findAny()
                .map(parent -> parent.get(far, 2))
                .orElse(null));
  }

  /** A sub-query names its table if it must, and otherwise sometimes leaves it to be worked out. */
  Filtered filtered(List<Shape<?>> outer, int depth) {
    Shape<?> table = tableNear(outer);
    List<Shape<?>> visible = plus(outer, table);
    Term<Boolean> link =
        comparison(anyColumn(table), outer.isEmpty() ? constant() : anyColumn(oneOf(outer)));
    return new Filtered(
        table,
        oneIn(2) ? link : both(link, condition(visible, depth)),
        outer.contains(table) || oneIn(2));
  }

  Term<Boolean> condition(List<Shape<?>> outer, int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 9)) {
      case 0 -> comparison(anyColumn(oneOf(outer)), anyNumber(outer, depth));
      case 1 -> {
        Term<Long> tested = anyColumn(oneOf(outer));
        yield oneIn(2)
            ? new Term<>(tested.expr().isNull(), rows -> tested.on(rows) == null)
            : comparison(tested, constant());
      }
      case 2 -> both(condition(outer, depth - 1), condition(outer, depth - 1));
      case 3 -> either(condition(outer, depth - 1), condition(outer, depth));
      case 4 -> negated(condition(outer, depth));
      case 5 -> {
        Filtered inner = filtered(outer, depth - 1);
        yield new Term<>(
            exists(inner.selecting(inner.table().id())),
            rows -> inner.rows(rows).findAny().isPresent());
      }
      case 6 -> membership(outer, depth);
      case 7 -> comparison(aggregate(outer, depth), anyNumber(outer, 0));
      default -> {
        Shape<?> near = oneOf(outer);
        yield hasChild(near, tableBeside(List.of(near)), outer, depth);
      }
    };
  }

  private Term<Boolean> hasChild(Shape<?> near, Shape<?> far, List<Shape<?>> outer, int depth) {
    Term<Boolean> test = condition(plus(outer, far), depth - 1);
    return new Term<>(
        Relation.hasMany(near.id(), far.ref()).exists(test.expr()),
        rows ->
            rows.each(far)
                .anyMatch(
                    child -> rows.get(near, 0).equals(child.get(far, 1)) && test.holds(child)));
  }

  /** Against a select, a union or a CTE. */
  private Term<Boolean> membership(List<Shape<?>> outer, int depth) {
    int kind = random.nextInt(3);
    List<Filtered> parts =
        Stream.generate(() -> filtered(kind == 2 ? List.of() : outer, depth - 1))
            .limit(kind == 1 ? 2 : 1)
            .toList();
    List<Term<Long>> columns = parts.stream().map(part -> anyColumn(part.table())).toList();
    Read<Long> first = parts.get(0).selecting(columns.get(0).expr());
    Read<Long> query =
        kind == 0
            ? first
            : kind == 1
                ? first.union(parts.get(1).selecting(columns.get(1).expr()))
                : fromCte(cte("listed", first));
    Term<Long> tested = anyColumn(oneOf(outer));
    return new Term<>(
        tested.expr().in(query),
        rows -> {
          List<Long> values = new ArrayList<>();
          for (int i = 0; i < parts.size(); i++) {
            parts.get(i).rows(rows).map(columns.get(i)::on).forEach(values::add);
          }
          Long value = tested.on(rows);
          if (values.isEmpty() || (value != null && values.contains(value))) {
            return !values.isEmpty();
          }
          return (value == null || values.contains(null)) ? null : Boolean.FALSE;
        });
  }

  private static Read<Long> fromCte(Cte<Long> rows) {
    return select(rows);
  }

  Term<Boolean> comparison(Term<Long> left, Term<Long> right) {
    int kind = random.nextInt(5);
    Expr<Long> one = left.expr();
    return new Term<>(
        kind < 2
            ? one.eq(right.expr())
            : kind == 2
                ? one.ne(right.expr())
                : kind == 3 ? one.lt(right.expr()) : one.ge(right.expr()),
        rows -> {
          if (left.on(rows) == null || right.on(rows) == null) {
            return null;
          }
          int order = left.on(rows).compareTo(right.on(rows));
          return kind < 2
              ? order == 0
              : kind == 2 ? order != 0 : kind == 3 ? order < 0 : order >= 0;
        });
  }

  static Term<Boolean> both(Term<Boolean> left, Term<Boolean> right) {
    return new Term<>(
        and(List.of(left.expr(), right.expr())),
        rows -> {
          List<Boolean> sides = Arrays.asList(left.on(rows), right.on(rows));
          return sides.contains(false) ? Boolean.FALSE : sides.contains(null) ? null : Boolean.TRUE;
        });
  }

  private static Term<Boolean> either(Term<Boolean> left, Term<Boolean> right) {
    return new Term<>(
        or(List.of(left.expr(), right.expr())),
        negated(both(negated(left), negated(right))).meaning());
  }

  private static Term<Boolean> negated(Term<Boolean> condition) {
    return new Term<>(
        not(condition.expr()), rows -> condition.on(rows) == null ? null : !condition.on(rows));
  }
}
