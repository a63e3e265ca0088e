package dev.rowsmith.tests.index;

import static dev.rowsmith.Sql.cte;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.not;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.tests.index.StoryTable.STORY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Dialect;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.statement.Query;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The extra sort key for nulls is left out wherever no null can be, and only there. */
class SortIndexTest {
  @Entity(table = "story")
  record Story(@Id long id, @Index long posted, @Index @Nullable Long sequel) {}

  private static final StoryTable NEXT = STORY.as("next_story");
  private static final StoryTable THIRD = STORY.as("third_story");

  @DatabaseTest({MARIADB, MYSQL})
  void newestTenReadAboutTenRows(TestDb t) {
    Database db = t.with(STORY);
    db.run(
        insert(STORY)
            .entities(
                IntStream.range(0, 20_000)
                    .mapToObj(i -> new Story(i, i, i % 9 == 0 ? null : i + 1L))));
    t.execute("ANALYZE TABLE story");
    Cte<Long> times = cte("times", select(STORY.posted));
    for (Query<?> newest :
        List.of(
            select(STORY).orderBy(STORY.posted.desc()).limit(10),
            select(STORY.id, NEXT.posted)
                .from(STORY)
                .leftJoin(NEXT, NEXT.id.eq(STORY.sequel))
                .orderBy(STORY.posted.desc())
                .limit(10),
            select(STORY).where(STORY.sequel.isNotNull()).orderBy(STORY.sequel.desc()).limit(10),
            select(STORY).where(STORY.sequel.gt(5L)).orderBy(STORY.sequel).limit(10),
            select(STORY.posted).distinct().orderBy(STORY.posted.desc()).limit(10),
            select(times).orderBy(times.get(STORY.posted).desc()).limit(10))) {
      assertThat(RowsRead.by(db, tx -> assertThat(tx.run(newest)).hasSize(10)))
          .as(newest.toString())
          .isLessThan(50);
    }
  }

  @Test
  void keyThatCannotBeNullIsSortedByItself() {
    for (Query<?> query :
        List.of(
            select(STORY.id).from(STORY).join(NEXT, NEXT.id.eq(STORY.sequel)).orderBy(STORY.sequel),
            select(STORY.id)
                .from(STORY)
                .rightJoin(NEXT, NEXT.id.eq(STORY.sequel))
                .orderBy(NEXT.posted),
            select(STORY.id)
                .from(STORY)
                .leftJoin(NEXT, NEXT.id.eq(STORY.sequel))
                .where(NEXT.sequel.gt(0L))
                .orderBy(NEXT.posted, STORY.sequel),
            select(STORY.id)
                .where(STORY.sequel.in(List.of(1L, 2L)).or(STORY.sequel.sameAs(7L)))
                .orderBy(STORY.sequel),
            select(STORY.id).orderBy(STORY.sequel.coalesce(0L), STORY.posted.plus(1L)),
            select(STORY.sequel).groupBy(STORY.sequel).orderBy(max(STORY.posted)),
            select(STORY.posted).union(select(STORY.id)).orderBy(STORY.posted),
            select(STORY.sequel).intersect(select(STORY.id)).orderBy(STORY.sequel))) {
      assertThat(query.render(Dialect.MARIADB).sql()).doesNotContain("IS NULL");
    }
  }

  @DatabaseTest
  void nullsStillSortLastWhereverTheyCanBe(TestDb t) {
    Database db = t.with(STORY);
    t.execute("INSERT INTO story VALUES (1, 10, 2), (2, 20, 3), (3, 30, NULL)");
    var follows = NEXT.id.eq(STORY.sequel);
    Cte<Long> later = cte("later", select(NEXT.posted).from(STORY).leftJoin(NEXT, follows));
    Cte<Long> times = cte("times", select(NEXT.posted).where(NEXT.id.eq(1L)));
    for (Query<?> query :
        List.<Query<?>>of(
            select(NEXT.posted).from(STORY).leftJoin(NEXT, follows).orderBy(NEXT.posted),
            select(STORY.sequel).from(STORY).leftJoin(NEXT, follows).orderBy(STORY.sequel),
            select(STORY.posted).from(STORY).rightJoin(NEXT, follows).orderBy(STORY.posted),
            select(NEXT.posted).from(STORY).fullJoin(NEXT, follows).orderBy(NEXT.posted),
            select(STORY.sequel)
                .from(STORY)
                .join(NEXT, follows)
                .rightJoin(THIRD, THIRD.id.eq(NEXT.id))
                .orderBy(STORY.sequel),
            select(STORY.sequel)
                .where(STORY.sequel.gt(0L).or(STORY.id.eq(3L)))
                .orderBy(STORY.sequel),
            select(STORY.sequel).where(STORY.sequel.notIn(List.of())).orderBy(STORY.sequel),
            select(STORY.sequel)
                .where(STORY.sequel.notIn(select(NEXT.id).where(NEXT.id.lt(0L))))
                .orderBy(STORY.sequel),
            select(STORY.sequel).where(not(STORY.sequel.sameAs(2L))).orderBy(STORY.sequel),
            select(STORY.sequel)
                .where(not(STORY.sequel.eq(2L).and(STORY.id.eq(1L))))
                .orderBy(STORY.sequel),
            select(STORY.sequel).where(STORY.sequel.coalesce(1L).gt(0L)).orderBy(STORY.sequel),
            select(STORY.id).union(select(STORY.sequel)).orderBy(STORY.id),
            select(STORY.id).union(select(max(STORY.id)).where(STORY.id.lt(0L))).orderBy(STORY.id),
            select(later).orderBy(later.get(NEXT.posted)),
            select(times.get(NEXT.posted))
                .from(STORY)
                .leftJoin(times, times.get(NEXT.posted).eq(STORY.posted))
                .orderBy(times.get(NEXT.posted)))) {
      List<?> found = db.run(query);
      assertThat(found.get(0)).as(query.toString()).isNotNull();
      assertThat(found.get(found.size() - 1)).as(query.toString()).isNull();
    }
  }
}
