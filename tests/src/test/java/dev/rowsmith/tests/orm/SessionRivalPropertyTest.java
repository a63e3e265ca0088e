package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.hardDelete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.param;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.orm.WalkBinTable.WALK_BIN;
import static dev.rowsmith.tests.orm.WalkMeterTable.WALK_METER;
import static dev.rowsmith.tests.orm.WalkNoteTable.WALK_NOTE;
import static dev.rowsmith.tests.orm.WalkPartTable.WALK_PART;
import static dev.rowsmith.tests.orm.WalkTallyTable.WALK_TALLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.Transaction;
import dev.rowsmith.TransactionOptions;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.Param;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.References;
import dev.rowsmith.mapping.Version;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A random walk through a session, with hooks, nested writes, versions, cascades, a scope, failures
 * that are caught, and a rival on another connection. After each step the objects agree with their
 * rows, and after each commit every increment that was acknowledged is in its row.
 */
class SessionRivalPropertyTest {
  private static final int SEEDS = Integer.getInteger("rowsmith.cases", 12);
  private static final int FIRST_SEED = Integer.getInteger("rowsmith.seed", 0);

  /** Meters have the keys 0 to 4, of which the last is another tenant's, and tallies 5 and 6. */
  private static final int FOREIGN_METER = 4;

  private static final int COUNTERS = 7;
  private static final Scope TENANT = Scope.of(WALK_METER, WALK_METER.tenant.eq(1));

  @Entity
  static class WalkBin {
    @Id int id;
  }

  /** Its version guards its increments. */
  @Entity
  static class WalkMeter {
    @Id int id;

    @References(value = WalkBin.class, onDelete = ForeignKeyAction.CASCADE)
    int binId;

    int tenant;
    int n;
    @Version int version;
  }

  /** It has no version, so it is locked before it is incremented. */
  @Entity
  static class WalkTally {
    @Id int id;

    @References(value = WalkBin.class, onDelete = ForeignKeyAction.CASCADE)
    int binId;

    int n;
  }

  @Entity
  static class WalkPart {
    @Id int id;

    @References(value = WalkBin.class, onDelete = ForeignKeyAction.CASCADE)
    int binId;

    @DeletedAt @Nullable Instant deleted;
  }

  /** A hook increments the meter that a new note names. */
  @Entity
  static class WalkNote {
    @Id int id;
    int meterId;
    int n;
  }

  private static Update<WalkMeter> raising() {
    return update(WALK_METER).set(WALK_METER.n, WALK_METER.n.plus(1)).all();
  }

  private static Update<WalkMeter> raising(int id) {
    return raising().where(WALK_METER.id.eq(id));
  }

