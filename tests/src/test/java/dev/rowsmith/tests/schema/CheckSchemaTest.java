package dev.rowsmith.tests.schema;

import static dev.rowsmith.tests.model.SampleTable.SAMPLE;
import static dev.rowsmith.tests.schema.Drifts.check;
import static dev.rowsmith.tests.schema.Drifts.drift;
import static dev.rowsmith.tests.schema.Drifts.number;
import static dev.rowsmith.tests.schema.Drifts.optional;
import static dev.rowsmith.tests.schema.Drifts.table;
import static dev.rowsmith.tests.schema.Specs.keyed;
import static dev.rowsmith.tests.schema.Specs.referring;
import static dev.rowsmith.tests.support.Capability.KEYS_ON_LONG_TEXT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.SchemaDifference;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.Unique;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.Table;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.chinook.Chinook;
import dev.rowsmith.tests.schema.Drifts.Few;
import dev.rowsmith.tests.schema.Drifts.Many;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Logins;
import dev.rowsmith.tests.support.TestDb;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

class CheckSchemaTest {
  @Entity
  @Inheritance(subclasses = Parrot.class)
  static class Bird {
    @Id @Identity long id;
  }

  @Entity
  static class Parrot extends Bird {
    @Index int words;
  }

  @Entity
  @Inheritance(strategy = Inheritance.Strategy.JOINED, subclasses = Oak.class)
  static class Tree {
    @Id @Identity long id;
  }

  @Entity
  static class Oak extends Tree {
    @Unique int rings;
  }

  @DatabaseTest
  void createdTablesOfEveryTypeAgree(TestDb t) {
    Table<?>[] tables =
        Stream.concat(Stream.of(SAMPLE), Chinook.TABLES.stream()).toArray(Table<?>[]::new);

    assertThat(t.with(tables).checkSchema(tables)).isEmpty();
  }

  @DatabaseTest
  void createdLimitsDefaultsAndKeysAgree(TestDb t) {
    TableSpec spec =
        table(
                ColumnSpec.of("Id", DataType.SHORT).identity(),
                ColumnSpec.of("brief", DataType.STRING.length(1000)),
                ColumnSpec.of("essay", DataType.STRING.length(2000)),
                ColumnSpec.of("book", DataType.STRING.length(20_000_000)),
                ColumnSpec.of("code", DataType.STRING),
                ColumnSpec.of("hash", DataType.BYTES.length(16)),
                ColumnSpec.of("photo", DataType.BYTES.length(5000)),
                ColumnSpec.of("tags", DataType.STRING.length(5).list()),
                ColumnSpec.of("blobs", DataType.BYTES.length(5).list()),
                ColumnSpec.of("longs", DataType.LONG_ARRAY),
                ColumnSpec.of("shade", DataType.nativeEnum(Many.class, "shade").length(9)),
                ColumnSpec.of("widest", DataType.DECIMAL.precision(65, 30)),
                ColumnSpec.of("clock", DataType.LOCAL_TIME.precision(0)),
                ColumnSpec.of("seen", DataType.INSTANT.precision(3)).serverDefault("now()"),
                ColumnSpec.of("made", DataType.INSTANT).createdAt(),
                number("serial").sequence("serials", 5, 2),
                number("price").serverDefault("20"),
                number("nothing").nullable().serverDefault("NULL"),
                number("twice").computed("price * 2"),
                number("version").version())
            .primaryKey("Id")
            .unique("code", "hash")
            .index("price", "serial");
    if (t.has(KEYS_ON_LONG_TEXT)) {
      spec = spec.unique("essay").index("brief");
    }

    assertThat(drift(t, spec, spec)).isEmpty();
  }

