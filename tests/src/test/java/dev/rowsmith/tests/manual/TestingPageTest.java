package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;

class TestingPageTest {
  @DatabaseTest
  void omittedColumnTakesItsDefault(TestDb t) {
    Database db = t.with(USER);

    db.run(insert(USER).row(USER.row().name("ada")));

    assertThat(t.number("SELECT logins FROM user_account")).isZero();
  }
}
