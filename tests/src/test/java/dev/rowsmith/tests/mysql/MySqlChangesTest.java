package dev.rowsmith.tests.mysql;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.max;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.MailTable.MAIL;
import static dev.rowsmith.tests.model.PairTable.PAIR;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Dialect;
import dev.rowsmith.Settings;
import dev.rowsmith.Sql;
import dev.rowsmith.error.TooManyRowsException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Param;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Operation;
import dev.rowsmith.statement.Arguments;
import dev.rowsmith.statement.Route;
import dev.rowsmith.statement.Statement;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Pair;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.People;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Updates and deletes that MySQL cannot do in one statement. */
class MySqlChangesTest extends OnMySql {
  private void loadPairs() {
    db.createTables(PAIR);
    t.execute("INSERT INTO pair VALUES (1, 1, 2), (2, 3, 4), (3, 5, 6)");
  }

  @Test
  void assignmentsSeeTheRowAsItWasUnlessTheyAreInOrder() {
    loadPairs();
    assertThat(db.run(update(PAIR).set(PAIR.a, PAIR.b).set(PAIR.b, PAIR.a).where(PAIR.id.le(2))))
        .isEqualTo(2);
    Update<Pair> chained =
        update(PAIR).set(PAIR.a, PAIR.a.plus(10)).set(PAIR.b, PAIR.a).where(PAIR.id.eq(3));
    assertThat(db.run(chained.returning(PAIR))).containsExactly(new Pair(3, 15, 5));
    db.run(chained.inOrder());
    db.run(
        update(PAIR)
            .byKey(List.of(PAIR.changes().id(1).setExpr(PAIR.a, PAIR.b).setExpr(PAIR.b, PAIR.a))));

    assertThat(t.query("SELECT a, b FROM pair ORDER BY id"))
        .containsExactly(List.of(1L, 2L), List.of(4L, 3L), List.of(25L, 25L));
  }

  @Test
  void writesMayQueryTheirOwnTable() {
    loadPairs();
    assertThat(
            db.run(
                update(PAIR)
                    .set(PAIR.a, select(max(PAIR.a.plus(1))).scalar())
                    .where(PAIR.id.le(2))))
        .isEqualTo(2);
    assertThat(t.column("SELECT a FROM pair ORDER BY id")).containsExactly(6L, 6L, 5L);
    assertThat(db.run(delete(PAIR).where(PAIR.a.eq(select(max(PAIR.a)).scalar())))).isEqualTo(2);
    assertThat(t.column("SELECT id FROM pair")).containsExactly(3L);
  }

  @Test
  void deleteReturnsTheRowsThatItTook() {
    loadPairs();
    assertThat(db.run(delete(PAIR).where(PAIR.a.gt(0)).limit(2, PAIR.id.desc()).returning(PAIR)))
        .containsExactly(new Pair(3, 5, 6), new Pair(2, 3, 4));
    assertThat(t.column("SELECT id FROM pair")).containsExactly(1L);
  }

  @Test
  void updateTakesItsValuesFromOnePartnerOnly() {
    loadPeople();
    Update<User> fromMail =
        update(USER).set(USER.fullname, MAIL.address).where(MAIL.userId.eq(USER.id));
    assertThatThrownBy(() -> db.run(fromMail)).isInstanceOf(TooManyRowsException.class);
    assertThat(db.run(fromMail.where(MAIL.address.like("%home")))).isEqualTo(2);
    assertThat(People.fullnames(t)).containsExactly("ada@home", "bo@home", "Cy T.", null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "useAffectedRows=true",
        "rewriteBatchedStatements=true",
        "useServerPrepStmts=true"
      })
  void countsAreOfTheRowsThatMatched(String options) {
    db.createTables(PAIR);
    Database on = options.isEmpty() ? db : open(options);
    Param<Integer> id = Sql.param("id", DataType.INT);
    List<Arguments> ids = IntStream.range(0, 10).mapToObj(i -> Arguments.of(id, i)).toList();

    assertThat(on.run(insert(PAIR).row(PAIR.row().idExpr(id).a(1)).batch(ids))).isEqualTo(10);
    assertThat(on.run(update(PAIR).set(PAIR.a, 1).all())).isEqualTo(10);
    assertThat(on.run(update(PAIR).set(PAIR.a, 1).where(PAIR.id.eq(id)).batch(ids))).isEqualTo(10);
    for (Route route : List.of(Route.VALUES, Route.BATCH)) {
      assertThat(
              on.run(
                  update(PAIR)
                      .byKey(
                          IntStream.range(5, 15)
                              .mapToObj(i -> PAIR.changes().id(i).a(i % 2))
                              .toList())
                      .allowMissing()
                      .via(route)))
          .isEqualTo(5);
    }
    assertThat(t.number("SELECT sum(a) FROM pair")).isEqualTo(8);
  }

