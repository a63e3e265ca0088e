package dev.rowsmith.tests.insert;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rowsmith.Database;
import dev.rowsmith.Settings;
import dev.rowsmith.error.CheckViolationException;
import dev.rowsmith.error.ConnectionException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ExclusionViolationException;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.error.NotNullViolationException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.statement.Route;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.Row;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Item;
import dev.rowsmith.tests.model.User;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.Logins;
import dev.rowsmith.tests.support.TestDb;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Typed failures that say where they lie, and keep values to themselves. */
class ErrorsTest {
  private static final String SECRET = "s3cret";

  private static void createConstrained(TestDb t) {
    t.execute(
        "CREATE TABLE shelf (id int PRIMARY KEY)",
        "INSERT INTO shelf VALUES (1), (99)",
        "CREATE TABLE item ("
            + Items.key(t)
            + ", name varchar(20) NOT NULL, qty int NOT NULL, CONSTRAINT once UNIQUE (name),"
            + " CONSTRAINT small CHECK (qty < 50), CONSTRAINT shelved FOREIGN KEY (qty) REFERENCES shelf (id))");
  }

  /** Puts a bad row among good ones, sends it by every route, and returns the failures. */
  private static List<RowsmithException> failures(
      TestDb t, Row<Item> bad, Class<? extends RowsmithException> type) {
    List<Row<Item>> rows = new ArrayList<>();
    IntStream.range(0, 250).forEach(i -> rows.add(ITEM.row().name(SECRET + i).qty(1)));
    rows.add(177, bad);
    List<RowsmithException> failures = new ArrayList<>();
    for (Route route : t.routes()) {
      RowsmithException failure =
          catchThrowableOfType(type, () -> t.db().run(insert(ITEM).rows(rows).via(route)));
      assertThat(failure)
          .as("%s", route)
          .hasMessageContainingAll("item", "rows[177]", "Nothing was written")
          .hasMessageNotContaining(SECRET)
          .hasCauseInstanceOf(SQLException.class);
      assertThat(failure.position()).hasValue(177);
      assertThat(failure.table()).hasValue("item");
      assertThat(failure.sql().orElseThrow())
          .containsAnyOf("INSERT", "COPY")
          .doesNotContain(SECRET);
      failures.add(failure);
    }
    assertThat(t.count("item")).isZero();
    return failures;
  }

  @DatabaseTest
  void repeatedKeyIsAUniqueViolation(TestDb t) {
    createConstrained(t);
    assertThat(failures(t, ITEM.row().name(SECRET + 3).qty(1), UniqueViolationException.class))
        .allSatisfy(
            failure -> assertThat(failure).hasMessageContaining(t.pick("once", "once", "name")));
  }

  @DatabaseTest
  void missingParentIsAForeignKeyViolation(TestDb t) {
    createConstrained(t);
    assertThat(failures(t, ITEM.row().name(SECRET).qty(2), ForeignKeyViolationException.class))
        .allSatisfy(
            failure ->
                assertThat(failure.constraint().orElse(null))
                    .isEqualTo(t.pick("shelved", "shelved", null)));
  }