  @DatabaseTest
  void objectsAgreeWithTheirRowsAndNoIncrementIsLost(TestDb t) throws SQLException {
    t.with(WALK_BIN, WALK_METER, WALK_TALLY, WALK_PART, WALK_NOTE);
    Hook counting =
        Hook.after(
            WALK_NOTE,
            Operation.INSERT,
            WALK_NOTE.meterId,
            (tx, ids) -> ids.stream().filter(id -> id >= 0).forEach(id -> tx.run(raising(id))));
    try (Database db = Database.open(t.url(), Settings.defaults().hooks(counting));
        Connection rival = t.connect()) {
      rival.setAutoCommit(false);
      for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
        db.run(delete(WALK_BIN).all());
        t.execute(
            "DELETE FROM walk_note",
            "INSERT INTO walk_bin (id) VALUES (0)",
            "INSERT INTO walk_note (id, meter_id, n) VALUES (0, -1, 0)",
            "INSERT INTO walk_tally (id, bin_id, n) VALUES (5, 0, 0), (6, 0, 0)",
            "INSERT INTO walk_meter (id, bin_id, tenant, n, version) VALUES (0, 0, 1, 0, 0),"
                + " (1, 0, 1, 0, 0), (2, 0, 1, 0, 0), (3, 0, 1, 0, 0), (4, 0, 2, 0, 0)");
        try (Session session = db.session(TransactionOptions.defaults().scopes(TENANT))) {
          session.sync(seed % 2 == 0 ? Sync.AUTO : Sync.FETCH);
          new Walk(t, session, rival, seed).run();
        }
      }
    }
  }

  private static final class Walk {
    private final TestDb t;
    private final Session session;
    private final Connection rival;
    private final int seed;
    private final Random random;
    private final List<WalkMeter> meters;
    private final List<WalkTally> tallies;
    private final List<WalkPart> parts = new ArrayList<>();
    private final List<String> history = new ArrayList<>();

    private final int[] committed = new int[COUNTERS];

    /** The counter of each increment in the open transaction. */
    private final List<Integer> pending = new ArrayList<>();

    /** The counters that the rival has raised since the user last asked to read them. */
    private final Set<Integer> behind = new HashSet<>();

    /** The counters that the rival has raised since the transaction began. */
    private final Set<Integer> pastSnapshot = new HashSet<>();

    /** What the user saw in a counter, and will later store one more than. */
    private final Map<Integer, Integer> noted = new HashMap<>();

    private int keys;

    Walk(TestDb t, Session session, Connection rival, int seed) {
      this.t = t;
      this.session = session;
      this.rival = rival;
      this.seed = seed;
      this.random = new Random(seed);
      this.meters = session.run(select(WALK_METER).orderBy(WALK_METER.id).unscoped(TENANT));
      this.tallies = session.run(select(WALK_TALLY).orderBy(WALK_TALLY.id));
    }

    void run() throws SQLException {
      for (int step = 0; step < 80; step++) {
        try {
          step();
          session.flush();
        } catch (StaleVersionException e) {
          assertThat(behind).as("a stale version needs a rival; %s", this).isNotEmpty();
          rollBack();
        }
        checkObjects();
      }
      commit();
    }

    private void step() throws SQLException {
      switch (random.nextInt(16)) {
        case 0 -> commit();
        case 1 -> {
          commit();
          rivalRaises();
        }
        case 2, 3 -> {
          if (t.engine() != SQLITE) {
            rivalRaises();
          }
        }
        case 4 -> {
          if (random.nextBoolean()) {
            rollBack();
          }
        }
        case 5 -> failSavepoint();
        case 6 -> failStatement();
        case 7, 8 -> noteOrStore();
        case 9 -> lockAndNote();
        default -> write();
      }
    }

    private int meter() {
      return random.nextInt(FOREIGN_METER);
    }

    private void log(String what) {
      history.add(what);
    }

    private void raised(String how, int id) {
      log(how + " " + id);
      pending.add(id);
      noted.remove(id);
    }

    private void write() {
      int id = meter();
      switch (random.nextInt(13)) {
        case 0 -> {
          raised("edit", id);
          meters.get(id).n++;
        }
        case 1 -> {
          raised("update", id);
          session.run(raising(id));
        }
        case 2 -> {
          IntStream.range(0, FOREIGN_METER).forEach(each -> raised("update all", each));
          session.run(random.nextBoolean() ? raising() : raising().where(WALK_METER.n.ge(0)));
        }
        case 3 -> {
          raised("hook of a flush", id);
          WalkNote note = new WalkNote();
          note.id = ++keys;
          note.meterId = id;
          session.add(WALK_NOTE, note);
        }
        case 4 -> {
          raised("hook of a statement", id);
          session.run(insert(WALK_NOTE).row(WALK_NOTE.row().id(++keys).meterId(id).n(0)));
        }
        case 5 -> {
          raised("scalar", id);
          Expr<Integer> next = raising(id).returning(WALK_METER.n).scalar();
          session.run(insert(WALK_NOTE).row(WALK_NOTE.row().id(++keys).meterId(-1).nExpr(next)));
        }
        case 6 -> {
          raised("batch", id);
          raised("batch", id);
          Param<Integer> key = param("key", DataType.INT);
          session.run(
              raising()
                  .where(WALK_METER.id.eq(key))
                  .batch(List.of(Arguments.of(key, id), Arguments.of(key, id))));
        }
        case 7 -> {
          raised("raw", id);
          session.run(
              rawWrite("UPDATE walk_meter SET n = n + 1, version = version + 1 WHERE id = ?", id));
        }
        case 8 -> {
          raised("upsert", id);
          session.run(
              insert(WALK_METER)
                  .row(WALK_METER.row().id(id).binId(0).tenant(1).n(0))
                  .onConflict(WALK_METER.id)
                  .merge(WALK_METER.binId)
                  .set(WALK_METER.n, WALK_METER.n.plus(1)));
        }
        case 9, 10 -> addPart();
        default -> deletePart();
      }
    }

    private void addPart() {
      log("add a part");
      WalkBin bin = new WalkBin();
      bin.id = ++keys;
      WalkPart part = new WalkPart();
      part.id = bin.id;
      part.binId = bin.id;
      session.add(WALK_PART, part);
      session.add(WALK_BIN, bin);
      parts.add(part);
    }

    private void deletePart() {
      int id = parts.isEmpty() ? -1 : parts.get(random.nextInt(parts.size())).id;
      int way = random.nextInt(5);
      log("delete part " + id + " in way " + way);
      Param<Integer> key = param("key", DataType.INT);
      switch (way) {
        case 0 -> session.run(delete(WALK_BIN).where(WALK_BIN.id.eq(id)));
        case 1 -> session.find(WALK_BIN, id).ifPresent(bin -> session.delete(WALK_BIN, bin));
        case 2 -> session.run(delete(WALK_PART).where(WALK_PART.id.eq(id)));
        case 3 -> session.run(hardDelete(WALK_PART).where(WALK_PART.id.eq(id)));
        default ->
            session.run(
                delete(WALK_PART)
                    .where(WALK_PART.id.eq(key))
                    .batch(List.of(Arguments.of(key, id))));
      }
    }

    /** Many steps may come between reading a value and storing one that was worked out from it. */
    private void noteOrStore() {
      if (noted.isEmpty()) {
        int id = meter();
        log("note " + id);
        noted.put(id, meters.get(id).n);
        return;
      }
      int id = noted.keySet().iterator().next();
      int next = noted.get(id) + 1;
      raised("store", id);
      if (id < meters.size()) {
        meters.get(id).n = next;
      } else {
        tallies.get(id - meters.size()).n = next;
      }
    }

    private void lockAndNote() {
      int id = random.nextBoolean() ? meter() : meters.size() + random.nextInt(tallies.size());
      log("lock " + id);
      noted.put(
          id,
          id < meters.size()
              ? session.run(select(WALK_METER).where(WALK_METER.id.eq(id)).forUpdate().one()).n
              : session.run(select(WALK_TALLY).where(WALK_TALLY.id.eq(id)).forUpdate().one()).n);
      behind.remove(id);
    }

    private void failSavepoint() {
      log("begin a savepoint");
      int before = pending.size();
      try {
        session.transaction(
            tx -> {
              write();
              session.flush();
              write();
              throw new IllegalStateException("stop");
            });
      } catch (IllegalStateException | StaleVersionException expected) {
        pending.subList(before, pending.size()).clear();
        log("fail the savepoint");
      }
    }

    /** The rows' stream makes an edit and flushes it, and then a row is refused. */
    private void failStatement() {
      int edited = meter();
      int hooked = (edited + 1) % FOREIGN_METER;
      keys += 2;
      var rows =
          Stream.of(keys - 1, keys, 0)
              .map(
                  id -> {
                    if (id == 0) {
                      raised("edit in a failing statement", edited);
                      meters.get(edited).n++;
                      session.run(raising(hooked));
                    }
                    return WALK_NOTE.row().id(id).meterId(hooked).n(0);
                  });
      assertThatThrownBy(() -> session.run(insert(WALK_NOTE).rows(rows).pageSize(1)))
          .isInstanceOfAny(UniqueViolationException.class, StaleVersionException.class);
    }

    /** It passes over a row that the session has locked, since it would wait for ever. */
    private void rivalRaises() throws SQLException {
      int id = random.nextInt(COUNTERS);
      String table = id < meters.size() ? "walk_meter" : "walk_tally";
      String lock = t.engine() == SQLITE ? "" : " FOR UPDATE SKIP LOCKED";
      try (var statement = rival.createStatement()) {
        boolean free;
        try (ResultSet row =
            statement.executeQuery("SELECT 1 FROM " + table + " WHERE id = " + id + lock)) {
          free = row.next();
        }
        if (free) {
          String version = id < meters.size() ? ", version = version + 1" : "";
          statement.execute("UPDATE " + table + " SET n = n + 1" + version + " WHERE id = " + id);
          log("rival " + id);
          committed[id]++;
          behind.add(id);
          pastSnapshot.add(id);
        }
      }
      rival.commit();
    }

    private void commit() {
      log("commit");
      session.commit();
      pending.forEach(id -> committed[id]++);
      pending.clear();
      pastSnapshot.clear();
      // The locks are gone, and only a version can guard what was noted under one.
      noted.keySet().removeIf(id -> id >= meters.size());
      assertThat(
              t.strings(
                  "SELECT n FROM (SELECT id, n FROM walk_meter UNION ALL SELECT id, n FROM walk_tally) c ORDER BY id"))
          .as("no increment is lost; %s", this)
          .isEqualTo(IntStream.of(committed).mapToObj(String::valueOf).toList());
    }

    private void rollBack() {
      log("rollback");
      session.rollback();
      pending.clear();
      behind.clear();
      pastSnapshot.clear();
      noted.clear();
    }

    private void checkObjects() {
      Transaction plain = session.untracked();
      List<Object> rows = new ArrayList<>();
      rows.addAll(plain.run(select(WALK_METER).orderBy(WALK_METER.id).unscoped(TENANT)));
      rows.addAll(plain.run(select(WALK_TALLY).orderBy(WALK_TALLY.id)));
      for (int id = 0; id < COUNTERS; id++) {
        Object object = id < meters.size() ? meters.get(id) : tallies.get(id - meters.size());
        assertThat(session.contains(object)).as("%s", this).isTrue();
        if (!behind.contains(id)) {
          assertThat(object instanceof WalkMeter meter ? meter.n : ((WalkTally) object).n)
              .as("object %s counts every increment; %s", id, this)
              .isEqualTo(committed[id] + Collections.frequency(pending, id));
        }
        if (!behind.contains(id) && !pastSnapshot.contains(id)) {
          assertThat(object)
              .as("object %s agrees with its row; %s", id, this)
              .usingRecursiveComparison()
              .isEqualTo(rows.get(id));
        }
      }
      assertThat(parts.stream().filter(session::contains).map(part -> part.id).toList())
          .as("the session holds the parts that exist; %s", this)
          .isEqualTo(plain.run(select(WALK_PART.id).orderBy(WALK_PART.id)));
    }

    @Override
    public String toString() {
      return "seed " + seed + ", after " + history;
    }
  }
}
