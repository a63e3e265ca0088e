package dev.rowsmith.tests.growth;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.min;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.growth.ArticleTable.ARTICLE;
import static dev.rowsmith.tests.growth.TwigTable.TWIG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.relation.Graph;
import dev.rowsmith.relation.HasMany;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Spy;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** A graph's depth costs no stack. */
class DeepGraphsTest {
  private static final HasMany<Twig, Twig> CHILDREN =
      Relation.hasMany(TWIG.id, TWIG.as("child").parentId);

  /**
   * Twigs 1 to depth, each under the last. With leaves, each has its negative as an elder sibling.
   */
  private static Graph<Twig> branch(int depth, boolean leaves, TwigTable.TwigChanges tip) {
    Graph<Twig> graph = Graph.of(tip.id(depth));
    for (int id = depth - 1; id > 0; id--) {
      graph =
          Graph.of(TWIG.changes().id(id))
              .with(
                  CHILDREN,
                  leaves ? List.of(Graph.of(TWIG.changes().id(-id - 1)), graph) : List.of(graph));
    }
    return graph;
  }

  @DatabaseTest
  void eachOfTwoThousandLevelsTakesOneInsert(TestDb t) {
    t.with(ARTICLE, TWIG);
    Spy spy = Spy.on(t);
    assertThat(spy.db().run(insert(TWIG).graphs(List.of(branch(2_000, true, TWIG.changes())))))
        .isEqualTo(1);
    assertThat(spy.inserts()).hasSize(2_000);
    assertThat(t.number("SELECT count(*) FROM twig WHERE parent_id = abs(id) - 1"))
        .isEqualTo(2 * 1_999);
  }

  @DatabaseTest(Engine.SQLITE)
  void aGraphMayBeAHundredThousandDeep(TestDb t) {
    t.with(ARTICLE, TWIG).run(insert(TWIG).graphs(List.of(branch(100_000, false, TWIG.changes()))));
    assertThat(t.number("SELECT count(*) FROM twig WHERE parent_id = id - 1")).isEqualTo(99_999);
  }

  @DatabaseTest
  void aFailureHasItsPathAtAnyDepth(TestDb t) {
    Database db = t.with(ARTICLE, TWIG);
    for (int depth : new int[] {2, 51, 52, 53, 300}) {
      var graphs =
          List.of(
              Graph.of(TWIG.changes().id(0)), branch(depth, true, TWIG.changes().name("too long")));
      assertThatThrownBy(() -> db.run(insert(TWIG).graphs(graphs)))
          .isInstanceOfSatisfying(DataException.class, e -> assertThat(e.position()).hasValue(1))
          .hasMessageContaining(" rows[1]" + ".twig[1]".repeat(depth - 1) + ".name ");
    }
    var repeating =
        Graph.of(TWIG.changes().id(-3)).with(CHILDREN, List.of(branch(300, true, TWIG.changes())));
    assertThatThrownBy(() -> db.run(insert(TWIG).graphs(List.of(repeating))))
        .isInstanceOf(UniqueViolationException.class)
        .hasMessageContaining(" rows[0].twig[0].twig[1].twig[0] ");
    assertThat(t.count("twig")).isZero();
  }

  @DatabaseTest
  void aSubQueryAtTheTipSeesOneWholeGraphAfterAnother(TestDb t) {
    var lowest = select(min(TWIG.id)).scalar();
    Graph<Twig> tall = branch(100, false, TWIG.changes().setExpr(TWIG.articleId, lowest));
    Graph<Twig> root =
        Graph.of(TWIG.changes().id(0))
            .with(CHILDREN, List.of(tall, Graph.of(TWIG.changes().id(-1))));
    Database db = t.with(ARTICLE, TWIG);
    db.run(
        insert(ARTICLE).rows(List.of(ARTICLE.row().id(0).text(""), ARTICLE.row().id(-1).text(""))));
    db.run(insert(TWIG).graphs(List.of(root)));
    assertThat(t.number("SELECT article_id FROM twig WHERE id = 100")).isZero();
  }

  @DatabaseTest
  void hooksHearOfEveryLevel(TestDb t) {
    t.with(ARTICLE, TWIG);
    List<Long> heard = new ArrayList<>();
    Hook hook = Hook.after(TWIG, Operation.INSERT, TWIG.id, (tx, ids) -> heard.addAll(ids));
    Database db = t.closeLater(Database.open(t.url(), Settings.defaults().hooks(hook)));
    db.run(insert(TWIG).graphs(List.of(branch(300, false, TWIG.changes()))));
    assertThat(heard)
        .containsExactlyInAnyOrderElementsOf(LongStream.rangeClosed(1, 300).boxed().toList());
  }
}
