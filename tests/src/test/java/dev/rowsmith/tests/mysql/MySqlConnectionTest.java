package dev.rowsmith.tests.mysql;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.rawWrite;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.model.NoteTable.NOTE;
import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static dev.rowsmith.tests.model.UserTable.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowsmith.Database;
import dev.rowsmith.Dialect;
import dev.rowsmith.error.CheckViolationException;
import dev.rowsmith.error.DataException;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Update;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.ForeignKeySpec;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Sample;
import dev.rowsmith.tests.model.User;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The session's settings, the driver's ways with values, and the schema. */
@Isolated("changes the JVM's time zone")
class MySqlConnectionTest extends OnMySql {

  private static final String SETTINGS = "SELECT concat(@@sql_mode, ' ', @@time_zone)";
  private static final Update<User> TOO_LONG =
      update(USER).set(USER.name, USER.name.concat("x".repeat(40))).all();

  /** A mode that is not strict, and that changes values besides. */
  private String laxMode() {
    return server == Engine.MYSQL ? "TIME_TRUNCATE_FRACTIONAL" : "EMPTY_STRING_IS_NULL";
  }

  private String lax() {
    return "jdbcCompliantTruncation=false&sessionVariables=sql_mode='"
        + laxMode()
        + "',time_zone='%2B05:00'";
  }

