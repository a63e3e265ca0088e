package dev.rowsmith.tests.shortcut;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.shortcut.FineKeyTable.FINE_KEY;
import static dev.rowsmith.tests.shortcut.LabelKeyTable.LABEL_KEY;
import static dev.rowsmith.tests.shortcut.RoundKeyTable.ROUND_KEY;
import static dev.rowsmith.tests.shortcut.ZeroKeyTable.ZERO_KEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keys that the database takes for one are one key, however Java tells them apart. */
class EqualKeysTest {
  @Entity
  static class RoundKey {
    @Id
    @Precision(0)
    LocalDateTime taken = TAKEN;

    @Id
    @Precision(value = 6, scale = 2)
    BigDecimal amount = AMOUNT;

    int n;
  }

  @Entity
  static class ZeroKey {
    @Id double k;
    int n;
  }

  @Entity
  static class LabelKey {
    @Id String k = "";
    @Nullable String parent;
    int n;
  }

  private static final LocalDateTime TAKEN = LocalDateTime.parse("2024-01-01T00:00:00.6");
  private static final BigDecimal AMOUNT = new BigDecimal("1.005");

  @DatabaseTest
  void shortcutsFindARoundedKey(TestDb t) {
    var rows = t.with(ROUND_KEY).table(ROUND_KEY);

    rows.find(TAKEN, AMOUNT).upsert(ROUND_KEY.changes().n(1));
    rows.find(TAKEN, AMOUNT).upsert(ROUND_KEY.changes().n(2));
    rows.findBy(ROUND_KEY.changes().taken(TAKEN).amount(AMOUNT)).increment(ROUND_KEY.n);

    assertThat(
            rows.find(TAKEN, AMOUNT)
                .orCreate(() -> ROUND_KEY.row().taken(TAKEN).amount(AMOUNT).n(9))
                .n)
        .isEqualTo(3);
    assertThat(rows.find(TAKEN, new BigDecimal("1E+9")).exists()).isFalse();
    assertThat(t.column("SELECT n FROM round_key")).containsExactly(3L);
  }

  @DatabaseTest
  void aKeyIsRoundedOnceAsWhenItIsStored(TestDb t) {
    var rows = t.with(ROUND_KEY).table(ROUND_KEY);
    LocalDateTime justUnderHalf = TAKEN.withNano(499_999_900);
    rows.create(ROUND_KEY.row().taken(justUnderHalf).amount(AMOUNT).n(1));

    assertThat(rows.find(justUnderHalf, AMOUNT).exists()).isTrue();
  }

  @DatabaseTest
  void writesByKeyFindARoundedKeyAndItsRelations(TestDb t) {
    Database db = t.with(ROUND_KEY);
    List<RoundKey> twice = List.of(new RoundKey(), new RoundKey());

    assertThat(db.run(insert(ROUND_KEY).entities(twice).onConflict().merge().outcomes()))
        .containsExactly(RowOutcome.INSERTED, RowOutcome.UPDATED);
    assertThat(db.run(update(ROUND_KEY).entities(twice))).isEqualTo(2);
    t.execute(
        "CREATE UNIQUE INDEX round_n ON round_key (n)",
        "CREATE TABLE zero_key (k double precision, n int, FOREIGN KEY (n) REFERENCES round_key (n) ON DELETE CASCADE)",
        "INSERT INTO zero_key VALUES (7, 0)");
    assertThat(
            db.run(
                delete(ROUND_KEY)
                    .entities(List.of(new RoundKey()))
                    .returning(Relation.hasMany(ROUND_KEY.n, ZERO_KEY.n).load(ZERO_KEY.k))))
        .containsExactly(List.of(7.0));
  }

  @DatabaseTest
  void aSessionFindsAndReplacesARoundedKey(TestDb t) {
    try (Session session = t.with(ROUND_KEY).session()) {
      RoundKey first = new RoundKey();
      session.add(ROUND_KEY, first);
      assertThat(session.get(ROUND_KEY, TAKEN, AMOUNT)).isSameAs(first);

      RoundKey second = new RoundKey();
      second.n = 2;
      session.delete(ROUND_KEY, first);
      session.add(ROUND_KEY, second);
      session.commit();
    }
    assertThat(t.column("SELECT n FROM round_key")).containsExactly(2L);
  }

  @Entity
  static class FineKey {
    @Id LocalDateTime taken = TAKEN;
    @Id BigDecimal amount = AMOUNT;
    @Id float share = 0.125f;
    int n;
  }