  @DatabaseTest
  void createdForeignKeysAgreeWithEveryAction(TestDb t) {
    Table<?>[] tables =
        Stream.of(ForeignKeyAction.values())
            .map(
                action ->
                    referring("t_" + action, key -> key.onDelete(action).onUpdate(action), "p"))
            .map(DynamicTable::of)
            .toArray(Table<?>[]::new);
    t.with(DynamicTable.of(keyed("p")));

    assertThat(t.with(tables).checkSchema(tables)).isEmpty();
  }

  @DatabaseTest
  void anyMemberChecksItsWholeFamily(TestDb t) {
    Database db = t.with(BirdTable.BIRD, TreeTable.TREE);
    assertThat(db.checkSchema(ParrotTable.PARROT, BirdTable.BIRD, OakTable.OAK)).isEmpty();

    t.execute("DROP TABLE oak");

    assertThat(db.checkSchema(TreeTable.TREE, OakTable.OAK))
        .singleElement()
        .hasToString("The table oak does not exist.");
  }

  @DatabaseTest
  void missingTableIsOneDifferenceAndIsNotCreated(TestDb t) {
    List<SchemaDifference> differences =
        t.db().checkSchema(DynamicTable.of(keyed("t").schema("nowhere")), SAMPLE);

    assertThat(differences)
        .extracting(SchemaDifference::table)
        .containsExactly("nowhere.t", "sample");
    assertThat(differences)
        .allMatch(each -> each.kind() == SchemaDifference.Kind.MISSING_TABLE)
        .allMatch(each -> each.column().isEmpty());
    assertThat(Specs.tables(t)).isEmpty();
  }

  @DatabaseTest({Engine.POSTGRESQL, Engine.MARIADB, Engine.MYSQL})
  void accountWithRightsToColumnsAloneCanCheckThem(TestDb t) {
    t.with(referring("t", "t"));

    Database reader = Logins.with(t, "GRANT SELECT (id, other) ON t TO %s");

    assertThat(reader.checkSchema(DynamicTable.of(table(ColumnSpec.of("id", DataType.LONG)))))
        .isEmpty();
  }

  @DatabaseTest
  void viewHasOnlyItsColumnsAndTypesChecked(TestDb t) {
    t.execute(
        "CREATE TABLE base (a int, b text, c int NOT NULL)", "CREATE VIEW t AS SELECT * FROM base");

    assertThat(check(t, table(number("a").identity()).primaryKey("a"))).isEmpty();
    assertThat(check(t, table(number("b"), number("z"))))
        .containsExactly("TYPE b", "MISSING_COLUMN z");
  }

  @DatabaseTest(Engine.POSTGRESQL)
  void domainsSerialsAndPartitionsAreSeenThrough(TestDb t) {
    t.execute(
        "CREATE DOMAIN amount AS int NOT NULL DEFAULT 1",
        "CREATE DOMAIN stock AS amount",
        "CREATE TABLE t (id serial PRIMARY KEY, a stock, b amount[], c inet, d inet, e text) PARTITION BY HASH (id)");

    assertThat(
            check(
                t,
                table(
                        number("id").identity(),
                        number("a").serverDefault(),
                        optional("b", DataType.INT.list()),
                        optional("c", DataType.STRING),
                        optional("d", DataType.LONG),
                        optional("e", DataType.nativeEnum(Few.class, "few")))
                    .primaryKey("id")))
        .containsExactly("TYPE d", "TYPE e");
  }

  @DatabaseTest
  void runsInTheCallersTransactionAndLeavesItOpen(TestDb t) throws SQLException {
    DynamicTable table = DynamicTable.of(keyed("t"));
    t.with(table);
    Connection connection = t.connect();
    connection.setAutoCommit(false);
    try (var statement = connection.createStatement();
        Database db = Database.of(connection)) {
      statement.execute("INSERT INTO t VALUES (1)");

      assertThat(db.checkSchema(table, SAMPLE)).hasSize(1);
    }
    assertThat(t.count("t")).isZero();
    connection.commit();
    assertThat(t.count("t")).isOne();
  }
}
