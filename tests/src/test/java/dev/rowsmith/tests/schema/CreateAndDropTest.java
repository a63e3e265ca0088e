package dev.rowsmith.tests.schema;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.raw;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.POSTGRESQL;
import static dev.rowsmith.tests.model.ItemTable.ITEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rowsmith.Database;
import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ForeignKeyViolationException;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.error.UniqueViolationException;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.statement.Insert;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.model.Mood;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.Items;
import dev.rowsmith.tests.support.TestDb;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Creating and dropping tables. */
class CreateAndDropTest {
  private static final DynamicTable ARTIST = DynamicTable.of(Specs.keyed("artist"));
  private static final DynamicTable ALBUM = Specs.referring("album", "artist");
  private static final DynamicTable TRACK = Specs.referring("track", "album");

  @DatabaseTest
  void tablesMayBeNamedInAnyOrder(TestDb t) {
    Database db = t.with(TRACK, ARTIST, ALBUM, TRACK);
    assertThat(Specs.tables(t)).containsExactlyInAnyOrder("artist", "album", "track");
    t.execute(
        "INSERT INTO artist VALUES (1)",
        "INSERT INTO album VALUES (1, 1)",
        "INSERT INTO track VALUES (1, 1)");
    db.dropTables(ARTIST, TRACK, ALBUM);
    assertThat(Specs.tables(t)).isEmpty();
  }

  @DatabaseTest
  void existingTableIsKeptAndAMissingOneIsNotMissed(TestDb t) {
    Database db = t.with(ARTIST);
    t.execute("INSERT INTO artist VALUES (1)");
    db.createTables(ARTIST, ALBUM);
    assertThat(t.count("artist")).isEqualTo(1);
    db.dropTables(TRACK, ALBUM);
    db.dropTables();
    assertThat(Specs.tables(t)).containsExactly("artist");
  }

  @DatabaseTest
  void cycleIsCreatedEnforcedAndDropped(TestDb t) {
    DynamicTable hen = Specs.referring("hen", "egg");
    DynamicTable egg = Specs.referring("egg", "hen");
    Database db = t.with(hen, egg);
    for (DynamicTable table : List.of(hen, egg)) {
      assertThatThrownBy(() -> db.run(insert(table).map(Map.of("id", 1, "other", 1))))
          .isInstanceOf(ForeignKeyViolationException.class);
    }
    t.execute(
        "INSERT INTO hen VALUES (1, NULL)",
        "INSERT INTO egg VALUES (1, 1)",
        "UPDATE hen SET other = 1");
    db.dropTables(egg, hen);
    assertThat(Specs.tables(t)).isEmpty();
  }

  @DatabaseTest
  void tableThatRestrictsDeletesOfItsOwnRowsIsDropped(TestDb t) {
    DynamicTable node =
        DynamicTable.of(
            Specs.referring("node", key -> key.onDelete(ForeignKeyAction.RESTRICT), "node"));
    t.with(node);
    t.execute("INSERT INTO node VALUES (1, NULL), (2, 1)");
    t.db().dropTables(node);
    assertThat(Specs.tables(t)).isEmpty();
  }

  @DatabaseTest
  void tableThatAnotherRefersToIsNotDropped(TestDb t) {
    Database db = t.with(ARTIST, ALBUM, TRACK, ITEM);
    assertThatThrownBy(() -> db.dropTables(ITEM, ARTIST, ALBUM))
        .isInstanceOf(ForeignKeyViolationException.class)
        .hasMessageContaining("track");
    assertThat(Specs.tables(t)).hasSize(4);
  }

  @DatabaseTest
  void failedCreationLeavesNoneOfItsTables(TestDb t) {
    DynamicTable broken =
        DynamicTable.of(
            Specs.keyed("broken").column(ColumnSpec.of("n", DataType.INT).serverDefault("1 +* ")));
    assertThatThrownBy(() -> t.with(ARTIST, ALBUM, broken)).isInstanceOf(RowsmithException.class);
    assertThat(Specs.tables(t)).isEmpty();
  }

