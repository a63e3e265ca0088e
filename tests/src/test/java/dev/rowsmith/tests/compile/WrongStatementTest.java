package dev.rowsmith.tests.compile;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statements that the types refuse. The messages are javac's, so the types' names must help. */
class WrongStatementTest {
  private final Javac javac;

  WrongStatementTest(@TempDir Path folder) {
    this.javac = new Javac(folder);
  }

  @Test
  void updateMustSayWhichRows() {
    javac.statements(
        "db.run(update(USER).set(USER.logins, 0));",
        "db.run(update(USER).set(USER.logins, 0).all());",
        "UpdateTable<User>",
        "Statement<R>");
  }

  @Test
  void deleteMustSayWhichRows() {
    javac.statements(
        "db.run(delete(USER));",
        "db.run(delete(USER).where(USER.id.eq(1L)));",
        "DeleteStart<User>",
        "Statement<R>");
  }

  @Test
  void insertMustHaveRows() {
    javac.statements(
        "db.run(insert(USER).set(USER.name, \"a\"));",
        "db.run(insert(USER).set(USER.name, \"a\").defaultRow());",
        "InsertInto<User>",
        "Statement<R>");
  }

  @Test
  void incompleteRowNamesWhatItNeeds() {
    javac.statements(
        "insert(USER).row(USER.row());",
        "insert(USER).row(USER.row().name(\"a\"));",
        "NeedsName",
        "Row<User>");
  }

  @Test
  void halfBuiltRowNamesWhatItNeedsNext() {
    javac.statements(
        "insert(ADDRESS).row(ADDRESS.row().userId(1));",
        "insert(ADDRESS).row(ADDRESS.row().userId(1).email(\"a\"));",
        "NeedsEmail");
  }

  @Test
  void requiredColumnsComeBeforeOptionalOnes() {
    javac.statements(
        "USER.row().fullname(\"A\").name(\"a\");",
        "USER.row().name(\"a\").fullname(\"A\");",
        "fullname",
        "NeedsName");
  }

  @Test
  void changesAreNotAWholeRow() {
    javac.statements(
        "insert(USER).rows(List.of(USER.changes()));",
        "insert(USER).partialRows(List.of(USER.changes()));",
        "UserChanges",
        "Row<User>");
  }

  @Test
  void rowBelongsToItsTable() {
    javac.statements(
        "insert(ADDRESS).row(USER.row().name(\"a\"));",
        "insert(USER).row(USER.row().name(\"a\"));",
        "UserRow",
        "Row<Address>");
  }

  @Test
  void entityBelongsToItsTable() {
    javac.statements(
        "insert(ADDRESS).entity(new User(null, \"a\", null, 0));",
        "insert(USER).entity(new User(null, \"a\", null, 0));",
        "User cannot be converted to Address");
  }

  @Test
  void setterTakesTheAttributesType() {
    javac.statements(
        "USER.row().name(5);", "USER.row().name(\"5\");", "int cannot be converted to String");
  }

  @Test
  void primitiveColumnTakesNoNull() {
    javac.statements(
        "USER.row().name(\"a\").logins(null);",
        "USER.row().name(\"a\").fullname(null);",
        "null",
        "int");
  }

  @Test
  void computedColumnHasNoSetter() {
    javac.statements(
        "ADDRESS.changes().folded(\"a\");",
        "ADDRESS.changes().email(\"a\");",
        "folded",
        "AddressChanges");
  }

  @Test
  void assignmentTakesTheColumnsType() {
    javac.statements(
        "update(USER).set(USER.name, 5);",
        "update(USER).set(USER.name, \"5\");",
        "set(TextColumn<User,String>,int)");
  }

  @Test
  void assignedExpressionHasTheColumnsType() {
    javac.statements(
        "update(USER).set(USER.name, USER.logins);",
        "update(USER).set(USER.fullname, USER.name);",
        "set(TextColumn<User,String>,NumberColumn<User,Integer>)");
  }

  @Test
  void fixedValueTakesTheColumnsType() {
    javac.statements(
        "insert(USER).set(USER.logins, \"0\");",
        "insert(USER).set(USER.logins, 0);",
        "set(NumberColumn<User,Integer>,String)");
  }

  @Test
  void assignedColumnBelongsToTheTable() {
    javac.statements(
        "update(USER).set(ADDRESS.email, \"x\");",
        "update(ADDRESS).set(ADDRESS.email, \"x\");",
        "TextColumn<Address,String>",
        "Column<User,T>");
  }

  @Test
  void comparisonTakesTheColumnsType() {
    javac.statements("USER.id.eq(\"x\");", "USER.id.eq(1L);", "String cannot be converted to Long");
  }

  @Test
  void comparedColumnsHaveOneType() {
    javac.statements(
        "USER.id.eq(USER.name);", "USER.id.eq(ADDRESS.userId);", "eq(TextColumn<User,String>)");
  }

  @Test
  void listHoldsTheColumnsType() {
    javac.statements("USER.id.in(List.of(\"x\"));", "USER.id.in(List.of(1L));", "String", "Long");
  }

  @Test
  void textHasNoArithmetic() {
    javac.statements(
        "USER.name.plus(1);", "USER.logins.plus(1);", "plus", "TextColumn<User,String>");
  }

  @Test
  void whereTakesACondition() {
    javac.statements(
        "select(USER).where(USER.name);",
        "select(USER).where(USER.name.isNull());",
        "TextColumn<User,String>",
        "Boolean");
  }

  @Test
  void resultHasTheReturnedType() {
    javac.statements(
        "List<String> r = db.run(insert(USER).defaultRow().returning(USER.id));",
        "List<Long> r = db.run(insert(USER).defaultRow().returning(USER.id));",
        "incompatible types",
        "String",
        "Long");
  }

  @Test
  void queryGivesAListUnlessAskedForOne() {
    javac.statements(
        "User user = db.run(select(USER));",
        "User user = db.run(select(USER).one());",
        "incompatible types",
        "List<",
        "User");
  }

  @Test
  void extractorGivesTheColumnsType() {
    javac.statements(
        "USER.name.from((User user) -> user.id());",
        "USER.name.from((User user) -> user.fullname());",
        "Long cannot be converted to String");
  }

  @Test
  void tupleColumnsBelongToTheTable() {
    javac.statements(
        "insert(USER).tuples(List.of(ADDRESS.email), List.of());",
        "insert(USER).tuples(List.of(USER.name), List.of());",
        "TextColumn<Address,String>",
        "Column<User,?>");
  }

  @Test
  void checkedExceptionLeavesATransaction() {
    javac.statements(
        "db.transaction(tx -> tx.connection().getSchema());",
        "try { db.transaction(tx -> tx.connection().getSchema()); } catch (java.sql.SQLException e) {}",
        "unreported exception SQLException");
  }

  @Test
  void unitedSelectsHaveOneType() {
    javac.statements(
        "select(USER.id).union(select(ADDRESS.email));",
        "select(USER.id).union(select(ADDRESS.userId));",
        "String",
        "Long");
  }

  @Test
  void subqueryHasTheColumnsType() {
    javac.statements(
        "USER.id.in(select(ADDRESS.email));",
        "USER.id.in(select(ADDRESS.userId));",
        "in(Select<String>)");
  }
}
