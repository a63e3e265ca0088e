package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.orm.ChainNodeTable.CHAIN_NODE;
import static dev.rowsmith.tests.orm.TrunkTable.TRUNK;
import static dev.rowsmith.tests.orm.TwigTable.TWIG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.References;
import dev.rowsmith.statement.Update;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A session's statements, the rows that they meet and its looks at objects grow with the job. */
class SessionGrowthTest {
  private static final List<Integer> SIZES = List.of(20, 200);

  /** Its getter counts how often a session looks at it. */
  @Entity
  static class Trunk {
    @Id int id;
    private int n;
    transient int looks;

    int getN() {
      looks++;
      return n;
    }

    void setN(int n) {
      this.n = n;
    }
  }

  @Entity
  static class Twig {
    @Id int id;

    @Index
    @References(value = Trunk.class, onDelete = ForeignKeyAction.CASCADE)
    int trunkId;
  }

  @Entity
  static class ChainNode {
    @Id int id;

    @References(ChainNode.class)
    @Nullable Integer previousId;

    @References(ChainNode.class)
    @Nullable Integer nextId;
  }

  /** The rows of each statement that the listener was told of. */
  private final List<Long> rows = new ArrayList<>();

  private Database open(TestDb t) {
    t.with(TRUNK, TWIG, CHAIN_NODE);
    return t.closeLater(
        Database.open(t.url(), Settings.defaults().listeners(report -> rows.add(report.rows()))));
  }

  private void plant(Database db, int n) {
    db.run(delete(TRUNK).all());
    db.run(insert(TRUNK).rows(IntStream.range(0, n).mapToObj(i -> TRUNK.row().id(i).n(0))));
    db.run(insert(TWIG).rows(IntStream.range(0, n).mapToObj(i -> TWIG.row().id(i).trunkId(i))));
    rows.clear();
  }

  private void assertWork(int statements, int total) {
    assertThat(rows).hasSize(statements);
    assertThat(rows.stream().mapToLong(Long::longValue).sum()).isEqualTo(total);
    rows.clear();
  }

  @DatabaseTest
  void aGetDoesNotLookAtTheOtherObjects(TestDb t) {
    Database db = open(t);
    for (int n : SIZES) {
      plant(db, n);
      try (Session session = db.session()) {
        List<Trunk> all = IntStream.range(0, n).mapToObj(id -> session.get(TRUNK, id)).toList();
        assertWork(n, n);
        for (int id = n; id < 2 * n; id++) {
          assertThat(session.find(TRUNK, id)).isEmpty();
          Trunk added = new Trunk();
          added.id = id;
          session.add(TRUNK, added);
        }
        assertWork(2 * n - 1, n - 1);
        assertThat(all).allMatch(trunk -> trunk.looks == 0);
      }
    }
  }

  @DatabaseTest
  void deletesReadOnlyTheChildrenOfTheirRows(TestDb t) {
    Database db = open(t);
    for (int n : SIZES) {
      plant(db, n);
      try (Session session = db.session()) {
        List<Twig> twigs = session.run(select(TWIG));
        rows.clear();
        IntStream.range(0, n)
            .forEach(id -> session.run(delete(CHAIN_NODE).where(CHAIN_NODE.id.eq(id))));
        assertWork(n, 0);
        for (int id = 0; id < n; id += 2) {
          session.run(delete(TRUNK).where(TRUNK.id.eq(id)));
          session.delete(TRUNK, session.get(TRUNK, id + 1));
          session.flush();
        }
        // A delete and a look for its one child, for each row; and a get for every other.
        assertWork(2 * n + n / 2, n + n / 2);
        assertThat(twigs).noneMatch(session::contains);
      }
    }
  }

  @DatabaseTest
  void aFailedSavepointReadsNothing(TestDb t) {
    Database db = open(t);
    for (int n : SIZES) {
      plant(db, n);
      try (Session session = db.session()) {
        List<Trunk> all = session.run(select(TRUNK));
        rows.clear();
        for (Trunk trunk : all) {
          assertThatThrownBy(
                  () ->
                      session.transaction(
                          tx -> {
                            trunk.setN(1);
                            session.flush();
                            throw new IllegalStateException("stop");
                          }))
              .hasMessage("stop");
        }
        assertWork(n, n);
        assertThat(all).allMatch(trunk -> trunk.getN() == 0);
      }
    }
  }

  @DatabaseTest
  void aDoublyLinkedListTakesTwoStatementsEachWay(TestDb t) {
    Database db = open(t);
    for (int n : SIZES) {
      List<ChainNode> nodes = new ArrayList<>();
      for (int id = 0; id < n; id++) {
        ChainNode node = new ChainNode();
        node.id = id;
        node.previousId = id == 0 ? null : id - 1;
        node.nextId = id == n - 1 ? null : id + 1;
        nodes.add(node);
      }
      try (Session session = db.session()) {
        session.addAll(CHAIN_NODE, nodes);
        session.commit();
        assertWork(2, 2 * n - 1);
        assertThat(t.number("SELECT count(*) FROM chain_node WHERE next_id = id + 1"))
            .isEqualTo(t.number("SELECT count(*) FROM chain_node WHERE previous_id = id - 1"))
            .isEqualTo(n - 1);
        nodes.forEach(node -> session.delete(CHAIN_NODE, node));
        session.commit();
        assertWork(2, 2 * n - 1);
      }
    }
  }

  @DatabaseTest
  void anUpdateOfAllRowsReadsOnlyTheLoadedObjects(TestDb t) {
    Database db = open(t);
    Spy spy = Spy.on(t);
    Update<Trunk> raise = update(TRUNK).set(TRUNK.n, TRUNK.n.plus(1)).all();
    for (int n : SIZES) {
      plant(db, n);
      try (Session session = db.session()) {
        Trunk trunk = session.get(TRUNK, 1);
        rows.clear();
        session.run(raise);
        assertThat(rows).containsExactly((long) n, 1L);
        assertThat(trunk.getN()).isEqualTo(1);
      }
    }
    try (Session session = spy.db().session()) {
      session.get(TRUNK, 1);
      session.run(raise);
      assertThat(spy.statements()).noneMatch(sql -> sql.contains("RETURNING"));
    }
  }
}
