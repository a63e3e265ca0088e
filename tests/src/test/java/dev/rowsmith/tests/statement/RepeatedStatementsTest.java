package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.Json;
import dev.rowsmith.table.Table;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Mood;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.model.Sample;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** Statements that are run often enough to be planned once, and to stay prepared. */
class RepeatedStatementsTest {
  private static final int OFTEN = 8;

  private static Database onOneConnection(TestDb t, Table<?>... tables) {
    t.with(tables);
    return t.closeLater(Database.open(t.url(), Settings.defaults().poolSize(1)));
  }

  @DatabaseTest
  void eachRunHasItsOwnValues(TestDb t) {
    Database db = onOneConnection(t, PAIR);
    for (int id = 0; id < OFTEN; id++) {
      db.run(insert(PAIR).row(PAIR.row().id(id).a(id).b(id)));
      assertThat(
              db.run(
                  update(PAIR)
                      .set(PAIR.a, id % 2 == 0 ? null : Integer.valueOf(-id))
                      .where(PAIR.id.eq(id).and(PAIR.b.eq(id)))))
          .isEqualTo(1);
      assertThat(
              db.run(update(PAIR).set(PAIR.b, 100 + id).where(PAIR.id.eq(id).and(PAIR.b.eq(id)))))
          .isEqualTo(1);
      assertThat(db.run(select(PAIR).where(PAIR.id.eq(id)).one()))
          .isEqualTo(new Pair(id, id % 2 == 0 ? null : -id, 100 + id));
      assertThat(db.run(select(PAIR.id).where(PAIR.b.eq(100 + id)))).containsExactly(id);
      assertThat(db.run(select(PAIR.id).orderBy(PAIR.id.desc())).get(0)).isEqualTo(id);
      assertThat(db.run(select(PAIR.id).orderBy(PAIR.id)).get(0)).isZero();
    }
    assertThat(t.number("SELECT sum(a) FROM pair")).isEqualTo(-16);
  }

  @DatabaseTest
  void everyTypeReadsTheSameEachTime(TestDb t) {
    Database db = onOneConnection(t, SAMPLE);
    var row =
        SAMPLE
            .row()
            .flag(true)
            .small((short) -3)
            .whole(7)
            .big(Long.MIN_VALUE)
            .single(1.1f)
            .real(0.1)
            .money(new BigDecimal("1.50"))
            .free(new BigDecimal("1.25"))
            .text("a\\'😀")
            .bytes(new byte[] {0, 39})
            .uuid(new UUID(1, 2))
            .mood(Mood.SAD)
            .day(LocalDate.of(1, 1, 1))
            .clock(LocalTime.of(23, 59, 59, 1_000))
            .local(LocalDateTime.of(9999, 12, 31, 2, 30))
            .instant(Instant.parse("2024-03-31T01:30:00.000001Z"))
            .json(Json.of("{\"a\": [1]}"))
            .words(List.of("x", ""));
    for (int run = 0; run < OFTEN; run++) {
      long id = db.run(insert(SAMPLE).row(row).returning(SAMPLE.id).one());
      assertThat(db.run(select(SAMPLE).where(SAMPLE.id.eq(id)).one()))
          .usingRecursiveComparison()
          .ignoringFields("id")
          .isEqualTo(db.run(select(SAMPLE).where(SAMPLE.id.le(1L)).one()));
      for (Column<Sample, ?> column : SAMPLE.columns().subList(1, SAMPLE.columns().size())) {
        if (row.isSet(column) && run == OFTEN - 1) {
          for (int again = 0; again < OFTEN; again++) {
            assertThat((Object) db.run(select(column).where(SAMPLE.id.eq(id)).one()))
                .as("%s", column)
                .isEqualTo(row.valueOf(column));
          }
        }
      }
    }
  }

