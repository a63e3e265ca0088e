package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.tuple;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.IntStream;

/** A list of tuples means the same at any length. */
class TupleListsTest {
  @DatabaseTest
  void nullIsUnknownOnlyWhereTheRestOfATupleMatches(TestDb t) {
    Database db = t.with(PAIR);
    t.execute(
        "INSERT INTO pair VALUES (1, 1, 2), (2, 1, 3), (3, 1, NULL), (4, -1, NULL), (5, NULL, 2), (6, NULL, -1), (7, 99, 100)");

    for (int size : new int[] {100, 101, 5000, 5001}) {
      Condition listed =
          tuple(PAIR.a, PAIR.b)
              .in(IntStream.range(0, size).mapToObj(i -> List.of(i, i + 1)).toList());

      assertThat(db.run(select(PAIR.id).where(listed).orderBy(PAIR.id)))
          .as("%d tuples", size)
          .containsExactly(1, 7);
      assertThat(db.run(select(PAIR.id).where(listed.not()).orderBy(PAIR.id)))
          .as("%d tuples", size)
          .containsExactly(2, 4, 6);
    }
  }

  @DatabaseTest
  void documentInATupleIsComparedByItsMeaning(TestDb t) {
    Database db = t.with(SAMPLE);
    db.run(insert(SAMPLE).row(SAMPLE.row().whole(1).json(Json.of("{\"b\": 2.0, \"a\": 1}"))));
    List<List<Object>> wanted =
        List.of(List.of(1, Json.of("{\"a\":1,\"b\":2}")), List.of(2, Json.NULL));

    assertThat(db.run(select(SAMPLE.id).where(tuple(SAMPLE.whole, SAMPLE.json).in(wanted))))
        .containsExactly(1L);
  }

  @DatabaseTest(MYSQL)
  void textIsFoundInAWideCharacterSet(TestDb t) {
    t.execute(
        "CREATE TABLE item (id bigint PRIMARY KEY, name varchar(9) CHARACTER SET utf16, qty int)",
        "INSERT INTO item VALUES (1, 'a', 1), (2, 'b', 1), (3, 'c', 2)");
    Condition listed = tuple(ITEM.qty, ITEM.name).in(List.of(List.of(1, "a"), List.of(2, "c")));

    assertThat(t.db().run(select(ITEM.id).where(listed).orderBy(ITEM.id))).containsExactly(1L, 3L);
  }
}
