package dev.rowsmith.tests.statement;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.min;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.People;
import dev.rowsmith.tests.support.TestDb;

/** Deletes. */
class DeleteTest {
  @DatabaseTest
  void joinedRowIsDeletedAndReturnedOnceHoweverManyPartnersItHas(TestDb t) {
    Database db = People.load(t);
    assertThat(
            db.run(
                delete(USER)
                    .join(MAIL, MAIL.userId.eq(USER.id))
                    .where(MAIL.address.startsWith("ada"))
                    .returning(USER)))
        .containsExactly(new User(1L, "ada", "Ada L.", 3));
    assertThat(db.run(delete(MAIL).where(MAIL.userId.eq(USER.id).and(USER.logins.eq(0)))))
        .isEqualTo(1);
    assertThat(People.names(t)).containsExactly("bo", "cy", "di");
    assertThat(t.count("mail")).isZero();
  }

  @DatabaseTest
  void deletesByItsOwnTablesOldRows(TestDb t) {
    Database db = t.with(PAIR);
    t.execute("INSERT INTO pair (id) VALUES (1), (2), (3), (5)");
    var before = PAIR.as("before");
    assertThat(db.run(delete(PAIR).where(before.id.eq(PAIR.id.minus(1))))).isEqualTo(2);
    assertThat(
            db.run(
                delete(PAIR).where(PAIR.id.eq(select(min(PAIR.id)).scalar())).returning(PAIR.id)))
        .containsExactly(1);
    assertThat(t.column("SELECT id FROM pair")).containsExactly(5L);
  }

  @DatabaseTest
  void conditionOnAnUnlinkedTableDeletesNothing(TestDb t) {
    Database db = People.load(t);
    assertThatThrownBy(() -> db.run(delete(USER).where(MAIL.id.eq(1L))))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> db.run(delete(USER).all().returning(USER.id).one()))
        .isInstanceOf(TooManyRowsException.class);
    assertThat(t.count("user_account")).isEqualTo(4);
  }

  @DatabaseTest
  void countLeavesOutWhatCascades(TestDb t) {
    assertThat(People.load(t).run(delete(USER).where(USER.id.eq(1L)))).isEqualTo(1);
    assertThat(t.count("mail")).isEqualTo(1);
  }
}
