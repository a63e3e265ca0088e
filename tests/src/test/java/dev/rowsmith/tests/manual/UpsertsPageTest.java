package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.proposed;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.stream.Stream;

class UpsertsPageTest {
  @DatabaseTest
  void mergeAndSkip(TestDb t) {
    Database db = SampleData.load(t);
    var rows = List.of(USER.row().name("bo").fullname("Bo D."), USER.row().name("di"));
    List<Long> ids =
        db.run(insert(USER).rows(rows).onConflict(USER.name).merge().returning(USER.id));
    long added = db.run(insert(USER).rows(rows).onConflict().skip()); // 0

    assertThat(ids).hasSize(2).startsWith(2L);
    assertThat(added).isZero();
    assertThat(SampleData.fullnames(t)).containsExactly("Ada L.", "Bo D.", null, null);
  }

  @DatabaseTest
  void addToStoredRow(TestDb t) {
    Database db = SampleData.load(t);
    var visits = Stream.of("bo", "cy", "bo").map(name -> USER.row().name(name).logins(1));
    db.run(
        insert(USER)
            .rows(visits)
            .onConflict(USER.name)
            .set(USER.logins, USER.logins.plus(proposed(USER.logins)))
            .where(USER.logins.lt(5)));

    assertThat(SampleData.logins(t)).containsExactly(3L, 2L, 7L);
  }

  @DatabaseTest
  void outcomes(TestDb t) {
    Database db = SampleData.load(t);
    var rows = List.of(USER.row().name("di"), USER.row().name("ada"));
    List<RowOutcome> done =
        db.run(insert(USER).rows(rows).onConflict(USER.name).merge().outcomes());

    assertThat(done).containsExactly(RowOutcome.INSERTED, RowOutcome.UPDATED);
  }
}
