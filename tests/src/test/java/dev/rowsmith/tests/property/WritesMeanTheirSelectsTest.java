package dev.rowsmith.tests.property;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Delete;
import dev.rowsmith.statement.TableWrite;
import dev.rowsmith.statement.Update;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** An update or a delete changes, counts and returns just the rows that its select gives. */
class WritesMeanTheirSelectsTest {
  /** The rows that a write is for: a condition, which may join another table, and a limit. */
  private record Choice(Shape<?> target, Shape<?> partner, Term<Boolean> condition, long limit) {
    static Choice of(RandomTerms random, Shape<?> target) {
      Shape<?> partner = random.oneIn(3) ? random.tableBeside(List.of(target)) : null;
      long limit = random.oneIn(5) ? random.small() : 0;
      if (partner == null) {
        return new Choice(target, null, random.condition(List.of(target), 2), limit);
      }
      Term<Boolean> link =
          new Term<>(
              partner.id().eq(target.ref()),
              rows -> rows.get(partner, 0).equals(rows.get(target, 1)));
      return new Choice(
          target,
          partner,
          RandomTerms.both(link, random.condition(List.of(target, partner), 1)),
          limit);
    }

    List<Shape<?>> tables() {
      return partner == null ? List.of(target) : List.of(target, partner);
    }

    /** The matching rows in key order, after checking that a select gives the same. */
    List<Rows> rows(Snapshot now) {
      List<Rows> rows =
          Rows.of(now)
              .each(target)
              .flatMap(row -> partner == null ? Stream.of(row) : row.each(partner))
              .filter(condition::holds)
              .toList();
      var query = select(target.id()).where(condition.expr()).orderBy(target.id());
      assertThat(now.tx().run(query))
          .as("%s", query)
          .isEqualTo(rows.stream().map(row -> row.id(target)).toList());
      return limit == 0 ? rows : rows.stream().limit(limit).toList();
    }
  }

  @DatabaseTest
  void deleteTakesTheRowsOfItsSelect(TestDb t) {
    Seeds.check(
        t,
        (random, now) -> {
          Shape<?> target = random.anyTable();
          Choice choice = Choice.of(random, target);
          List<Rows> rows = choice.rows(now);
          Delete<?> all = delete(target.table()).where(choice.condition().expr());
          String sql =
              target.storage().deletesSoftly()
                  ? "UPDATE %s SET deleted = '2020-01-01 00:00:00' WHERE id = %d"
                  : "DELETE FROM %s WHERE id = %d";
          check(
              random,
              now,
              choice.limit() == 0 ? all : all.limit(choice.limit(), target.id()),
              target,
              rows,
              rows.stream()
                  .map(row -> sql.formatted(target.storage().root(), row.id(target)))
                  .toList());
        });
  }

  @DatabaseTest
  void updateChangesTheRowsOfItsSelect(TestDb t) {
    Seeds.check(t, (random, now) -> checkUpdate(random, now, random.anyTable()));
  }

  private static <E> void checkUpdate(RandomTerms random, Snapshot now, Shape<E> target) {
    Choice choice = Choice.of(random, target);
    Term<Long> number = random.anyNumber(choice.tables(), 2);
    List<Rows> rows =
        choice.rows(now).stream()
            .map(
                row ->
                    row.with(
                        target, Arrays.asList(row.id(target), row.get(target, 1), number.on(row))))
            .toList();
    Update<E> all =
        update(target.table()).set(target.n(), number.expr()).where(choice.condition().expr());
    Shape.Storage storage = target.storage();
    check(
        random,
        now,
        choice.limit() == 0 ? all : all.limit(choice.limit(), target.id()),
        target,
        rows,
        rows.stream()
            .map(
                row ->
                    "UPDATE %s SET %s = %d WHERE id = %d"
                        .formatted(
                            storage.numbers(),
                            storage.number(),
                            row.get(target, 2),
                            row.id(target)))
            .toList());
  }

  /**
   * Runs the write, for its count or for what it returns.
   *
   * @param rows the written rows with their new values, beside the tables as they were
   * @param byHand statements that should leave the same data
   */
  private static void check(
      RandomTerms random,
      Snapshot now,
      TableWrite write,
      Shape<?> target,
      List<Rows> rows,
      List<String> byHand) {
    var expected = now.storedAfter(byHand);
    if (random.oneIn(2)) {
      assertThat(now.tx().run(write)).as("%s", write).isEqualTo(rows.size());
    } else {
      Term<Long> returned = random.anyNumber(List.of(target), 2);
      var query = write.returning(target.id(), target.ref(), returned.expr());
      assertThat(now.tx().run(query).stream().map(Tuple::values).toList())
          .as("%s", query)
          .containsExactlyInAnyOrderElementsOf(
              rows.stream()
                  .map(
                      row ->
                          Arrays.<Object>asList(
                              row.id(target), row.get(target, 1), returned.on(row)))
                  .toList());
    }
    assertThat(now.stored()).as("%s", write).isEqualTo(expected);
  }
}
