package dev.rowsmith.tests.index;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.not;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.text;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.index.PhraseTable.PHRASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Dialect;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.Param;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.statement.Select;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Mode;
import dev.rowsmith.tests.support.TestDb;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.jspecify.annotations.Nullable;

/** A pattern with a fixed start searches an existing table's index, and keeps its meaning. */
class LikeIndexTest {
  @Entity(table = "phrase")
  record Phrase(@Id long id, @Nullable String words, int hits) {}

  private static final int CASES = Integer.getInteger("rowsmith.cases", 4);
  private static final List<String> USUAL =
      List.of(
          "utf8mb4_general_ci",
          "utf8mb4_unicode_ci",
          "utf8mb4_bin",
          "utf8mb4_0900_ai_ci",
          "utf8mb3_general_ci",
          "latin1_swedish_ci",
          "latin1_bin");

  /** The servers' own range for a LIKE leaves some of these out, after the prefix. */
  private static final List<String> ENDINGS =
      List.of("", "h", " ", "\t", "\0\0\0", "😀😀", "\uFFFD\uFFFD");

  @DatabaseTest({MARIADB, MYSQL})
  void fixedStartReadsOnlyNearbyRows(TestDb t) {
    Param<String> wanted = param("wanted", PHRASE.words);
    for (String collation : USUAL) {
      create(t, "varchar(30) COLLATE " + collation);
      t.db()
          .run(
              insert(PHRASE)
                  .entities(
                      IntStream.range(0, 2000)
                          .mapToObj(i -> new Phrase(i, (i < 1000 ? "n_" : "é") + i, 0))));
      t.execute("ANALYZE TABLE phrase");
      Mode.each(
          Mode.protocols(t.engine()),
          mode -> {
            try (Database db = mode.open(t.url())) {
              db.run(update(PHRASE).set(PHRASE.hits, 0).where(PHRASE.id.eq(0L)));
              for (Condition near :
                  List.of(
                      PHRASE.words.startsWith("n_499"),
                      PHRASE.words.startsWith("é1500"),
                      PHRASE.words.like("n\\_51_"),
                      PHRASE.words.like(text(value("n\\_52")).concat("%")),
                      PHRASE.words.startsWith("😀"))) {
                assertThat(RowsRead.by(db, tx -> tx.run(select(PHRASE).where(near))))
                    .as("%s under %s", near, collation)
                    .isLessThan(50);
                assertThat(
                        RowsRead.by(
                            db, tx -> tx.run(update(PHRASE).set(PHRASE.hits, 1).where(near))))
                    .as("an update where %s under %s", near, collation)
                    .isLessThan(50);
              }
              var bound = delete(PHRASE).where(PHRASE.words.like(wanted)).bind(wanted, "é1999%");
              assertThat(RowsRead.by(db, tx -> tx.run(bound))).as(collation).isLessThan(50);
            }
          });
      assertThat(t.number("SELECT sum(hits) FROM phrase")).isEqualTo(23);
      assertThat(t.count("phrase")).isEqualTo(1999);
    }
  }

  @DatabaseTest({MARIADB, MYSQL})
  void indexLosesNoMatchInTheUsualCollations(TestDb t) {
    String own = t.engine() == MYSQL ? "utf8mb4_0900_bin" : "utf8mb4_nopad_bin";
    SoftAssertions.assertSoftly(
        softly -> {
          check(t, own, softly);
          USUAL.forEach(name -> check(t, name, softly));
        });
  }

  /** With enough cases, this takes every collation of the server. */
  @DatabaseTest({MARIADB, MYSQL})
  void indexLosesNoMatchInOtherCollations(TestDb t) {
    List<String> all =
        new ArrayList<>(
            t.strings(
                "SELECT collation_name FROM information_schema.collations WHERE character_set_name <> 'binary' ORDER BY 1"));
    // The manual names this exception.
    all.remove("gb18030_unicode_520_ci");
    Collections.shuffle(all, new Random(1));
    all.addAll(0, List.of("utf8mb4_czech_ci", "utf16_unicode_ci", "swe7_bin"));
    SoftAssertions.assertSoftly(
        softly -> all.stream().limit(CASES).forEach(name -> check(t, name, softly)));
  }

  @DatabaseTest({MARIADB, MYSQL})
  void patternThatTheColumnCannotHoldMatchesNothingInAnyMode(TestDb t) {
    for (String set : List.of("latin1", "utf8mb3", "cp1251", "ascii", "utf16", "utf8mb4")) {
      create(t, "varchar(30) CHARACTER SET " + set);
      t.execute("INSERT INTO phrase VALUES (1, 'a?', 0), (2, '?', 0), (3, 'A!%', 0), (4, NULL, 0)");
      Mode.each(
          Mode.escaping(t.engine()),
          mode -> {
            try (Database db = mode.open(t.url())) {
              for (String prefix : List.of("😀", "aЖ", "é", "a😀", "a!")) {
                Condition starts = PHRASE.words.startsWith(prefix);
                assertThat(db.run(delete(PHRASE).where(starts))).as(set).isZero();
                assertThat(db.run(select(PHRASE.id).where(not(starts))))
                    .containsExactlyInAnyOrder(1L, 2L, 3L);
              }
              assertThat(db.run(select(PHRASE.id).where(PHRASE.words.startsWith("A!%"))))
                  .containsExactly(3L);
            }
          });
      Dialect dialect = t.isMySql() ? Dialect.MYSQL : Dialect.MARIADB;
      Select<Long> found =
          select(PHRASE.id).where(PHRASE.words.startsWith("a").or(PHRASE.words.startsWith("aé")));
      assertThat(t.column(found.render(dialect).inlined())).containsExactly(1L);
    }
  }