  @Test
  void updateByKeyNamesItsIndexWhateverTheStatisticsSay() {
    loadPairs();
    db.run(
        update(PAIR)
            .byKey(List.of(PAIR.changes().id(1).a(0), PAIR.changes().id(3).a(0)))
            .via(Route.VALUES));

    assertThat(spy.statements()).last().asString().contains("FORCE INDEX (`PRIMARY`)");
    assertThat(t.column("SELECT a FROM pair ORDER BY id")).containsExactly(0L, 3L, 0L);
  }

  @Test
  void hooksAreGivenTheRowsOfEachKindOfWrite() {
    db.createTables(USER);
    List<String> seen = new ArrayList<>();
    Hook[] hooks =
        Stream.of(Operation.values())
            .map(
                what ->
                    Hook.after(USER, what, USER.logins, (tx, rows) -> seen.add(what + " " + rows)))
            .toArray(Hook[]::new);
    Database hooked = t.closeLater(Database.open(t.url(), Settings.defaults().hooks(hooks)));

    hooked.run(insert(USER).row(USER.row().name("ada")).row(USER.row().name("bo").logins(4)));
    hooked.run(update(USER).set(USER.logins, USER.logins.plus(1)).where(USER.name.eq("bo")));
    hooked.run(delete(USER).where(USER.logins.eq(0)));
    assertThat(seen).containsExactly("INSERT [0, 4]", "UPDATE [5]", "DELETE [0]");
  }

  @Test
  void whatCannotBeMadeRightIsRefusedBeforeAnyRowIsTouched() {
    loadPeople();
    DynamicTable keyless =
        DynamicTable.of(TableSpec.named("mail").column(ColumnSpec.of("address", DataType.STRING)));
    DynamicTable slashed =
        DynamicTable.of(TableSpec.named("mail").column(ColumnSpec.of("x\\", DataType.INT)));
    Map<String, Statement<?>> refused =
        Map.of(
            "returning from a delete",
            delete(keyless).all().returning(keyless),
            "setJoined",
            update(USER)
                .set(USER.fullname, MAIL.city)
                .setJoined(MAIL.city, USER.fullname)
                .where(MAIL.userId.eq(USER.id)),
            "backslash",
            select(slashed),
            "{fn y}",
            select(
                DynamicTable.of(
                    TableSpec.named("{fn y}").column(ColumnSpec.of("x", DataType.INT)))));
    int before = spy.statements().size();

    refused.forEach(
        (feature, statement) ->
            assertThatThrownBy(() -> db.run(statement))
                .isInstanceOf(UnsupportedFeatureException.class)
                .hasMessageContainingAll("MySQL does not support", feature));
    assertThat(spy.statements().stream().skip(before))
        .noneMatch(sql -> sql.matches("(?s)(UPDATE|DELETE|SELECT `).*"));
  }

  @Test
  void whatTakesStepsCannotBeRendered() {
    for (Statement<?> steps :
        List.<Statement<?>>of(
            insert(PAIR).row(PAIR.row().id(1)).returning(PAIR),
            delete(PAIR).all().returning(PAIR),
            update(PAIR).set(PAIR.a, PAIR.b).set(PAIR.b, PAIR.a).all())) {
      assertThatThrownBy(() -> steps.render(Dialect.MYSQL))
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining("in one statement");
    }
  }
}
