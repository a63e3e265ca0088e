package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.insert.PostTable.POST;
import static dev.rowsmith.tests.support.Capability.RETURNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.DataException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Route;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import dev.rowsmith.tests.support.Ways;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** What fills the columns that a write leaves out. */
class DefaultsTest {
  private static final Instant NOON = Instant.parse("2024-05-31T12:00:00Z");

  private static Database at(TestDb t, Instant time) {
    return t.closeLater(
        Database.open(
            t.url(), Settings.defaults().clock(Clock.fixed(time, ZoneOffset.ofHours(2)))));
  }

  @DatabaseTest
  void everyKindOfDefaultIsAppliedByEveryRoute(TestDb t) {
    t.with(POST);
    Database db = at(t, NOON);
    long ticket = 100;
    for (Query<Post> way :
        Ways.returning(
            db, insert(POST).row(POST.row().title("a")).row(POST.row().title("b")), POST)) {
      List<Post> posts = db.run(way);
      assertThat(
              t.query("SELECT title, ticket, state, stars, doubled, author FROM post ORDER BY id"))
          .containsExactly(
              List.of("a", ticket, "draft", 3L, 6L, "anon"),
              List.of("b", ticket + 10, "draft", 3L, 6L, "anon"));
      assertThat(t.number("SELECT count(DISTINCT token) FROM post")).isEqualTo(2);
      assertThat(posts).isEqualTo(db.run(select(POST).orderBy(POST.id)));
      assertThat(posts).extracting(Post::created).containsOnly(NOON);
      assertThat(posts)
          .extracting(Post::updated)
          .containsOnly(LocalDateTime.parse("2024-05-31T14:00"));
      t.execute("DELETE FROM post");
      ticket += 20;
    }
  }

  @DatabaseTest
  void givenValuesWinOverDefaultsAndAnEntitysComputedValueIsIgnored(TestDb t) {
    Post given =
        new Post(
            50L,
            "a",
            5L,
            "live",
            4,
            999,
            "ada",
            new UUID(1, 2),
            NOON,
            LocalDateTime.of(2000, 1, 1, 0, 0));
    Post stored = t.with(POST).run(insert(POST).entity(given).returning(POST).one());
    assertThat(stored).usingRecursiveComparison().ignoringFields("doubled").isEqualTo(given);
    assertThat(t.query("SELECT id, ticket, doubled, author FROM post"))
        .hasToString("[[50, 5, 8, ada]]");
  }

  @DatabaseTest
  void computedColumnCannotBeWritten(TestDb t) {
    Database db = t.with(POST);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> db.run(insert(POST).row(POST.row().title("a")).set(POST.doubled, 1)))
        .withMessageContaining("computed");
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> db.run(insert(POST).map(Map.of("title", "a", "doubled", 1))))
        .withMessageContaining("computed");
    assertThat(t.count("post")).isZero();
  }

  @DatabaseTest
  void javaDefaultIsCalledOnceForEachRowThatOmitsIt(TestDb t) {
    AtomicInteger calls = new AtomicInteger();
    DynamicTable table =
        DynamicTable.of(
            TableSpec.named("tally")
                .column(ColumnSpec.of("n", DataType.INT).onInsert(calls::incrementAndGet)));
    Database db = t.with(table);
    Insert<Tuple> rows =
        insert(table).defaultRow().map(Map.of("n", 50)).defaultRow().defaultRow().pageSize(2);
    assertThat(db.explain(rows).route())
        .isEqualTo(t.pick(Route.UNNEST, Route.VALUES, Route.VALUES));
    db.run(rows);
    assertThat(calls).hasValue(3);
    assertThat(t.column("SELECT n FROM tally ORDER BY n")).containsExactly(1L, 2L, 3L, 50L);
  }

  @DatabaseTest
  void updateAppliesOnUpdateDefaultsAndLeavesTheCreationStamp(TestDb t) {
    t.with(POST);
    Post before = at(t, NOON).run(insert(POST).row(POST.row().title("a")).returning(POST).one());
    Database later = at(t, NOON.plusSeconds(60));
    later.run(update(POST).set(POST.stars, 5).all());
    Post after = later.run(select(POST).one());
    assertThat(t.query("SELECT author, doubled, ticket FROM post"))
        .hasToString("[[editor, 10, 100]]");
    assertThat(after.token()).isNotEqualTo(before.token());
    assertThat(after.created()).isEqualTo(NOON);
    assertThat(after.updated()).isEqualTo(before.updated().plusMinutes(1));
  }

  @DatabaseTest
  void updateThatSetsAColumnOverridesItsOnUpdateDefault(TestDb t) {
    Database db = t.with(POST);
    db.run(insert(POST).row(POST.row().title("a")));
    db.run(update(POST).set(POST.author, "ada").set(POST.token, new UUID(0, 1)).all());
    assertThat(t.query("SELECT author, token FROM post"))
        .hasToString("[[ada, " + new UUID(0, 1) + "]]");
  }

  @DatabaseTest
  void currentTimestampDefaultIsInUtcWhateverTheSessionsZone(TestDb t) throws SQLException {
    DynamicTable table =
        DynamicTable.of(
            TableSpec.named("stamp")
                .column(ColumnSpec.of("at", DataType.INSTANT).serverDefault("CURRENT_TIMESTAMP"))
                .column(ColumnSpec.of("wall", DataType.LOCAL_DATE_TIME).onInsertSql("now()")));
    t.with(table);
    Connection connection = t.connect();
    try (var statement = connection.createStatement()) {
      statement.execute(
          t.pick("SET TIME ZONE 'Asia/Tokyo'", "SET time_zone = '+09:00'", "PRAGMA user_version"));
    }
    Database db = Database.of(connection);
    var write = insert(table).defaultRow();
    if (!t.has(RETURNING)) {
      db.run(write);
    }
    Tuple row = db.run(t.has(RETURNING) ? write.returning(table).one() : select(table).one());
    Instant now = Instant.now();
    assertThat(
            List.of(
                row.get("at", Instant.class),
                row.get("wall", LocalDateTime.class).toInstant(ZoneOffset.UTC)))
        .allSatisfy(time -> assertThat(Duration.between(time, now).toHours()).isZero());
  }
}