  private static String settings(Connection connection) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(SETTINGS);
        ResultSet row = statement.executeQuery()) {
      row.next();
      return row.getString(1);
    }
  }

  @Test
  void dialectFollowsTheDriver() {
    assertThat(db.dialect()).isEqualTo(Dialect.MYSQL);
    assertThat(t.db().dialect()).isEqualTo(Dialect.MYSQL);
  }

  @Test
  void callersTransactionIsStrictForRowsmithAndKeepsItsOwnSettings() throws SQLException {
    db.createTables(USER);
    try (Connection connection = DriverManager.getConnection(t.url(lax()))) {
      connection.setAutoCommit(false);
      Database lent = Database.of(connection);

      lent.run(insert(USER).row(USER.row().name("").id(0L)));
      assertThat(settings(connection)).isEqualTo(laxMode() + " +05:00");
      lent.transaction(
          tx -> {
            assertThatThrownBy(() -> tx.run(TOO_LONG)).isInstanceOf(DataException.class);
            assertThat(settings(connection)).isEqualTo(laxMode() + " +05:00");
          });
      assertThat(t.count("user_account")).isZero();
      connection.commit();
    }
    assertThat(t.query("SELECT id, name FROM user_account")).containsExactly(List.of(0L, ""));
  }

  @Test
  void poolsConnectionHasItsOwnSettingsWheneverTheUserHasIt() throws SQLException {
    loadPeople();
    open(lax())
        .transaction(
            tx -> {
              assertThatThrownBy(() -> tx.run(TOO_LONG)).isInstanceOf(DataException.class);
              Connection connection = tx.connection();
              assertThat(settings(connection)).isEqualTo(laxMode() + " +05:00");
              tx.run(rawWrite("SET time_zone = '+02:00'"));
              assertThatThrownBy(() -> tx.run(TOO_LONG)).isInstanceOf(DataException.class);
              assertThat(settings(connection)).isEqualTo(laxMode() + " +02:00");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"America/New_York", "Pacific/Apia"})
  void timesAreRightInAnyZoneOfTheJvmAndTheSession(String zone) {
    db.createTables(SAMPLE);
    t.execute("ALTER TABLE sample MODIFY instant TIMESTAMP(6) NULL");
    // New York skipped that hour, and Apia that day.
    LocalDateTime local = LocalDateTime.parse("2021-03-14T02:30:00.000005");
    LocalDate day = LocalDate.parse("2011-12-30");
    Instant instant = Instant.parse("2021-11-07T05:30:00.25Z");
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try {
      Sample stored =
          open(lax())
              .table(SAMPLE)
              .create(
                  SAMPLE.row().local(local).day(day).clock(local.toLocalTime()).instant(instant));
      assertThat(List.of(stored.local(), stored.day(), stored.clock(), stored.instant()))
          .isEqualTo(List.of(local, day, local.toLocalTime(), instant));
    } finally {
      TimeZone.setDefault(before);
    }
    assertThat(
            t.strings("SELECT concat_ws(' ', `local`, day, unix_timestamp(instant)) FROM sample"))
        .containsExactly("2021-03-14 02:30:00.000005 2011-12-30 1636263000.250000");
  }

  @Test
  void textAndArraysAreComparedExactly() {
    db.createTables(USER, SAMPLE);
    db.run(
        insert(USER)
            .rows(Stream.of("abc", "ABC", "abc ").map(name -> USER.row().name(name)).toList()));
    db.run(
        insert(SAMPLE)
            .row(SAMPLE.row().words(List.of("a", "b")))
            .row(SAMPLE.row().words(List.of("A", "b"))));

    assertThat(db.run(select(USER.id).where(USER.name.eq("abc ")))).containsExactly(3L);
    assertThat(db.run(select(USER.id).where(USER.name.like("A%")))).containsExactly(2L);
    assertThat(db.run(select(SAMPLE.id).where(SAMPLE.words.eq(List.of("A", "b")))))
        .containsExactly(2L);
  }

  @Test
  void awkwardNamesDoNotMisleadTheDriver() {
    List<String> names = List.of("order", "a\"b", "c`d", "why?", "it's", "x\\y", "/* y", "é;--");
    TableSpec spec =
        TableSpec.named("se\"le`ct ?'")
            .column(ColumnSpec.of("group", DataType.LONG).identity())
            .primaryKey("group");
    for (String name : names) {
      spec = spec.column(ColumnSpec.of(name, DataType.STRING));
    }
    DynamicTable table = DynamicTable.of(spec);
    db.createTables(table);
    List<Object> row = List.of("\t", "a\r\nb", "\\", "\\N", "'\"", "? $1", "😀", "\\.\n");

    for (Database each :
        List.of(db, open("sessionVariables=sql_mode='NO_BACKSLASH_ESCAPES,ANSI_QUOTES'"))) {
      assertThat(
              each.run(
                  insert(table)
                      .tuples(table.columns().subList(1, 9), List.of(row, row))
                      .returning(table)))
          .hasSize(2)
          .allSatisfy(stored -> assertThat(stored.values().subList(1, 9)).isEqualTo(row));
    }
  }

  @Test
  void tablesInACycleAreCreatedCheckedAndDroppedAndThenAreGone() {
    DynamicTable one = referring("one", "two");
    DynamicTable two = referring("two", "one");
    db.createTables(one, two, SAMPLE, NOTE);
    assertThat(db.checkSchema(one, two, SAMPLE, NOTE)).isEmpty();
    assertThat(open("sessionVariables=sql_mode='ANSI_QUOTES'").checkSchema(one, two)).isEmpty();
    assertThat(
            t.strings(
                "SELECT constraint_name FROM information_schema.check_constraints WHERE constraint_schema = database()"))
        .contains("one_body_fits", "two_body_fits");
    assertThatThrownBy(
            () -> db.run(rawWrite("INSERT INTO one (id, body) VALUES (1, repeat('x', 2001))")))
        .isInstanceOf(CheckViolationException.class);

    db.dropTables(one, two, SAMPLE, NOTE);
    db.dropTables(one, two);
    assertThat(t.strings("SHOW TABLES")).isEmpty();
  }

  private static DynamicTable referring(String name, String target) {
    return DynamicTable.of(
        TableSpec.named(name)
            .column(ColumnSpec.of("id", DataType.LONG))
            .column(ColumnSpec.of("other", DataType.LONG).nullable())
            .column(ColumnSpec.of("body", DataType.STRING.length(2000)))
            .primaryKey("id")
            .foreignKey(
                ForeignKeySpec.of(List.of("other"), target, List.of("id"))
                    .onDelete(ForeignKeyAction.CASCADE)));
  }
}
