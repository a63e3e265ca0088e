package dev.rowsmith.tests.growth;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.growth.ArticleCopyTable.ARTICLE_COPY;
import static dev.rowsmith.tests.growth.ArticleTable.ARTICLE;
import static dev.rowsmith.tests.growth.TwigTable.TWIG;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.InsertSelect;
import dev.rowsmith.table.Column;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.model.Email;
import dev.rowsmith.tests.model.Mood;
import dev.rowsmith.tests.model.Sample;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;

/** Rows that pass through Rowsmith need not fit in the heap. */
class LargeResultsTest {
  private static final int ROWS = 70_000;
  private static final String TEXT = "x".repeat(1_000);
  private static final String URL = "ROWSMITH_TEST_URL";

  /** Runs in a JVM of its own. */
  static final class Reads {
    private Reads() {}

    public static void main(String[] arguments) {
      try (Database db = Database.open(System.getenv(URL), Settings.defaults().poolSize(1))) {
        if (arguments[0].equals("whole")) {
          readWhole(db);
          return;
        }
        var copy =
            insert(ARTICLE_COPY)
                .from(
                    List.of(ARTICLE_COPY.id, ARTICLE_COPY.text), select(ARTICLE.id, ARTICLE.text));
        System.out.println("copied " + db.run(copy.onConflict().skip()));
        AtomicLong twigs = new AtomicLong();
        var relation = Relation.hasMany(ARTICLE.id, TWIG.articleId);
        var withTwigs = select(relation, ARTICLE.text);
        System.out.println(
            "read "
                + db.run(withTwigs.forEach(row -> twigs.addAndGet(row.get(relation).size())))
                + " with "
                + twigs);
        db.inTransaction(
            tx ->
                tx.run(
                    select(ARTICLE)
                        .forEach(
                            row -> {
                              if (row.id() % 10_000 == 0) {
                                tx.run(
                                    insert(ARTICLE)
                                        .row(ARTICLE.row().id(ROWS + row.id()).text("")));
                              }
                            })));
      }
    }

    private static void readWhole(Database db) {
      try {
        db.run(select(ARTICLE));
      } catch (OutOfMemoryError e) {
        System.out.println("ended, and then read " + db.run(select(ARTICLE.id).limit(3)).size());
      }
    }
  }