  @DatabaseTest
  void aKeyIsFoundInATableThatIsCoarserThanItsMapping(TestDb t) {
    t.execute(
        "CREATE TABLE fine_key (taken "
            + t.usually("datetime(0)").on(POSTGRESQL, "timestamp(0)").get()
            + ", amount decimal(6, 2), share decimal(6, 2), n int, PRIMARY KEY (taken, amount, share))",
        "INSERT INTO fine_key VALUES ('2024-01-01 00:00:01', 1.01, 0.13, 1)");

    assertThat(t.db().table(FINE_KEY).find(TAKEN, AMOUNT, 0.125f).get().n).isEqualTo(1);
    t.db()
        .transaction(
            tx -> tx.table(FINE_KEY).find(TAKEN, AMOUNT, 0.125f).upsert(FINE_KEY.changes().n(2)));
    try (Session session = t.db().session()) {
      assertThat(session.get(FINE_KEY, TAKEN, AMOUNT, 0.125f).n).isEqualTo(2);
    }
    assertThat(t.db().run(delete(FINE_KEY).entities(List.of(new FineKey())))).isEqualTo(1);
  }

  private static ZeroKey zero(double k, int n) {
    ZeroKey row = new ZeroKey();
    row.k = k;
    row.n = n;
    return row;
  }

  @DatabaseTest
  void bothZerosAreOneKey(TestDb t) {
    Database db = t.with(ZERO_KEY);
    List<ZeroKey> rows = List.of(zero(0.0, 1), zero(1, 2), zero(-0.0, 3));

    assertThat(db.run(insert(ZERO_KEY).entities(rows).onConflict().merge().returning(ZERO_KEY.n)))
        .containsExactly(1, 2, 3);
    assertThat(db.run(update(ZERO_KEY).entities(rows).allowMissing())).isEqualTo(3);
    assertThat(t.column("SELECT n FROM zero_key ORDER BY k")).containsExactly(3L, 2L);
    assertThat(db.table(ZERO_KEY).find(-0.0).get().n).isEqualTo(3);
    assertThat(db.run(delete(ZERO_KEY).entities(rows).allowMissing().returning(ZERO_KEY.n)))
        .containsExactly(3, 2);
  }

  @DatabaseTest
  void aSessionHasOneObjectForBothZeros(TestDb t) {
    try (Session session = t.with(ZERO_KEY).session()) {
      ZeroKey added = zero(-0.0, 1);
      session.add(ZERO_KEY, added);

      assertThat(session.run(select(ZERO_KEY).one())).isSameAs(added);
      assertThat(session.get(ZERO_KEY, 0.0)).isSameAs(added);
    }
  }

  private static Database labels(TestDb t, String type) {
    t.execute(
        "CREATE TABLE label_key (k "
            + type
            + " PRIMARY KEY, parent "
            + type
            + ", n int NOT NULL, FOREIGN KEY (parent) REFERENCES label_key (k))");
    return t.db();
  }

  private static Database looseLabels(TestDb t) {
    if (t.engine() == POSTGRESQL) {
      t.execute(
          "CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1-ka-shifted-kn', deterministic = false)");
    }
    return labels(
        t,
        "varchar(9) COLLATE "
            + t.usually("utf8mb4_unicode_520_ci")
                .on(POSTGRESQL, "loose")
                .on(SQLITE, "NOCASE")
                .get());
  }

  private static LabelKey label(String k, String parent, int n) {
    LabelKey row = new LabelKey();
    row.k = k;
    row.parent = parent;
    row.n = n;
    return row;
  }

  @DatabaseTest(POSTGRESQL)
  void aCollationMayIgnorePunctuationAndLeadingZeros(TestDb t) {
    Database db = looseLabels(t);
    List<LabelKey> rows =
        List.of(label("a1", null, 1), label("b", null, 2), label("a-01", null, 3));

    assertThat(db.run(insert(LABEL_KEY).entities(rows).onConflict().merge())).isEqualTo(3);
    assertThat(db.run(update(LABEL_KEY).entities(rows).allowMissing())).isEqualTo(3);
    assertThat(t.column("SELECT n FROM label_key ORDER BY k")).containsExactly(3L, 2L);
  }

  @DatabaseTest
  void aRowCannotReferToALaterOneByAnotherSpelling(TestDb t) {
    Database db = looseLabels(t);
    List<LabelKey> rows = List.of(label("a", "B", 1), label("b", null, 2));

    assertThatThrownBy(() -> db.run(insert(LABEL_KEY).entities(rows)))
        .isInstanceOf(ForeignKeyViolationException.class);
    assertThat(t.count("label_key")).isZero();
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void aSessionFollowsAnUpdateByAnotherSpelling(TestDb t) {
    try (Session session = looseLabels(t).session()) {
      LabelKey added = label("Łodz", null, 1);
      session.add(LABEL_KEY, added);

      session.run(update(LABEL_KEY).set(LABEL_KEY.n, 2).where(LABEL_KEY.k.eq("Lodz")));

      assertThat(added.n).isEqualTo(2);
    }
  }

  @DatabaseTest
  void aSessionHasOneObjectForAPaddedKey(TestDb t) {
    try (Session session = labels(t, "char(5)").session()) {
      LabelKey added = label("ab", null, 1);
      session.add(LABEL_KEY, added);

      assertThat(session.run(select(LABEL_KEY).one())).isSameAs(added);
    }
  }
}
