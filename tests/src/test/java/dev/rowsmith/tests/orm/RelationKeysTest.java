package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.into;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.orm.HamletTable.HAMLET;
import static dev.rowsmith.tests.orm.ShireTable.SHIRE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.expr.Selectable;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.relation.BelongsTo;
import dev.rowsmith.relation.HasMany;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.table.Column;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A loaded relation has the rows that the join gives, whatever the keys' types and collations. */
class RelationKeysTest {
  @Entity
  record Shire(
      @Id long id,
      @Nullable String code,
      @Nullable Long n,
      @Nullable BigDecimal amount,
      @Nullable Double ratio,
      @Nullable LocalDateTime since,
      @Nullable UUID token) {}

  @Entity
  record Hamlet(
      @Id long id,
      @Nullable String code,
      @Nullable Long n,
      @Nullable BigDecimal amount,
      @Nullable Double ratio,
      @Nullable LocalDateTime since,
      @Nullable UUID token) {}

  private static final HasMany<Shire, Hamlet> HAMLETS = Relation.hasMany(SHIRE.code, HAMLET.code);
  private static final BelongsTo<Hamlet, Shire> ITS_SHIRE =
      Relation.belongsTo(HAMLET.code, SHIRE.code);

  private static final String SPELLINGS =
      "(1, 'de'), (2, 'DE'), (3, 'de '), (4, 'dé'), (5, 'Ø'), (6, 'o'), (7, 'ß'), (8, 'ss'),"
          + " (9, NULL), (10, ''), (11, ' '), (12, 'de')";

  /** A type of text that ignores case. */
  static String loose(TestDb t) {
    if (t.engine() == POSTGRESQL) {
      t.execute(
          "CREATE COLLATION IF NOT EXISTS loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false)");
    }
    return "varchar(9) COLLATE "
        + t.usually("utf8mb4_unicode_ci").on(POSTGRESQL, "loose").on(SQLITE, "NOCASE").get();
  }

  private static void create(TestDb t, String shireColumns, String hamletColumns) {
    t.execute(
        "DROP TABLE IF EXISTS shire",
        "DROP TABLE IF EXISTS hamlet",
        "CREATE TABLE shire (id bigint PRIMARY KEY, " + shireColumns + ")",
        "CREATE TABLE hamlet (id bigint PRIMARY KEY, " + hamletColumns + ")");
  }

  private static void spell(TestDb t, String shireType, String hamletType) {
    create(t, "code " + shireType, "code " + hamletType);
    t.execute("INSERT INTO shire VALUES " + SPELLINGS, "INSERT INTO hamlet VALUES " + SPELLINGS);
  }

  private static void assertLoadsTheJoin(
      TestDb t, Database db, HasMany<Shire, Hamlet> relation, String on, String description) {
    List<List<Object>> loaded = new ArrayList<>();
    db.run(select(into(Map::entry, SHIRE.id, relation.load(HAMLET.id))).orderBy(SHIRE.id))
        .forEach(shire -> shire.getValue().forEach(id -> loaded.add(List.of(shire.getKey(), id))));

    assertThat(loaded)
        .as(description)
        .isNotEmpty()
        .isEqualTo(
            t.query("SELECT s.id, h.id FROM shire s JOIN hamlet h ON " + on + " ORDER BY 1, 2"));
  }

  private static void assertEveryPairLoadsTheJoin(TestDb t, String url, List<String> types) {
    for (String shireType : types) {
      for (String hamletType : types) {
        spell(t, shireType, hamletType);
        try (Database db = Database.open(url)) {
          assertLoadsTheJoin(t, db, HAMLETS, "h.code = s.code", shireType + " to " + hamletType);
        }
      }
    }
  }

  @DatabaseTest
  void textOfAnyTwoTypes(TestDb t) {
    List<String> others =
        t.usually(
                List.of(
                    "char(4) COLLATE utf8mb4_bin",
                    "text COLLATE utf8mb4_unicode_ci",
                    "varchar(9) CHARACTER SET latin1"))
            .on(POSTGRESQL, List.of("char(4)", "varchar(9)", "text"))
            .on(SQLITE, List.of("text", "text COLLATE RTRIM"))
            .get();
    List<String> types = new ArrayList<>(others);
    types.add(loose(t));

    assertEveryPairLoadsTheJoin(t, t.url(), types);
  }

  @DatabaseTest({MARIADB, MYSQL})
  void textInStatementsThatTheServerPrepares(TestDb t) {
    assertEveryPairLoadsTheJoin(
        t, t.url("useServerPrepStmts=true"), List.of(loose(t), "varchar(9) CHARACTER SET latin1"));
  }

