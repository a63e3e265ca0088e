package dev.rowsmith.tests.manual;

import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.manual.PlayerTable.PLAYER;
import static dev.rowsmith.tests.manual.TeamTable.TEAM;
import static dev.rowsmith.tests.manual.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.Settings;
import dev.rowsmith.error.NotFoundException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;
import dev.rowsmith.mapping.Unique;
import dev.rowsmith.relation.Relation;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;

class SessionsPageTest {
  @Entity
  static class Team {
    @Id @Identity long id;

    @Unique
    @Length(40)
    String name = "";

    int points;
  }

  @Entity
  static class Player {
    @Id @Identity long id;

    @References(Team.class)
    long teamId;

    String name = "";
  }

  private static Database load(TestDb t) {
    Database db = t.with(TEAM, PLAYER, USER);
    t.execute("INSERT INTO team (name, points) VALUES ('Reds', 4), ('Blues', 0)");
    return db;
  }

  @DatabaseTest
  void changesAreWrittenAtTheCommit(TestDb t) {
    Database db = load(t);
    try (Session session = db.session()) {
      Team reds = session.get(TEAM, 1L);
      reds.points += 3;
      session.delete(TEAM, session.get(TEAM, 2L));
      session.commit();
    }

    assertThat(t.column("SELECT points FROM team")).containsExactly(7L);
  }

  @DatabaseTest
  void aLockingSelectBringsItsObjectUpToDate(TestDb t) {
    try (Session session = load(t).session()) {
      session.get(TEAM, 1L);
      session.commit();
      t.execute("UPDATE team SET points = 50");

      Team reds = session.run(select(TEAM).where(TEAM.id.eq(1L)).forUpdate().one());
      reds.points += 3;
      session.commit();
    }

    assertThat(t.column("SELECT points FROM team ORDER BY id")).containsExactly(53L, 50L);
  }

  @DatabaseTest
  void linkPassesAGeneratedKey(TestDb t) {
    try (Session session = load(t).session()) {
      Team greens = new Team();
      greens.name = "Greens";
      Player keeper = new Player();
      keeper.name = "keeper";

      session.add(PLAYER, keeper);
      session.add(TEAM, greens);
      session.link(keeper, Relation.belongsTo(PLAYER.teamId, TEAM.id), greens);
      session.flush(); // keeper.teamId is now greens.id

      assertThat(keeper.teamId).isEqualTo(greens.id).isEqualTo(3L);
      session.commit();
    }
    assertThat(t.column("SELECT team_id FROM player")).containsExactly(3L);
  }

  @DatabaseTest
  void objectsFollowStatements(TestDb t) {
    try (Session session = load(t).session()) {
      Team reds = session.get(TEAM, 1L);
      session.run(update(TEAM).set(TEAM.points, TEAM.points.plus(1)).all()); // reds.points is 5
      Team same = session.table(TEAM).findBy(TEAM.name, "Reds").get(); // same == reds

      assertThat(reds.points).isEqualTo(5);
      assertThat(same).isSameAs(reds);
    }
  }

  @DatabaseTest
  void rawSqlBringsItsOwnEvaluation(TestDb t) {
    try (Session session = load(t).session()) {
      Team reds = session.get(TEAM, 1L);
      var opaque = update(TEAM).set(TEAM.points, raw(DataType.INT, "? << 1", TEAM.points)).all();
      assertThatThrownBy(() -> session.run(opaque.sync(Sync.EVALUATE)))
          .isInstanceOf(UnsupportedFeatureException.class);

      Expr<Integer> doubled =
          raw(DataType.INT, "? << 1", TEAM.points)
              .evaluatedBy(values -> values.get(0) instanceof Integer n ? n << 1 : null);
      session.run(update(TEAM).set(TEAM.points, doubled).all().sync(Sync.EVALUATE));

      assertThat(reds.points).isEqualTo(8);
      session.commit();
    }
    assertThat(t.column("SELECT points FROM team ORDER BY id")).containsExactly(8L, 0L);
  }

  @DatabaseTest
  void rollbackRestoresTheObjects(TestDb t) {
    try (Session session = load(t).session()) {
      Team reds = session.get(TEAM, 1L);
      Team blues = session.get(TEAM, 2L);
      Team added = new Team();
      reds.points = 99;
      session.delete(TEAM, blues);
      session.add(TEAM, added);
      session.flush();

      session.rollback();

      assertThat(reds.points).isEqualTo(4);
      assertThat(session.contains(blues)).isTrue();
      assertThat(session.contains(added)).isFalse();
      assertThat(added.id).isZero();
    }
  }

  @DatabaseTest
  void failedFlushKeepsItsChangesPending(TestDb t) {
    try (Session session = load(t).session()) {
      Team blues = session.get(TEAM, 2L);
      blues.name = "Reds";
      blues.points = 1;
      assertThatThrownBy(session::flush).isInstanceOf(UniqueViolationException.class);
      blues.name = "Navy";
      session.commit();
    }
    assertThat(t.strings("SELECT name FROM team WHERE points = 1")).containsExactly("Navy");
  }

  @DatabaseTest
  void loadedObjectIsReadAgainOnlyOnRequest(TestDb t) {
    try (Session session = load(t).session()) {
      Team reds = session.get(TEAM, 1L);
      Update<Team> bump = update(TEAM).set(TEAM.points, TEAM.points.plus(1)).all();

      session.untracked().run(bump);
      assertThat(session.run(select(TEAM))).contains(reds);
      session.expire(reds);
      assertThat(reds.points).isEqualTo(4);
      assertThat(session.get(TEAM, 1L).points).isEqualTo(5);

      session.run(bump.sync(Sync.NONE));
      assertThat(session.run(select(TEAM).overwriteLoaded())).contains(reds);
      assertThat(reds.points).isEqualTo(6);

      reds.points = 0;
      session.refresh(reds);
      assertThat(reds.points).isEqualTo(6);

      session.run(rawWrite("UPDATE team SET points = 20"));
      assertThat(reds.points).isEqualTo(20);
    }
  }

  @DatabaseTest
  void recordsPassThrough(TestDb t) {
    try (Session session = load(t).session()) {
      User user = new User(null, "ada", null, 0);
      session.add(USER, user);
      session.commit();

      assertThat(session.contains(user)).isFalse();
      assertThat(session.get(USER, 1L)).isNotSameAs(session.get(USER, 1L));
    }
  }

  @DatabaseTest
  void deletingWhatIsGoneIsNoError(TestDb t) {
    try (Session session = load(t).session()) {
      Team blues = session.get(TEAM, 2L);
      session.commit();
      t.execute("DELETE FROM team WHERE id = 2");

      session.delete(TEAM, blues);
      session.commit();

      assertThat(session.contains(blues)).isFalse();
    }
  }

  @DatabaseTest
  void changingWhatIsGoneIsAnError(TestDb t) {
    try (Session session = load(t).session()) {
      Team blues = session.get(TEAM, 2L);
      session.untracked().run(rawWrite("DELETE FROM team"));
      blues.points++;

      assertThatThrownBy(session::flush).isInstanceOf(NotFoundException.class);
    }
  }

  @DatabaseTest
  void interceptorsSeeAFlush(TestDb t) {
    load(t);
    List<String> seen = new ArrayList<>();
    Settings settings =
        Settings.defaults()
            .interceptors(
                statement -> {
                  seen.add(statement.structure().name());
                  return statement;
                });

    try (Database db = Database.open(t.url(), settings);
        Session session = db.session()) {
      session.get(TEAM, 1L).points++;
      session.commit();
    }

    assertThat(seen).containsExactly("SELECT", "UPDATE");
  }
}
