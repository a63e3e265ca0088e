package dev.rowsmith.benchmarks.growth;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.benchmarks.growth.DraftTable.DRAFT;
import static dev.rowsmith.benchmarks.growth.GuestTable.GUEST;
import static dev.rowsmith.benchmarks.growth.KnotTable.KNOT;
import static dev.rowsmith.benchmarks.growth.LetterTable.LETTER;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.benchmarks.growth.GrowingJob.Stopwatch;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.relation.Relation;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The jobs whose work could easily grow faster than they do. */
final class GrowingJobs {
  private static final int LONG_TEXT = 1_000;

  /** Those that send nothing. */
  static final List<GrowingJob> IN_MEMORY =
      List.of(
          new GrowingJob("or-chain", 20_000, (db, size, watch) -> watch.time(() -> chain(size))),
          new GrowingJob("doubling", 40, (db, size, watch) -> watch.time(() -> doubleSum(size))));

  static final List<GrowingJob> ON_DATABASE =
      List.of(
          new GrowingJob("session-gets", 1_000, GrowingJobs::gets),
          new GrowingJob("session-deletes", 100, GrowingJobs::deletes),
          new GrowingJob("session-failed-savepoints", 100, GrowingJobs::failedSavepoints),
          new GrowingJob("session-linked-list", 300, GrowingJobs::linkedList),
          new GrowingJob("session-update-all", 3_000, GrowingJobs::updateAll),
          upserts("upsert-shapes", i -> i % 2 == 0 ? guest(i).city("Leith") : guest(i).visits(i)),
          upserts("upsert-repeats", i -> guest(i / 2).visits(i)),
          new GrowingJob("upsert-from-query", 3_000, GrowingJobs::upsertFromQuery),
          new GrowingJob("for-each-relation", 3_000, GrowingJobs::forEachWithRelation),
          new GrowingJob("deep-graph", 200, GrowingJobs::deepGraph));

  private GrowingJobs() {}

  /** Replaces the tables with empty ones. */
  static void reset(Database db) {
    db.dropTables(LETTER, DRAFT, KNOT, GUEST);
    db.createTables(LETTER, DRAFT, KNOT, GUEST);
  }

  private static void chain(int size) {
    Condition any = LETTER.id.eq(0L);
    for (long id = 1; id < size; id++) {
      any = any.or(LETTER.id.eq(id));
    }
    expect(true, select(LETTER.id).where(any).toString().length() > size);
  }

  private static void doubleSum(int times) {
    NumberExpr<Long> sum = LETTER.id.plus(1L);
    try {
      for (int i = 0; i < times; i++) {
        sum = sum.plus(sum);
      }
    } catch (IllegalArgumentException refused) {
      return;
    }
    throw new IllegalStateException("The expression was not refused.");
  }

  private static void gets(Database db, int size, Stopwatch watch) {
    addLetters(db, size, 1);
    try (Session session = db.session()) {
      watch.time(
          () -> {
            for (long id = 0; id < size; id++) {
              expect(id, session.get(LETTER, id).id);
            }
          });
    }
  }

  private static void deletes(Database db, int size, Stopwatch watch) {
    addLetters(db, size, 1);
    try (Session session = db.session()) {
      List<Letter> loaded = session.run(select(LETTER));
      watch.time(
          () -> {
            for (long id = 0; id < size; id++) {
              expect(0L, session.run(delete(DRAFT).where(DRAFT.id.eq(id))));
            }
          });
      expect((long) size, (long) loaded.size());
    }
  }

  private static void failedSavepoints(Database db, int size, Stopwatch watch) {
    addLetters(db, size, 1);
    try (Session session = db.session()) {
      List<Letter> loaded = session.run(select(LETTER));
      watch.time(() -> loaded.forEach(letter -> failToInsert(session, letter.id)));
    }
  }

  private static void failToInsert(Session session, long id) {
    try {
      session.inTransaction(
          tx -> tx.run(insert(LETTER).row(LETTER.row().id(id).text("").reads(0))));
    } catch (UniqueViolationException expected) {
      return;
    }
    throw new IllegalStateException("A key was inserted twice.");
  }

  private static void linkedList(Database db, int size, Stopwatch watch) {
    try (Session session = db.session()) {
      for (long id = 0; id < size; id++) {
        Knot knot = new Knot();
        knot.id = id;
        knot.previousId = id == 0 ? null : id - 1;
        knot.nextId = id == size - 1 ? null : id + 1;
        session.add(KNOT, knot);
      }
      watch.time(session::flush);
    }
  }

  private static void updateAll(Database db, int size, Stopwatch watch) {
    addLetters(db, size, LONG_TEXT);
    try (Session session = db.session()) {
      Letter letter = session.get(LETTER, 1L);
      watch.time(() -> expect((long) size, session.run(update(LETTER).set(LETTER.reads, 1).all())));
      expect(1, letter.reads);
    }
  }

  private static GuestTable.GuestRow guest(int number) {
    return GUEST.row().name("guest" + number);
  }

  /** The first half of the rows have been written before. */
  private static GrowingJob upserts(String name, IntFunction<GuestTable.GuestRow> row) {
    return new GrowingJob(
        name,
        2_000,
        (db, size, watch) -> {
          var rows = IntStream.range(0, size).mapToObj(row).toList();
          db.run(insert(GUEST).rows(rows.subList(0, size / 2)).onConflict().skip());
          var upsert = insert(GUEST).rows(rows).onConflict(GUEST.name).merge().returning(GUEST.id);
          watch.time(() -> expect(size, db.run(upsert).size()));
        });
  }

  private static void upsertFromQuery(Database db, int size, Stopwatch watch) {
    addLetters(db, size, LONG_TEXT);
    var copy = insert(DRAFT).from(List.of(DRAFT.id, DRAFT.text), select(LETTER.id, LETTER.text));
    watch.time(() -> expect((long) size, db.run(copy.onConflict().skip())));
  }

  private static void forEachWithRelation(Database db, int size, Stopwatch watch) {
    addLetters(db, size, LONG_TEXT);
    var letters = select(LETTER, Relation.hasMany(LETTER.id, KNOT.letterId));
    watch.time(() -> expect((long) size, db.run(letters.forEach(row -> {}))));
  }

  private static void deepGraph(Database db, int size, Stopwatch watch) {
    var children = Relation.hasMany(KNOT.id, KNOT.as("child").previousId);
    Graph<Knot> graph = Graph.of(KNOT.changes().id(size));
    for (int id = size - 1; id > 0; id--) {
      graph = Graph.of(KNOT.changes().id(id)).with(children, List.of(graph));
    }
    var write = insert(KNOT).graphs(List.of(graph));
    watch.time(() -> expect(1L, db.run(write)));
  }

  private static void addLetters(Database db, int count, int length) {
    String text = "x".repeat(length);
    db.run(
        insert(LETTER)
            .rows(IntStream.range(0, count).mapToObj(i -> LETTER.row().id(i).text(text).reads(0))));
  }

  private static void expect(Object expected, Object found) {
    if (!expected.equals(found)) {
      throw new IllegalStateException("The job gave " + found + " in place of " + expected + ".");
    }
  }
}
