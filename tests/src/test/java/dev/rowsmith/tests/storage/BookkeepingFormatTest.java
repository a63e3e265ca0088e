package dev.rowsmith.tests.storage;

import static dev.rowsmith.Sql.*;
import static dev.rowsmith.servers.Engine.MARIADB;
import static dev.rowsmith.servers.Engine.MYSQL;
import static dev.rowsmith.servers.Engine.SQLITE;
import static dev.rowsmith.tests.storage.LedgerEntryTable.LEDGER_ENTRY;
import static dev.rowsmith.tests.storage.ShapeTable.SHAPE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Ddl;
import dev.rowsmith.Dialect;
import dev.rowsmith.Settings;
import dev.rowsmith.mapping.CreatedAt;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Discriminator;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.Sequence;
import dev.rowsmith.mapping.UpdatedAt;
import dev.rowsmith.mapping.Version;
import dev.rowsmith.servers.ScratchDatabase;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Version 1 of the storage format, for what Rowsmith itself keeps in a database. */
class BookkeepingFormatTest {
  private static final Instant NOW = Instant.parse("2024-05-31T13:45:00.250001Z");

  @Entity
  record LedgerEntry(
      @Id @Sequence(start = 100, increment = 10) long id,
      @Version int version,
      @CreatedAt Instant created,
      @UpdatedAt LocalDateTime updated,
      @DeletedAt @Nullable Instant deleted) {}

  @Entity
  @Inheritance(subclasses = {IsoTriangle.class, Circle.class})
  static class Shape {
    @Id long id;
  }

  @Entity
  static class IsoTriangle extends Shape {}

  @Entity
  @Discriminator("O'\\?")
  static class Circle extends Shape {}

  private static String text(TestDb t, String column) {
    return t.sql().asText("%s").formatted(column);
  }

  private static String inUtc(TestDb t, String column) {
    return text(t, column + t.pick(" AT TIME ZONE 'UTC'", "", ""));
  }

  @DatabaseTest
  void versionsCountFromZeroAndStampsAreTheClocksTime(TestDb t) {
    Clock clock = Clock.fixed(NOW, ZoneOffset.ofHours(2));
    Database db = t.closeLater(Database.open(t.url(), Settings.defaults().clock(clock)));
    String stored =
        String.join(
                ", ",
                "SELECT version",
                inUtc(t, "created"),
                text(t, "updated"),
                inUtc(t, "deleted"))
            + " FROM ledger_entry";
    db.createTables(LEDGER_ENTRY);

    db.run(insert(LEDGER_ENTRY).defaultRow());
    assertThat(t.query(stored).get(0))
        .containsExactly(0L, "2024-05-31 13:45:00.250001", "2024-05-31 15:45:00.250001", null);

    db.run(delete(LEDGER_ENTRY).all());
    assertThat(t.query(stored).get(0))
        .containsExactly(
            1L,
            "2024-05-31 13:45:00.250001",
            "2024-05-31 15:45:00.250001",
            "2024-05-31 13:45:00.250001");
  }

  @DatabaseTest
  void rowIsLiveJustIfItsStampIsNull(TestDb t) {
    Database db = t.with(LEDGER_ENTRY);
    String now = "'2024-05-31 13:45:00.250001" + t.pick("+00'", "'", "'");
    String stamps = now + ", '2024-05-31 15:45:00'";
    t.execute(
        "INSERT INTO ledger_entry VALUES (1, 7, "
            + stamps
            + ", NULL), (2, 8, "
            + stamps
            + ", "
            + now
            + ")");
    LocalDateTime updated = LocalDateTime.parse("2024-05-31T15:45");

    assertThat(db.run(select(LEDGER_ENTRY)))
        .containsExactly(new LedgerEntry(1, 7, NOW, updated, null));
    assertThat(db.run(select(LEDGER_ENTRY).withDeleted()))
        .contains(new LedgerEntry(2, 8, NOW, updated, NOW));
  }