  @DatabaseTest
  void brokenCheckIsACheckViolation(TestDb t) {
    createConstrained(t);
    assertThat(failures(t, ITEM.row().name(SECRET).qty(99), CheckViolationException.class))
        .allSatisfy(failure -> assertThat(failure.constraint()).hasValue("small"));
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void conflictUnderAnExclusionConstraintIsAnExclusionViolation(TestDb t) {
    t.execute(
        "CREATE TABLE item ("
            + Items.key(t)
            + ", name varchar(20) NOT NULL, qty int, CONSTRAINT apart EXCLUDE (name WITH =))");
    assertThat(failures(t, ITEM.row().name(SECRET + 3).qty(1), ExclusionViolationException.class))
        .allSatisfy(failure -> assertThat(failure.constraint()).hasValue("apart"));
  }

  @DatabaseTest
  void nullThatOnlyTheTableForbidsIsANotNullViolation(TestDb t) {
    createConstrained(t);
    assertThat(failures(t, ITEM.row().name(SECRET).qty(null), NotNullViolationException.class))
        .allSatisfy(failure -> assertThat(failure.column()).hasValue("qty"));
  }

  @DatabaseTest
  void mappedKeysAreNamedAlikeEverywhere(TestDb t) {
    Database db = t.with(USER);
    db.run(insert(USER).row(USER.row().name("ada").id(1L)));
    var name =
        catchThrowableOfType(
            UniqueViolationException.class,
            () -> db.run(insert(USER).row(USER.row().name("ada").id(2L))));
    var key =
        catchThrowableOfType(
            UniqueViolationException.class,
            () -> db.run(insert(USER).row(USER.row().name("bo").id(1L))));
    assertThat(List.of(name.constraint(), name.column(), key.constraint(), key.column()))
        .map(Optional::orElseThrow)
        .containsExactly("user_account_name_key", "name", "user_account_pkey", "id");
  }

  @DatabaseTest
  void lastOfSeventyThousandRowsUndoesThemAll(TestDb t) {
    TableSpec spec =
        TableSpec.named("six")
            .column(ColumnSpec.of("id", DataType.LONG).identity())
            .primaryKey("id");
    for (String name : List.of("a", "b", "c", "d", "e", "f")) {
      spec = spec.column(ColumnSpec.of(name, DataType.INT));
    }
    DynamicTable six = DynamicTable.of(spec.unique("a"));
    Database db = t.with(six);
    for (Route route : t.routes()) {
      // A round trip for each of 70,000 rows would take long, and prove nothing more.
      int size = route == Route.SINGLE_ROW ? 10_001 : 70_000;
      var rows = IntStream.range(0, size).mapToObj(i -> List.of(i % (size - 1), 2, 3, 4, 5, 6));
      assertThatThrownBy(
              () -> db.run(insert(six).tuples(six.columns().subList(1, 7), rows).via(route)))
          .isInstanceOf(UniqueViolationException.class);
      assertThat(t.count("six")).isZero();
    }
  }

  @DatabaseTest
  void longTextAmongManyGoodRowsIsNamedByRowAndColumn(TestDb t) {
    t.execute("CREATE TABLE item (" + Items.key(t) + ", name varchar(8), qty int)");
    for (String tooLong : List.of("0123456789", "01234567  ")) {
      List<Row<Item>> rows = new ArrayList<>(Items.rows(5000));
      rows.add(4812, ITEM.row().name(tooLong).qty(1));
      for (Route route : t.routes()) {
        assertThatThrownBy(() -> t.db().run(insert(ITEM).rows(rows).via(route)))
            .isInstanceOf(DataException.class)
            .hasMessage(
                "Cannot insert into item: rows[4812].name has 10 characters, and the column holds 8. Nothing was written.");
      }
    }
    assertThat(t.count("item")).isZero();
  }

  @DatabaseTest
  void valuesAreShownOnlyOnRequest(TestDb t) {
    t.with(USER);
    Insert<User> tooLong = insert(USER).row(USER.row().name(SECRET.repeat(6)));
    assertThatThrownBy(() -> t.db().run(tooLong))
        .isInstanceOf(DataException.class)
        .hasMessageNotContaining(SECRET);
    Database open = t.closeLater(Database.open(t.url(), Settings.defaults().showValues(true)));
    assertThatThrownBy(() -> open.run(tooLong)).hasMessageContaining(SECRET);
    assertThat(USER.row().name(SECRET).toString()).doesNotContain(SECRET);
  }

  @DatabaseTest
  void brokenSqlDoesNotQuoteTheValuesBesideIt(TestDb t) {
    Database db = t.with(ITEM);
    for (String sql :
        List.of("1 +* ?", "no_such_function(?)", "CAST(json_extract('{}', ?) AS integer)")) {
      assertThat(
              catchThrowable(
                  () ->
                      db.run(
                          insert(ITEM)
                              .row(ITEM.row().name(SECRET))
                              .set(ITEM.name, raw(DataType.STRING, sql, SECRET)))))
          .as(sql)
          .isInstanceOf(RowsmithException.class)
          .hasMessageNotContaining(SECRET);
    }
  }

  @DatabaseTest
  void missingTableOrColumnIsNamed(TestDb t) {
    assertThatThrownBy(() -> t.db().run(Items.inserting(2)))
        .isInstanceOf(RowsmithException.class)
        .hasMessageMatching("(?s).*item.*item.*");
    t.execute("CREATE TABLE item (" + Items.key(t) + ", name text)");
    assertThatThrownBy(() -> t.db().run(Items.inserting(2)))
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("qty");
    assertThat(t.db().run(insert(ITEM).row(ITEM.row().name("a")))).isEqualTo(1);
  }

  @DatabaseTest({POSTGRESQL, MARIADB, MYSQL})
  void refusedLoginKeepsThePasswordOutOfTheMessage(TestDb t) {
    Settings settings = Settings.defaults().credentials("rowsmith_nobody", SECRET);
    assertThatThrownBy(() -> Database.open(Logins.anonymousUrl(t), settings))
        .isInstanceOf(ConnectionException.class)
        .hasMessageNotContaining(SECRET);
    assertThat(settings.toString()).doesNotContain(SECRET);
  }

  @Test
  void unknownUrlIsNotQuoted() {
    assertThatThrownBy(() -> Database.open("jdbc:unknown:db?password=" + SECRET))
        .isInstanceOf(ConnectionException.class)
        .hasMessageNotContaining(SECRET)
        .hasNoCause();
  }
}
