package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static dev.rowsmith.tests.orm.DraftTable.DRAFT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.statement.Update;
import dev.rowsmith.statement.UpdateTable;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.RandomExpressions;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.Stream;

/** Evaluation in memory agrees with the database, or refuses. */
class EvaluationTest {
  private static final int SEEDS = Integer.getInteger("rowsmith.cases", 400);

  @DatabaseTest
  void randomUpdatesGiveObjectsWhatTheyGiveRows(TestDb t) {
    Database db = t.with(SAMPLE);
    db.run(insert(SAMPLE).rows(Stream.generate(new RandomExpressions(0)::row).limit(12)));
    int evaluated = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomExpressions random = new RandomExpressions(seed, DRAFT);
      UpdateTable<Draft> change =
          switch (seed % 4) {
            case 0 -> update(DRAFT).set(DRAFT.whole, random.whole(2));
            case 1 -> update(DRAFT).set(DRAFT.wide, random.decimal(2));
            case 2 -> update(DRAFT).set(DRAFT.text, random.words(2));
            default -> update(DRAFT).set(DRAFT.flag, random.condition(2));
          };
      Update<Draft> write = change.where(random.condition(seed % 3));
      try (Session session = db.session()) {
        List<Draft> objects = session.run(select(DRAFT).orderBy(DRAFT.id));
        session.run(write.sync(Sync.EVALUATE));
        assertThat(objects)
            .as("seed %s: %s", seed, write)
            .usingRecursiveComparison()
            .isEqualTo(session.untracked().run(select(DRAFT).orderBy(DRAFT.id)));
        evaluated++;
      } catch (UnsupportedFeatureException e) {
        assertThat(e).hasMessageContaining("Cannot evaluate");
      }
    }
    assertThat(evaluated).isGreaterThan(SEEDS / 4);
  }
}