  @DatabaseTest({MARIADB, MYSQL})
  void columnOfAnotherTypeIsStillMatchedAsText(TestDb t) {
    List<List<String>> columns =
        new ArrayList<>(
            List.of(
                List.of("enum('b', '20x')", "20x"),
                List.of("varbinary(9)", "20x"),
                List.of("char(9)", "20x"),
                List.of("date", "2024-01-31")));
    if (t.engine() == MARIADB) {
      columns.add(List.of("int", "2024"));
      columns.add(List.of("uuid", "20240131-0000-4000-8000-000000000000"));
      columns.add(List.of("inet6", "2024::1"));
    }
    SoftAssertions softly = new SoftAssertions();
    for (List<String> column : columns) {
      create(t, column.get(0));
      t.execute("INSERT INTO phrase VALUES (1, '" + column.get(1) + "', 0)");
      softly
          .assertThatCode(
              () -> {
                Condition starts = PHRASE.words.startsWith("20");
                assertThat(t.db().run(select(PHRASE.id).where(starts))).containsExactly(1L);
                assertThat(t.db().run(delete(PHRASE).where(PHRASE.words.startsWith("xé"))))
                    .isZero();
                assertThat(t.db().run(delete(PHRASE).where(starts))).isOne();
              })
          .as(column.get(0))
          .doesNotThrowAnyException();
    }
    softly.assertAll();
  }

  @DatabaseTest(SQLITE)
  void indexIsSearchedWhetherOrNotItIgnoresCase(TestDb t) {
    for (String collation : List.of("NOCASE", "BINARY")) {
      t.execute(
          "DROP TABLE IF EXISTS phrase",
          "CREATE TABLE phrase (id integer PRIMARY KEY, words text COLLATE "
              + collation
              + " UNIQUE, hits int)",
          "INSERT INTO phrase VALUES (1, 'a_b', 0), (2, 'A_c', 0), (3, 'axb', 0), (4, NULL, 0)");
      Condition starts = PHRASE.words.startsWith("a_");
      String sql = select(PHRASE).where(starts).render(Dialect.SQLITE).inlined();
      assertThat(t.query("EXPLAIN QUERY PLAN " + sql).toString()).contains("SEARCH");
      assertThat(t.db().run(select(PHRASE.id).where(starts))).containsExactly(1L);
      assertThat(t.db().run(select(PHRASE.id).where(not(starts))))
          .containsExactlyInAnyOrder(2L, 3L);
    }
  }

  @DatabaseTest(POSTGRESQL)
  void nullSafeEqualityWithAValueSearchesTheIndex(TestDb t) {
    t.with(PHRASE);
    t.execute(
        "INSERT INTO phrase SELECT n, CASE WHEN n > 1 THEN 'w' || n END, 0 FROM generate_series(1, 2000) n",
        "CREATE INDEX ON phrase (words)",
        "ANALYZE phrase");
    Condition same = PHRASE.words.sameAs("w7");
    String sql = select(PHRASE).where(same).render(Dialect.POSTGRESQL).inlined();
    assertThat(t.strings("EXPLAIN " + sql).toString()).contains("Index Cond");
    assertThat(t.db().run(select(PHRASE.id).where(not(same)))).hasSize(1999).contains(1L);
  }

  private static void create(TestDb t, String type) {
    t.execute(
        "DROP TABLE IF EXISTS phrase",
        "CREATE TABLE phrase (id bigint PRIMARY KEY, words "
            + type
            + ", hits int NOT NULL, KEY by_words (words))");
  }

  private static void check(TestDb t, String collation, SoftAssertions softly) {
    List<String> prefixes =
        new ArrayList<>(
            List.of("ch", "chx", "Ll", "aa", "dzs", "lj", "c", "z", "é", "éc", "Ж", "中", "a😀"));
    IntStream.rangeClosed(' ', '~').forEach(c -> prefixes.add("m" + (char) c));
    create(t, "varchar(9) COLLATE " + collation);
    List<String> rows = new ArrayList<>();
    for (String prefix : prefixes) {
      for (String ending : ENDINGS) {
        String hex = HexFormat.of().formatHex((prefix + ending).getBytes(StandardCharsets.UTF_8));
        rows.add("(" + rows.size() + ", _utf8mb4 X'" + hex + "', 0)");
      }
    }
    // What the column cannot hold becomes a question mark.
    t.execute("INSERT IGNORE INTO phrase VALUES " + String.join(", ", rows));
    List<String> stored = t.strings("SELECT CONVERT(words USING utf8mb4) FROM phrase ORDER BY id");
    for (String prefix : prefixes) {
      Select<Long> query =
          select(PHRASE.id)
              .where(PHRASE.words.startsWith(prefix))
              .hint(PHRASE, "FORCE INDEX (by_words)");
      softly
          .assertThat(
              t.db().run(query).stream().sorted().map(id -> stored.get(id.intValue())).toList())
          .as("%s under %s", prefix, collation)
          .isEqualTo(stored.stream().filter(text -> text.startsWith(prefix)).toList());
    }
  }
}
