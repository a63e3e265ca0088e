package dev.rowsmith.tests.schema;

import static dev.rowsmith.tests.schema.Drifts.check;
import static dev.rowsmith.tests.schema.Drifts.drift;
import static dev.rowsmith.tests.schema.Drifts.number;
import static dev.rowsmith.tests.schema.Drifts.optional;
import static dev.rowsmith.tests.schema.Drifts.table;
import static dev.rowsmith.tests.schema.Specs.keyed;
import static dev.rowsmith.tests.schema.Specs.referring;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.SchemaDifference;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.ForeignKeySpec;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Logins;
import dev.rowsmith.tests.support.TestDb;
import java.util.List;

/** The schema check of keys, indexes and foreign keys. */
class CheckKeysTest {
  @DatabaseTest
  void keysAndIndexesMatchByColumnsNotNames(TestDb t) {
    TableSpec columns = table(number("a"), number("b"), number("c"), number("d"));
    t.with(
        DynamicTable.of(
            columns
                .primaryKey("a", "b")
                .unique("one", List.of("c", "d"))
                .index("two", List.of("d", "a"))));

    assertThat(check(t, columns.primaryKey("b", "a").unique("d", "c").index("d").index("a", "b")))
        .isEmpty();
    assertThat(check(t, columns.primaryKey("a").unique("c").unique("d", "a").index("a", "d")))
        .containsExactly(
            "PRIMARY_KEY a", "MISSING_UNIQUE_KEY c", "MISSING_UNIQUE_KEY", "MISSING_INDEX");
  }

  @DatabaseTest
  void missingPrimaryKey(TestDb t) {
    assertThat(drift(t, table(number("a")), table(number("a")).primaryKey("a")))
        .containsExactly("PRIMARY_KEY a");
  }

  @DatabaseTest
  void keyOnPartOfTheRowsOrOfAValueIsNotTheMappedOne(TestDb t) {
    t.execute(
        "CREATE TABLE t (a varchar(9))",
        t.pick(
            "CREATE UNIQUE INDEX i ON t (a, lower(a))",
            "CREATE UNIQUE INDEX i ON t (a(3))",
            "CREATE UNIQUE INDEX i ON t (a) WHERE a <> ''"));

    assertThat(check(t, table(optional("a", DataType.STRING)).unique("a")))
        .containsExactly("MISSING_UNIQUE_KEY a");
  }

  @DatabaseTest
  void foreignKeysMatchByColumnsAndTarget(TestDb t) {
    t.with(DynamicTable.of(keyed("p")), DynamicTable.of(keyed("q")));
    t.execute(
        "CREATE TABLE t (id bigint PRIMARY KEY, other bigint, FOREIGN KEY (other) REFERENCES "
            + t.pick("p", "p (id)", "P")
            + " ON DELETE CASCADE)");

    assertThat(check(t, referring("t", key -> key.onDelete(ForeignKeyAction.CASCADE), "p")))
        .isEmpty();
    assertThat(check(t, referring("t", key -> key, "p")))
        .containsExactly("FOREIGN_KEY_ACTION other");
    assertThat(check(t, referring("t", key -> key, "q")))
        .containsExactly("MISSING_FOREIGN_KEY other");
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void accountThatMayOnlySelectSeesKeysAndActions(TestDb t) {
    DynamicTable table =
        DynamicTable.of(
            referring("t", key -> key.named("a`b").onUpdate(ForeignKeyAction.SET_NULL), "t")
                .index("other"));
    t.with(table);

    Database reader = Logins.with(t, "GRANT SELECT ON t TO %s");

    assertThat(reader.checkSchema(table)).isEmpty();
    assertThat(reader.checkSchema(referring("t", "t")))
        .extracting(SchemaDifference::kind)
        .containsExactly(SchemaDifference.Kind.FOREIGN_KEY_ACTION);
  }

  @DatabaseTest
  void compositeForeignKeyPairsItsColumns(TestDb t) {
    TableSpec columns =
        table(number("a"), number("b"), number("x"), number("y")).primaryKey("a", "b");
    t.with(
        DynamicTable.of(
            columns.foreignKey(ForeignKeySpec.of(List.of("x", "y"), "t", List.of("a", "b")))));

    assertThat(
            check(
                t,
                columns.foreignKey(ForeignKeySpec.of(List.of("y", "x"), "t", List.of("b", "a")))))
        .isEmpty();
    assertThat(
            check(
                t,
                columns.foreignKey(ForeignKeySpec.of(List.of("y", "x"), "t", List.of("a", "b")))))
        .containsExactly("MISSING_FOREIGN_KEY");
  }
}