  @DatabaseTest(POSTGRESQL)
  void citextAndEnumTypes(TestDb t) {
    t.execute("CREATE EXTENSION IF NOT EXISTS citext");
    String schema =
        t.strings(
                "SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'citext'")
            .get(0);
    String path = t.strings("SELECT current_schema()").get(0) + "," + schema;
    t.execute("SET search_path = " + path);
    assertEveryPairLoadsTheJoin(t, t.url("currentSchema=" + path), List.of("citext", "text"));

    t.execute(
        "CREATE TYPE spelling AS ENUM ('de', 'DE', 'de ', 'dé', 'Ø', 'o', 'ß', 'ss', '', ' ')");
    assertEveryPairLoadsTheJoin(t, t.url("preferQueryMode=simple"), List.of("spelling"));
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void columnsThatCannotBeJoinedLoadWhatASearchFinds(TestDb t) {
    String clashing = t.usually("utf8mb4_general_ci").on(POSTGRESQL, "\"C\"").get();
    create(t, "code varchar(9) COLLATE " + clashing, "code " + loose(t));
    t.execute(
        "INSERT INTO shire VALUES (1, 'de')", "INSERT INTO hamlet VALUES (1, 'de'), (2, 'DE')");

    assertThat(t.db().run(select(HAMLETS.load(HAMLET.id)))).containsExactly(List.of(1L, 2L));
  }

  @DatabaseTest
  void numbersAndTimesOfOtherWidthsAloneOrBesideText(TestDb t) {
    String time = t.usually("datetime").on(POSTGRESQL, "timestamp").get();
    String rest = "code " + loose(t) + ", ratio double precision, token ";
    String uuid = t.usually("char(36)").on(POSTGRESQL, "uuid").get();
    create(
        t,
        rest + uuid + ", n int, amount decimal(6, 1), since " + time + "(1)",
        rest + uuid + ", n bigint, amount decimal(12, 4), since " + time + "(6)");
    String negativeZero = t.usually("0").on(POSTGRESQL, "'-0.0'").get();
    String token = "'" + new UUID(1, 10) + "'";
    t.execute(
        "INSERT INTO shire VALUES (1, 'de', 0, "
            + token
            + ", 1, 1.5, '2024-01-01 10:00:00.5'),"
            + " (2, 'DE', "
            + negativeZero
            + ", "
            + token
            + ", 2, 100, '2024-01-01 10:00:00')",
        "INSERT INTO hamlet VALUES (1, 'De', "
            + negativeZero
            + ", "
            + token
            + ", 1, 1.5, '2024-01-01 10:00:00.5'),"
            + " (2, 'dE', 0, NULL, 2, 100, '2024-01-01 10:00:00'),"
            + " (3, 'de', 0.1, NULL, 4294967297, 1.5001, '2024-01-01 10:00:00.500001')");

    for (int i = 2; i < SHIRE.columns().size(); i++) {
      Column<Shire, ?> own = SHIRE.columns().get(i);
      Column<Hamlet, ?> other = HAMLET.columns().get(i);
      String on = "h." + own.name() + " = s." + own.name();
      assertLoadsTheJoin(t, t.db(), Relation.hasMany(List.of(own), List.of(other)), on, on);
      assertLoadsTheJoin(
          t,
          t.db(),
          Relation.hasMany(List.of(own, SHIRE.code), List.of(other, HAMLET.code)),
          on + " AND h.code = s.code",
          on + " beside text");
    }
  }

  private static Database germany(TestDb t) {
    create(t, "code " + loose(t), "code " + loose(t));
    t.execute(
        "INSERT INTO shire VALUES (1, 'DE'), (2, 'FR')",
        "INSERT INTO hamlet VALUES (1, 'DE'), (2, 'de'), (3, 'xx'), (4, NULL), (5, 'fr')");
    return t.db();
  }

  @DatabaseTest
  void ownersOfEqualKeysAllGetTheRowsInOneQuery(TestDb t) {
    germany(t);
    Spy spy = Spy.on(t);

    assertThat(spy.db().run(select(ITS_SHIRE.load(SHIRE.id)).orderBy(HAMLET.id)))
        .containsExactly(1L, 1L, null, null, 2L);
    assertThat(spy.statements()).filteredOn(sql -> sql.contains("shire")).hasSize(1);
  }

  @DatabaseTest
  void aHasOneCountsEverySpelling(TestDb t) {
    Database db = germany(t);

    assertThatThrownBy(
            () -> db.run(select(Relation.hasOne(SHIRE.code, HAMLET.code).load(HAMLET.id))))
        .isInstanceOf(TooManyRowsException.class);
  }

  @DatabaseTest
  void nestedFilteredAndUnderForEach(TestDb t) {
    Database db = germany(t);
    Selectable<List<Long>> neighbours =
        ITS_SHIRE.load(HAMLETS.where(HAMLET.id.lt(5L)).orderBy(HAMLET.id.desc()).load(HAMLET.id));
    List<List<Long>> seen = new ArrayList<>();

    db.run(select(neighbours).orderBy(HAMLET.id).forEach(seen::add).fetchSize(2));

    assertThat(seen).containsExactly(List.of(2L, 1L), List.of(2L, 1L), null, null, List.of());
  }

  @DatabaseTest
  void inReturningEachRowHasThoseOfItsOwnKey(TestDb t) {
    Database db = germany(t);
    Selectable<Long> shire = ITS_SHIRE.load(SHIRE.id);

    assertThat(
            db.run(
                update(HAMLET)
                    .byKey(
                        List.of(
                            HAMLET.changes().id(3L).code("De"), HAMLET.changes().id(3L).code("Fr")))
                    .returning(shire)))
        .containsExactly(1L, 2L);
    assertThat(db.run(delete(HAMLET).where(HAMLET.id.eq(2L)).returning(shire))).containsExactly(1L);
  }

  @DatabaseTest
  void anyNumberOfKeysOfAnyLength(TestDb t) {
    Database db = t.with(SHIRE, HAMLET);
    int most = 30_001;
    List<String> codes = IntStream.range(0, most).mapToObj(i -> "é".repeat(i % 70) + i).toList();
    db.run(
        insert(SHIRE)
            .rows(IntStream.range(0, most).mapToObj(i -> SHIRE.row().id(i).code(codes.get(i)))));
    db.run(
        insert(HAMLET)
            .rows(IntStream.range(0, most).mapToObj(i -> HAMLET.row().id(i).code(codes.get(i)))));

    for (long count : new long[] {1, 2, 5, 4096, 4097, most}) {
      assertThat(
              db.run(
                  select(ITS_SHIRE.load(SHIRE.id)).where(HAMLET.id.lt(count)).orderBy(HAMLET.id)))
          .isEqualTo(LongStream.range(0, count).boxed().toList());
    }
  }
}