  @DatabaseTest({MARIADB, MYSQL})
  void floatColumnReadsTheSameEachTime(TestDb t) {
    t.execute("CREATE TABLE one (v float)", "INSERT INTO one VALUES (1.1)");
    DynamicTable one =
        DynamicTable.of(TableSpec.named("one").column(ColumnSpec.of("v", DataType.DOUBLE)));
    Database db = onOneConnection(t);
    assertThat(
            IntStream.range(0, OFTEN)
                .mapToObj(run -> db.run(select(one.column("v", Double.class)).one())))
        .containsOnly(1.1);
  }

  @DatabaseTest
  void badValueIsStillRefused(TestDb t) {
    Database db = onOneConnection(t, USER);
    db.run(insert(USER).row(USER.row().name("ada")));
    for (int run = 0; run < OFTEN; run++) {
      db.run(update(USER).set(USER.name, "n" + run).where(USER.id.eq(1L)));
    }
    assertThatThrownBy(
            () -> db.run(update(USER).set(USER.name, "x".repeat(31)).where(USER.id.eq(1L))))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("31 characters");
    assertThat(t.strings("SELECT name FROM user_account")).containsExactly("n7");
  }

  @DatabaseTest
  void statementWorksAfterItFailedAndAfterItsTableWasMadeAgain(TestDb t) {
    Database db = onOneConnection(t, PAIR);
    for (int run = 0; run < 2 * OFTEN; run++) {
      if (run == OFTEN) {
        t.execute(
            "DROP TABLE pair", "CREATE TABLE pair (b bigint, id bigint PRIMARY KEY, a bigint)");
      }
      Insert<Pair> one = insert(PAIR).entity(new Pair(run, 1, 2));
      db.run(one);
      if (run % 6 == 5) {
        assertThatThrownBy(() -> db.run(one)).isInstanceOf(UniqueViolationException.class);
      }
      assertThat(db.run(select(PAIR).where(PAIR.id.eq(run)).one())).isEqualTo(new Pair(run, 1, 2));
    }
    assertThat(t.count("pair")).isEqualTo(OFTEN);
  }

  @DatabaseTest
  void statementCanRunInsideItself(TestDb t) {
    Database db = onOneConnection(t, PAIR);
    db.run(insert(PAIR).entities(List.of(new Pair(1, 1, 1), new Pair(2, 2, 2))));
    Query<Integer> ids = select(PAIR.id).orderBy(PAIR.id);
    List<Integer> seen = new ArrayList<>();
    for (int run = 0; run < OFTEN; run++) {
      seen.clear();
      db.transaction(
          tx ->
              tx.run(
                  ids.forEach(
                      outer -> tx.run(ids).forEach(inner -> seen.add(outer * 10 + inner)))));
      assertThat(seen).containsExactly(11, 12, 21, 22);
    }
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void callAfterALostConnectionGetsAnother(TestDb t) {
    Database db = onOneConnection(t, PAIR);
    long connection = db.run(select(raw(DataType.LONG, t.sql().connectionId())).one());
    for (int run = 0; run < OFTEN; run++) {
      db.run(select(PAIR));
    }
    t.execute(t.sql().kill("%d").formatted(connection));
    // The pool may notice first.
    assertThat(catchThrowable(() -> db.run(select(PAIR))))
        .satisfiesAnyOf(
            thrown -> assertThat(thrown).isInstanceOf(ConnectionException.class),
            thrown -> assertThat(thrown).isNull());
    assertThat(db.run(select(PAIR))).isEmpty();
  }

  @DatabaseTest(SQLITE)
  void usersOwnJdbcStillGetsGeneratedKeys(TestDb t) throws SQLException {
    long key =
        onOneConnection(t, ITEM)
            .inTransaction(
                tx -> {
                  try (PreparedStatement insert =
                      tx.connection()
                          .prepareStatement("INSERT INTO item (id, name) VALUES (41, 'a')")) {
                    insert.executeUpdate();
                    ResultSet keys = insert.getGeneratedKeys();
                    return keys.next() ? keys.getLong(1) : 0;
                  }
                });
    assertThat(key).isEqualTo(41);
  }
}
