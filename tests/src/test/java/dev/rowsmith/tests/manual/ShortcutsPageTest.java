package dev.rowsmith.tests.manual;

import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.Optional;

class ShortcutsPageTest {
  @DatabaseTest
  void createAndRead(TestDb t) {
    Database db = SampleData.load(t);
    User di = db.table(USER).create(USER.row().name("di"));
    Optional<User> eve = db.table(USER).findBy(USER.name, "eve").optional().get();
    long idle = db.table(USER).where(USER.logins.eq(0)).count();

    assertThat(di).isEqualTo(new User(4L, "di", null, 0));
    assertThat(eve).isEmpty();
    assertThat(idle).isEqualTo(2);
  }

  @DatabaseTest
  void changes(TestDb t) {
    Database db = SampleData.load(t);
    db.table(USER).find(1L).update(USER.changes().fullname("Ada"));
    int logins = db.table(USER).find(2L).returning(USER.logins).increment(USER.logins, 5);
    List<User> gone = db.table(USER).where(USER.logins.gt(6)).returning(USER).delete();

    assertThat(logins).isEqualTo(5);
    assertThat(gone).extracting(User::name).containsExactly("cy");
    assertThat(SampleData.fullnames(t)).containsExactly("Ada", null);
  }

  @DatabaseTest
  void findOrCreate(TestDb t) {
    Database db = SampleData.load(t);
    User di = db.table(USER).findBy(USER.name, "di").orCreate(() -> USER.row().name("di"));
    User eve = db.table(USER).findBy(USER.name, "eve").upsert(USER.changes().logins(1));
    User bo =
        db.table(USER)
            .findBy(USER.name, "bo")
            .upsert(USER.changes().logins(2), changes -> USER.row().name("bo").fullname("New"));

    assertThat(List.of(di, eve, bo)).extracting(User::logins).containsExactly(0, 1, 2);
    assertThat(SampleData.names(t)).containsExactly("ada", "bo", "cy", "di", "eve");
  }
}
