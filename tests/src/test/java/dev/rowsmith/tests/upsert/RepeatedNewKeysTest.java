package dev.rowsmith.tests.upsert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.RowOutcome;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;

/** A key that is new, and is given twice in one statement, beside a generated key. */
class RepeatedNewKeysTest {
  private static Insert<User> twice(String name) {
    return insert(USER).row(USER.row().name(name).logins(1)).row(USER.row().name(name).logins(2));
  }

  @DatabaseTest
  void skipKeepsTheFirstRow(TestDb t) {
    Database db = t.with(USER);

    assertThat(db.run(twice("a").onConflict(USER.name).skip())).isEqualTo(1);
    assertThat(db.run(twice("b").onConflict().skip())).isEqualTo(1);
    assertThat(db.run(twice("c").onConflict(USER.name).skip().outcomes()))
        .containsExactly(RowOutcome.INSERTED, RowOutcome.SKIPPED);

    assertThat(People.logins(t)).containsExactly(1L, 1L, 1L);
  }

  @DatabaseTest
  void mergeKeepsTheLastRowThatItsConditionAllows(TestDb t) {
    Database db = t.with(USER);

    assertThat(db.run(twice("a").onConflict(USER.name).merge())).isEqualTo(2);
    assertThat(db.run(twice("b").onConflict(USER.name).merge().where(USER.logins.gt(1))))
        .isEqualTo(1);

    assertThat(People.logins(t)).containsExactly(2L, 1L);
  }
}