  @DatabaseTest
  void defaultWithUnknownSqlCannotBeCreated(TestDb t) {
    DynamicTable vague =
        DynamicTable.of(
            Specs.keyed("vague").column(ColumnSpec.of("n", DataType.INT).serverDefault()));
    assertThatThrownBy(() -> t.with(ARTIST, vague))
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("Add the SQL");
    assertThat(Specs.tables(t)).isEmpty();
  }

  @DatabaseTest
  void longNamesGiveDistinctKeys(TestDb t) {
    String stem = "a_long_name_".repeat(5);
    DynamicTable table =
        DynamicTable.of(
            Specs.keyed(stem)
                .column(ColumnSpec.of(stem + "a", DataType.INT))
                .column(ColumnSpec.of(stem + "b", DataType.INT))
                .unique(stem + "a")
                .unique(stem + "b")
                .index(stem + "a", stem + "b"));
    Database db = t.with(table);
    var failure =
        catchThrowableOfType(
            UniqueViolationException.class,
            () ->
                db.run(
                    insert(table)
                        .tuples(table.columns(), List.of(List.of(1, 1, 1), List.of(2, 2, 1)))));
    assertThat(failure.column()).hasValue(stem + "b");
  }

  @DatabaseTest
  void declaredLimitsBindSqlExpressionsToo(TestDb t) {
    DynamicTable table =
        DynamicTable.of(
            TableSpec.named("limited")
                .column(ColumnSpec.of("brief", DataType.STRING.length(2)).nullable())
                .column(ColumnSpec.of("essay", DataType.STRING.length(2000)).nullable())
                .column(ColumnSpec.of("small", DataType.SHORT).nullable()));
    Database db = t.with(table);
    Insert<Tuple> row = insert(table).defaultRow();
    for (Insert<Tuple> tooLarge :
        List.of(
            row.set(table.column("brief", String.class), raw(DataType.STRING, "lower(?)", "abc")),
            row.set(
                table.column("essay", String.class),
                raw(DataType.STRING, "lower(?)", "a".repeat(2001))),
            row.set(table.column("small", Short.class), raw(DataType.SHORT, "32767 + 1")))) {
      assertThatThrownBy(() -> db.run(tooLarge)).isInstanceOf(DataException.class);
    }
    assertThat(t.count("limited")).isZero();
  }

  @DatabaseTest(POSTGRESQL)
  void enumTypeGoesWithTheLastTableThatUsesIt(TestDb t) {
    ColumnSpec<Mood> mood = ColumnSpec.of("mood", DataType.nativeEnum(Mood.class, "feeling"));
    DynamicTable first = DynamicTable.of(Specs.keyed("first").column(mood));
    DynamicTable second = DynamicTable.of(Specs.keyed("second").column(mood));
    t.with(first);
    t.with(second).dropTables(first);
    assertThat(t.strings("SELECT enum_range(NULL::feeling)")).containsExactly("{SAD,FINE,GLAD}");
    t.db().dropTables(second);
    assertThat(t.strings("SELECT to_regtype('feeling')")).containsOnlyNulls();
  }

  @DatabaseTest
  void creationInTheCallersTransactionNeverCommitsIt(TestDb t) throws SQLException {
    t.with(ITEM);
    Connection connection = t.connect();
    connection.setAutoCommit(false);
    Database db = Database.of(connection);
    db.run(Items.inserting(1));
    if (t.isLike(MARIADB)) {
      assertThatThrownBy(() -> db.createTables(ARTIST))
          .isInstanceOf(UnsupportedFeatureException.class);
    } else {
      db.createTables(ARTIST);
    }
    connection.rollback();
    assertThat(Specs.tables(t)).containsExactly("item");
    assertThat(t.count("item")).isZero();
  }
}