  @DatabaseTest
  void discriminatorIsTheClassInSnakeCaseOrItsOwnText(TestDb t) {
    Database db = t.with(SHAPE);
    List<Shape> shapes = List.of(new Shape(), new IsoTriangle(), new Circle());
    shapes.forEach(shape -> shape.id = 1L + shapes.indexOf(shape));

    db.run(insert(SHAPE).entities(shapes));
    assertThat(t.strings("SELECT kind FROM shape ORDER BY id"))
        .containsExactly("shape", "iso_triangle", "O'\\?");
    assertThat(Ddl.create(db.dialect(), SHAPE))
        .containsIgnoringCase(t.quote("kind") + " VARCHAR(63) NOT NULL");

    t.execute(
        "DELETE FROM shape",
        "INSERT INTO shape (id, kind) VALUES (1, 'shape'), (2, 'iso_triangle'), (3, "
            + t.pick("'O''\\?')", "'O''\\\\?')", "'O''\\?')"));
    assertThat(db.run(select(SHAPE).orderBy(SHAPE.id)))
        .hasExactlyElementsOfTypes(Shape.class, IsoTriangle.class, Circle.class);
  }

  @DatabaseTest
  void sequenceIsNamedAfterItsTableAndColumn(TestDb t) {
    Database db = t.with(LEDGER_ENTRY);

    t.execute(
        t.pick(
            "ALTER SEQUENCE ledger_entry_id_seq RESTART WITH 500",
            t.isMySql()
                ? "UPDATE rowsmith_sequence SET next_value = 500 WHERE name = 'ledger_entry_id_seq'"
                : "ALTER SEQUENCE ledger_entry_id_seq RESTART WITH 500",
            "UPDATE rowsmith_sequence SET next_value = 500 WHERE name = 'ledger_entry_id_seq'"));

    assertThat(db.run(insert(LEDGER_ENTRY).defaultRow().returning(LEDGER_ENTRY.id)))
        .containsExactly(500L);
  }

  @DatabaseTest({MARIADB, MYSQL, SQLITE})
  void emulatedSequenceIsARowWithItsNextValue(TestDb given) {
    TestDb t =
        given.engine() != MARIADB
            ? given
            : given.closeLater(new TestDb(ScratchDatabase.throughMySqlDriver()));
    Database db = t.with(LEDGER_ENTRY);
    String stored = "SELECT name, next_value, increment FROM rowsmith_sequence";
    assertThat(t.query(stored)).containsExactly(List.of("ledger_entry_id_seq", 100L, 10L));

    db.run(insert(LEDGER_ENTRY).defaultRow());
    db.run(insert(LEDGER_ENTRY).defaultRow());

    assertThat(t.column("SELECT id FROM ledger_entry ORDER BY id")).containsExactly(100L, 110L);
    assertThat(t.query(stored)).containsExactly(List.of("ledger_entry_id_seq", 120L, 10L));
  }

  @DatabaseTest(SQLITE)
  void schemaIsAPrefixOfATablesAndASequencesName(TestDb t) {
    t.with(
        DynamicTable.of(
            TableSpec.named("book")
                .schema("shop")
                .column(ColumnSpec.of("n", DataType.LONG).sequence("serial", 1, 1))));

    assertThat(t.count("shop.book")).isZero();
    assertThat(t.strings("SELECT name FROM rowsmith_sequence")).containsExactly("shop.serial");
  }

  @Test
  void longDerivedNameIsShortenedWithTheSameHash() {
    var table =
        DynamicTable.of(
            TableSpec.named("t".repeat(40))
                .column(ColumnSpec.of("c".repeat(40), DataType.INT))
                .unique("c".repeat(40)));

    assertThat(Ddl.create(Dialect.SQLITE, table))
        .contains("CONSTRAINT \"" + "t".repeat(40) + "_ccccccccc_9773fadf_key\"");
  }
}
