package dev.rowsmith.tests.mapping;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.mapping.AccountTable.ACCOUNT;
import static dev.rowsmith.tests.mapping.CustomerTable.CUSTOMER;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.NotNullViolationException;
import dev.rowsmith.mapping.Converter;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;
import java.util.Map;

/** Records, mutable classes and embedded values, against their columns. */
class EntitiesTest {
  private static final Address HOME = new Address("High St", "Leeds", null);

  @DatabaseTest
  void mutableClassIsWrittenAndReadThroughFieldsAndAccessors(TestDb t) {
    Account account = new Account();
    account.setPlanName("pro");
    account.setActive(true);
    account.note = "changed";
    Account stored = t.with(ACCOUNT).run(insert(ACCOUNT).entity(account).returning(ACCOUNT).one());
    assertThat(List.of(stored.id, stored.getPlanName(), stored.isActive(), stored.note))
        .hasToString("[1, pro, true, unsaved]");
    assertThat(t.query("SELECT id, plan_name FROM account WHERE active")).hasToString("[[1, pro]]");
    assertThat(t.query("SELECT * FROM account").get(0)).hasSize(3);
  }

  @DatabaseTest
  void embeddedValuesSpreadOverPrefixedColumns(TestDb t) {
    Customer ada = new Customer(1, "Ada", HOME, new Address("Dock Rd", "Hull", 2));
    Customer bo = new Customer(2, "Bo", HOME, null);
    assertThat(
            t.with(CUSTOMER).run(insert(CUSTOMER).entities(List.of(ada, bo)).returning(CUSTOMER)))
        .containsExactly(ada, bo);
    assertThat(
            t.query(
                "SELECT "
                    + t.quote("Full Name")
                    + ", home_street, home_town, home_floor, ship_town, ship_floor FROM client ORDER BY id"))
        .hasToString(
            "[[Ada, High St, Leeds, null, Hull, 2], [Bo, High St, Leeds, null, null, null]]");
    assertThat(t.db().run(select(CUSTOMER).where(CUSTOMER.shipping.city.eq("Hull"))))
        .containsExactly(ada);
  }

  @DatabaseTest
  void embeddedValueComesFromARowANestedMapOrDottedKeys(TestDb t) {
    t.with(CUSTOMER)
        .run(
            insert(CUSTOMER)
                .row(CUSTOMER.row().displayName("row").home(HOME))
                .map(
                    Map.of(
                        "displayName",
                        "nested",
                        "home",
                        Map.of("street", "High St", "city", "Leeds")))
                .map(
                    Map.of(
                        "displayName", "dotted", "home.street", "High St", "home.city", "Leeds")));
    assertThat(t.query("SELECT home_street, home_town FROM client"))
        .hasSize(3)
        .containsOnly(List.of("High St", "Leeds"));
  }

  @DatabaseTest
  void errorNamesTheAttributeAndCarriesTheColumn(TestDb t) {
    Database db = t.with(CUSTOMER);
    var failure =
        catchThrowableOfType(
            NotNullViolationException.class,
            () ->
                db.run(
                    insert(CUSTOMER)
                        .entity(new Customer(null, "Ada", new Address("High St", null, 1), null))));
    assertThat(failure).hasMessageContaining("rows[0].home.city");
    assertThat(failure.column()).hasValue("home_town");
  }

  @DatabaseTest
  void storedValueThatTheMappingCannotHoldIsNamed(TestDb t) {
    t.execute(
        "CREATE TABLE item (id bigint, name text, qty bigint)",
        "INSERT INTO item VALUES (1, NULL, 1), (2, 'a', 5000000000)");
    assertThatThrownBy(() -> t.db().run(select(ITEM).where(ITEM.id.eq(1L))))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("name", "@Nullable");
    assertThatThrownBy(() -> t.db().run(select(ITEM).where(ITEM.id.eq(2L))))
        .isInstanceOf(DataException.class);
  }

  @DatabaseTest
  void convertersFailureNamesTheRowAndKeepsItsCause(TestDb t) {
    DataType<String> digits =
        DataType.INT.convert(
            String.class, Converter.<String, Integer>of(Integer::valueOf, String::valueOf));
    DynamicTable table =
        DynamicTable.of(TableSpec.named("code").column(ColumnSpec.of("v", digits)));
    Database db = t.with(table);
    assertThatThrownBy(() -> db.run(insert(table).map(Map.of("v", "1")).map(Map.of("v", "s3cret"))))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("rows[1].v")
        .hasMessageNotContaining("s3cret")
        .hasCauseInstanceOf(NumberFormatException.class);
    db.run(insert(table).map(Map.of("v", "12")));
    assertThat(t.column("SELECT v FROM code")).containsExactly(12L);
  }
}
