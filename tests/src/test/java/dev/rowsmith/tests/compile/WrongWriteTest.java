package dev.rowsmith.tests.compile;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Upserts, writes by key, parameters, shortcuts and hooks that the types refuse. */
class WrongWriteTest {
  private final Javac javac;

  WrongWriteTest(@TempDir Path folder) {
    this.javac = new Javac(folder);
  }

  @Test
  void conflictColumnBelongsToTheTable() {
    javac.statements(
        "insert(USER).defaultRow().onConflict(ADDRESS.email);",
        "insert(USER).defaultRow().onConflict(USER.name);",
        "onConflict(TextColumn<Address,String>)");
  }

  @Test
  void upsertMustHaveAnAction() {
    javac.statements(
        "db.run(insert(USER).defaultRow().onConflict(USER.name));",
        "db.run(insert(USER).defaultRow().onConflict(USER.name).skip());",
        "OnConflict<User>",
        "Statement<R>");
  }

  @Test
  void mergedColumnBelongsToTheTable() {
    javac.statements(
        "insert(USER).defaultRow().onConflict().merge(ADDRESS.email);",
        "insert(USER).defaultRow().onConflict().merge(USER.fullname);",
        "TextColumn<Address,String>");
  }

  @Test
  void proposedValueHasTheColumnsType() {
    javac.statements(
        "insert(USER).defaultRow().onConflict().set(USER.logins, proposed(USER.name));",
        "insert(USER).defaultRow().onConflict().set(USER.logins, proposed(USER.logins));",
        "set(NumberColumn<User,Integer>,Expr<String>)");
  }

  @Test
  void skipTakesNoCondition() {
    javac.statements(
        "insert(USER).defaultRow().onConflict().skip().where(USER.logins.eq(0));",
        "insert(USER).defaultRow().onConflict().merge().where(USER.logins.eq(0));",
        "where",
        "Upsert<User>");
  }

  @Test
  void onlyAnUpsertHasOutcomes() {
    javac.statements(
        "insert(USER).defaultRow().outcomes();",
        "insert(USER).defaultRow().onConflict().skip().outcomes();",
        "outcomes",
        "Insert<User>");
  }

  @Test
  void changeSetBelongsToTheUpdatedTable() {
    javac.statements(
        "update(USER).set(ADDRESS.changes());",
        "update(USER).set(USER.changes());",
        "AddressChanges");
  }

  @Test
  void keysBelongToTheTable() {
    javac.statements(
        "delete(USER).byKey(List.of(ADDRESS.changes().id(1L)));",
        "delete(USER).byKey(List.of(USER.changes().id(1L)));",
        "AddressChanges",
        "Cells<User>");
  }

  @Test
  void updateByKeyTakesNoAssignments() {
    javac.statements(
        "update(USER).set(USER.logins, 0).byKey(List.of(USER.changes()));",
        "update(USER).byKey(List.of(USER.changes().logins(0)));",
        "byKey",
        "UpdateTable<User>");
  }

  @Test
  void joinDoesNotSayWhichRows() {
    javac.statements(
        "db.run(delete(USER).join(ADDRESS, ADDRESS.userId.eq(USER.id)));",
        "db.run(delete(USER).join(ADDRESS, ADDRESS.userId.eq(USER.id)).all());",
        "DeleteFrom<User>",
        "Statement<R>");
  }

  @Test
  void boundValueHasTheParametersType() {
    javac.statements(
        "select(USER).bind(param(\"who\", USER.name), 5);",
        "select(USER).bind(param(\"who\", USER.name), \"5\");",
        "Param<String>,int");
  }

  @Test
  void batchArgumentHasTheParametersType() {
    javac.statements(
        "Arguments.of(param(\"who\", USER.name), 5);",
        "Arguments.of(param(\"who\", USER.name), \"5\");",
        "Param<String>,int");
  }

  @Test
  void insertedQueryColumnHasTheColumnsType() {
    javac.statements(
        "insert(USER).from(select(ADDRESS)).set(USER.name, ADDRESS.id);",
        "insert(USER).from(select(ADDRESS)).set(USER.name, ADDRESS.email);",
        "set(TextColumn<User,String>,NumberColumn<Address,Long>)");
  }

  @Test
  void lookUpTakesTheColumnsType() {
    javac.statements(
        "db.table(USER).findBy(USER.name, 5);",
        "db.table(USER).findBy(USER.name, \"5\");",
        "findBy",
        "String");
  }

  @Test
  void lookUpColumnBelongsToTheTable() {
    javac.statements(
        "db.table(USER).findBy(ADDRESS.email, \"a\");",
        "db.table(USER).findBy(USER.name, \"a\");",
        "TextColumn<Address,String>");
  }

  @Test
  void shortcutTakesItsTablesChanges() {
    javac.statements(
        "db.table(USER).all().update(ADDRESS.changes());",
        "db.table(USER).all().update(USER.changes());",
        "AddressChanges",
        "Changes<User>");
  }

  @Test
  void amountHasTheColumnsType() {
    javac.statements(
        "db.table(USER).all().increment(USER.logins, 0.5);",
        "db.table(USER).all().increment(USER.logins, 5);",
        "increment",
        "Integer");
  }

  @Test
  void textCannotBeIncremented() {
    javac.statements(
        "db.table(USER).all().increment(USER.name);",
        "db.table(USER).all().increment(USER.logins);",
        "increment(TextColumn<User,String>)");
  }

  @Test
  void onlyOneRowCanBeCreatedIfMissing() {
    javac.statements(
        "db.table(USER).all().orCreate(USER.row().name(\"a\"));",
        "db.table(USER).all().one().orCreate(USER.row().name(\"a\"));",
        "orCreate",
        "ManyRows<User>");
  }

  @Test
  void hookSetsItsOwnTablesColumns() {
    javac.statements(
        "dev.rowsmith.hook.PendingWrite<User> write = null; write.set(ADDRESS.email, \"a\");",
        "dev.rowsmith.hook.PendingWrite<User> write = null; write.set(USER.name, \"a\");",
        "TextColumn<Address,String>",
        "Column<User,T>");
  }
}
