package dev.rowsmith.tests.upsert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Updates by key that take several statements. */
class LongUpdatesTest {
  private static final int ROWS = 3_100;

  @DatabaseTest
  void laterStatementsTakeLargerNumbersThanTheFirst(TestDb t) {
    Database db = t.with(SAMPLE);
    LongFunction<Long> key = i -> i < 2_000 ? i + 1 : Long.MAX_VALUE / 4 + i;
    LongFunction<Long> value =
        i ->
            i < 1_000
                ? null
                : i < 2_000
                    ? Long.valueOf(1)
                    : Long.valueOf(i % 2 == 0 ? Long.MIN_VALUE + i : Long.MAX_VALUE - i);
    db.run(
        insert(SAMPLE)
            .rows(LongStream.range(0, ROWS).mapToObj(i -> SAMPLE.row().id(key.apply(i)).big(5L))));

    assertThat(
            db.run(
                update(SAMPLE)
                    .byKey(
                        LongStream.range(0, ROWS)
                            .mapToObj(i -> SAMPLE.changes().id(key.apply(i)).big(value.apply(i)))
                            .toList())))
        .isEqualTo(ROWS);

    assertThat(t.column("SELECT big FROM sample ORDER BY id"))
        .isEqualTo(LongStream.range(0, ROWS).mapToObj(value).toList());
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void numberThatTheRealColumnCannotHoldIsRefused(TestDb t) {
    t.execute("CREATE TABLE pair (id int PRIMARY KEY, a smallint, b int)");
    Database db = t.db();
    db.run(insert(PAIR).entities(IntStream.range(0, ROWS).mapToObj(id -> new Pair(id, 0, 0))));

    assertThatThrownBy(
            () ->
                db.run(
                    update(PAIR)
                        .entities(
                            IntStream.range(0, ROWS)
                                .mapToObj(id -> new Pair(id, id == 2_500 ? 70_000 : 1, 1))
                                .toList())))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("rows[2500]");
    assertThat(t.column("SELECT DISTINCT a FROM pair")).containsExactly(0L);
  }
}
