package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.manual.ArticleTable.ARTICLE;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.StaleVersionException;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

class ByKeyPageTest {
  @DatabaseTest
  void updateAndDelete(TestDb t) {
    Database db = SampleData.load(t);
    var changes = List.of(USER.changes().id(2L).fullname("Bo D."), USER.changes().id(1L).logins(9));
    List<String> names = db.run(update(USER).byKey(changes).returning(USER.name)); // bo, ada

    long deleted = db.run(delete(USER).byKey(List.of(USER.changes().id(99L))).allowMissing()); // 0

    assertThat(names).containsExactly("bo", "ada");
    assertThat(deleted).isZero();
    assertThat(SampleData.logins(t)).containsExactly(9L, 0L, 7L);
  }

  @DatabaseTest
  void staleVersion(TestDb t) {
    Database db = SampleData.load(t);
    var edit = update(ARTICLE).byKey(List.of(ARTICLE.changes().id(1L).version(0).title("Final")));
    db.run(edit); // the version is now 1, so a second run throws

    assertThatThrownBy(() -> db.run(edit)).isInstanceOf(StaleVersionException.class);
    assertThat(t.query("SELECT title, version FROM article")).containsExactly(List.of("Final", 1L));
  }

  @DatabaseTest
  void upsertRaisesTheVersionWithoutCheckingIt(TestDb t) {
    Database db = SampleData.load(t);
    db.run(insert(ARTICLE).entity(new Article(1, "Final", 40)).onConflict(ARTICLE.id).merge());

    assertThat(t.number("SELECT version FROM article")).isEqualTo(1);
  }
}
