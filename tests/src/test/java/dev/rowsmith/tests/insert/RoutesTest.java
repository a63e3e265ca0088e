package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.support.Capability.RETURNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.statement.Explanation;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Query;
import dev.rowsmith.statement.Route;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Which route is taken, and what it costs in statements. */
class RoutesTest {
  @DatabaseTest
  void explainNamesTheRouteThatIsThenTaken(TestDb t) {
    Database db = t.with(ITEM);
    for (int size : new int[] {1, 2, 499, 500, 1000, 1499, 1500}) {
      List<Route> taken = new ArrayList<>();
      Insert<Item> plain =
          Items.inserting(size).onProgress(progress -> taken.add(progress.route()));
      Query<Long> keys = plain.returning(ITEM.id);
      List<Route> explained = List.of(db.explain(plain).route(), db.explain(keys).route());
      db.run(plain);
      db.run(keys);
      assertThat(taken).as("%d rows", size).isEqualTo(explained);
    }
  }

  @DatabaseTest
  void fastRoutesAreTakenUnasked(TestDb t) {
    Database db = t.with(ITEM);
    Insert<Item> many = Items.inserting(Items.BULK);
    assertThat(db.explain(many).route()).isEqualTo(t.fastestRoute());
    assertThat(db.explain(many.returning(ITEM)).route())
        .isEqualTo(t.pick(Route.SEQUENCE_COPY, Route.VALUES, Route.VALUES));
    assertThat(db.explain(Items.inserting(1)).route()).isEqualTo(Route.SINGLE_ROW);
  }

  @DatabaseTest
  void explainWritesNothingAndLeavesAStreamUnread(TestDb t) {
    Database db = t.with(ITEM);
    Insert<Item> streamed = insert(ITEM).rows(Items.rows(5).stream());
    Explanation explanation = db.explain(streamed);
    assertThat(explanation.route()).isEqualTo(t.fastestRoute());
    assertThat(explanation.toString()).contains(explanation.route().name(), explanation.reason());
    assertThat(t.count("item")).isZero();
    assertThat(db.run(streamed)).isEqualTo(5);
    assertThatIllegalArgumentException().isThrownBy(() -> db.explain(Items.inserting(0)));
  }

  @DatabaseTest
  void everyRouteCanBeForcedOrRuledOut(TestDb t) {
    Database db = t.with(ITEM);
    for (Route route : t.routes()) {
      List<Route> taken = new ArrayList<>();
      Insert<Item> rows =
          Items.inserting(Items.MANY).onProgress(progress -> taken.add(progress.route()));
      db.run(rows.via(route));
      db.run(rows.avoiding(route));
      assertThat(taken).hasSize(2).startsWith(route).containsOnlyOnce(route);
    }
    assertThat(t.count("item")).isEqualTo(2L * Items.MANY * t.routes().size());
  }

  @DatabaseTest
  void explainSaysWhyFasterRoutesWerePassedOver(TestDb t) {
    Route fastest = t.fastestRoute();
    Database db = t.with(ITEM);
    assertThat(db.explain(Items.inserting(500).avoiding(fastest)).passedOver().get(fastest))
        .contains("rules it out");
    assertThat(db.explain(Items.inserting(1)).passedOver().get(fastest)).contains("pays from");
  }

  @DatabaseTest
  void impossibleChoiceIsRefusedWithNothingWritten(TestDb t) {
    Database db = t.with(ITEM);
    assertThatThrownBy(() -> db.run(Items.inserting(5).avoiding(Route.values())))
        .isInstanceOf(UnsupportedFeatureException.class);
    assertThatThrownBy(() -> db.run(Items.inserting(5).via(Route.COPY).returning(ITEM.id)))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContainingAll("COPY", t.sql().product(), "via");
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest
  void oneRowCostsOneStatementOnceTheTableIsKnown(TestDb t) {
    t.with(ITEM);
    Spy spy = Spy.on(t);
    spy.db().run(Items.inserting(1));
    spy.reset();
    spy.db().run(Items.inserting(1));
    spy.db().run(Items.inserting(1).returning(ITEM).one());
    assertThat(spy.statements())
        .filteredOn(sql -> !sql.matches("(PRAGMA|BEGIN|COMMIT).*"))
        .hasSize(t.has(RETURNING) ? 2 : 3)
        .startsWith(spy.inserts().get(0), spy.inserts().get(1));
    assertThat(spy.inserts().get(0)).doesNotContain("RETURNING", "n1");
    assertThat(spy.connectionsOpen()).isZero();
  }

  @DatabaseTest
  void manyRowsCostFewStatements(TestDb t) {
    t.with(ITEM);
    Spy spy = Spy.on(t);
    spy.db().run(Items.inserting(5000));
    assertThat(spy.inserts()).hasSize(t.fastestRoute() == Route.VALUES ? 5 : 1);
    spy.reset();
    spy.db().run(Items.inserting(5000).returning(ITEM.id));
    assertThat(spy.inserts()).hasSize(t.pick(1, 5, 5));
    assertThat(spy.statements().size() - spy.inserts().size())
        .isLessThan(t.has(RETURNING) ? 15 : 30);
  }

  @DatabaseTest
  void alternatingShapesDoNotFallToAStatementARow(TestDb t) {
    t.with(ITEM);
    Spy spy = Spy.on(t);
    var rows =
        IntStream.range(0, 2000)
            .mapToObj(i -> i % 2 == 0 ? ITEM.row().name("n" + i) : ITEM.row().name("n" + i).qty(1))
            .toList();
    assertThat(spy.db().run(insert(ITEM).rows(rows).returning(ITEM.id)))
        .isEqualTo(t.column("SELECT id FROM item ORDER BY id"));
    assertThat(spy.inserts()).hasSizeBetween(1, 20);
    assertThat(t.column("SELECT qty FROM item ORDER BY id"))
        .isEqualTo(IntStream.range(0, 2000).mapToObj(i -> i % 2 == 0 ? 7L : 1L).toList());
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void countsAndKeysAreTrueUnderTheDriversBatchOptions(TestDb t) {
    t.with(ITEM);
    for (String options :
        t.pick(
            List.of("reWriteBatchedInserts=true", "preferQueryMode=simple", "prepareThreshold=1"),
            List.of(
                "useBulkStmts=true&useServerPrepStmts=true",
                "useBulkStmtsForInserts=false",
                "rewriteBatchedStatements=true&useAffectedRows=true"),
            List.<String>of())) {
      try (Database db = Database.open(t.url(options))) {
        Items.assertEveryWayWorks(t, db);
      }
    }
  }
}