  private static String inSmallHeap(TestDb t, Path directory, String work) throws Exception {
    Database db = t.with(ARTICLE, ARTICLE_COPY, TWIG);
    db.run(
        insert(ARTICLE)
            .rows(IntStream.range(0, ROWS).mapToObj(i -> ARTICLE.row().id(i).text(TEXT))));
    db.run(
        insert(TWIG)
            .rows(LongStream.range(0, 70).mapToObj(i -> TWIG.row().id(i).articleId(i * 1_000))));
    Path log = directory.resolve("reads.log");
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx48m",
            "-Djava.io.tmpdir=" + directory,
            Reads.class.getName(),
            work);
    command.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    command.environment().put(URL, t.url());
    Process reads = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    t.closeLater(reads::destroyForcibly);
    int status = reads.waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
    assertThat(directory).isDirectoryNotContaining("glob:**.rows");
    return Files.readString(log);
  }

  @DatabaseTest
  void seventyMegabytesAreCopiedAndReadInFortyEight(TestDb t, @TempDir Path directory)
      throws Exception {
    assertThat(inSmallHeap(t, directory, "streamed"))
        .contains("copied 70000", "read 70000 with 70");
    assertThat(t.number("SELECT count(*) FROM article_copy WHERE length(text) = 1000"))
        .isEqualTo(ROWS);
    assertThat(t.count("article")).isEqualTo(ROWS + 7);
  }

  @DatabaseTest({Engine.MARIADB, Engine.MYSQL})
  void aReadThatRunsOutOfHeapEnds(TestDb t, @TempDir Path directory) throws Exception {
    assertThat(inSmallHeap(t, directory, "whole")).contains("ended, and then read 3");
  }

  @DatabaseTest
  void aLargeUpsertFromItsOwnTableDoesNotMeetItsOwnRows(TestDb t) {
    Database db = t.with(ARTICLE);
    db.run(
        insert(ARTICLE)
            .rows(IntStream.range(0, 6_000).mapToObj(i -> ARTICLE.row().id(i).text(i + TEXT))));
    var shifted =
        insert(ARTICLE)
            .from(List.of(ARTICLE.id, ARTICLE.text), select(ARTICLE.id.plus(3_000L), ARTICLE.text));
    assertThat(db.run(shifted.onConflict(ARTICLE.id).merge())).isEqualTo(6_000);
    assertThat(t.count("article")).isEqualTo(9_000);
    assertThat(t.strings("SELECT text FROM article WHERE id = 8999")).containsExactly(5_999 + TEXT);
  }

  @DatabaseTest
  void valuesOfEveryKindComeBackFromTheTemporaryFile(TestDb t) {
    Database db = t.with(SAMPLE);
    var full =
        SAMPLE
            .row()
            .flag(true)
            .tiny((byte) -1)
            .small((short) -2)
            .whole(3)
            .big(Long.MIN_VALUE)
            .single(0.5f)
            .real(0.1)
            .money(new BigDecimal("-1.50"))
            .letter('é')
            .text("😀é".repeat(30_000))
            .bytes(new byte[] {0, -1})
            .uuid(new UUID(1, 2))
            .mood(Mood.SAD)
            .nativeMood(Mood.FINE)
            .day(LocalDate.of(1901, 2, 3))
            .clock(LocalTime.of(1, 2, 3, 4_000))
            .local(LocalDateTime.of(1960, 1, 2, 3, 4, 5, 6_000))
            .instant(Instant.ofEpochSecond(-5, 7_000))
            .json(Json.of("{\"a\": [1]}"))
            .email(new Email("a@b"))
            .words(List.of("a", ""))
            .moods(Mood.values())
            .counts(new int[] {1, 2})
            .times(List.of(Instant.EPOCH));
    db.run(
        insert(SAMPLE)
            .rows(
                LongStream.range(0, 40)
                    .mapToObj(id -> id == 39 ? SAMPLE.row().id(id) : full.id(id))));
    var copy =
        insert(SAMPLE).from(select(SAMPLE).orderBy(SAMPLE.id)).set(SAMPLE.id, SAMPLE.id.plus(100L));
    for (var column : SAMPLE.columns()) {
      copy = column.equals(SAMPLE.id) ? copy : copying(copy, column);
    }
    db.run(copy.onConflict().skip());
    List<Sample> rows = new ArrayList<>();
    db.run(select(SAMPLE).orderBy(SAMPLE.id).forEach(rows::add));
    List<Sample> originals = db.run(select(SAMPLE).where(SAMPLE.id.lt(100L)).orderBy(SAMPLE.id));
    assertThat(rows.subList(40, 80))
        .usingRecursiveComparison()
        .ignoringFields("id")
        .isEqualTo(originals);
  }

  private static <T> InsertSelect<Sample> copying(
      InsertSelect<Sample> copy, Column<Sample, T> column) {
    return copy.set(column, column);
  }

  @DatabaseTest
  void anActionThatThrowsLeavesTheTransactionUsable(TestDb t) {
    Database db = t.with(ARTICLE);
    db.run(
        insert(ARTICLE)
            .rows(IntStream.range(0, 3_000).mapToObj(i -> ARTICLE.row().id(i).text(TEXT))));
    OutOfMemoryError own = new OutOfMemoryError("The action's own.");
    db.inTransaction(
        tx -> {
          assertThatThrownBy(
                  () ->
                      tx.run(
                          select(ARTICLE)
                              .forEach(
                                  row -> {
                                    throw own;
                                  })))
              .isSameAs(own);
          return tx.run(delete(ARTICLE).where(ARTICLE.id.gt(0L)));
        });
    assertThat(t.count("article")).isEqualTo(1);
  }
}
