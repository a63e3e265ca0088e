package dev.rowsmith.tests.property;

import static dev.rowsmith.Sql.exists;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.tests.property.BoxTable.BOX;
import static dev.rowsmith.tests.property.CatTable.CAT;
import static dev.rowsmith.tests.property.ItemTable.ITEM;
import static dev.rowsmith.tests.property.LeadTable.LEAD;
import static dev.rowsmith.tests.property.PetTable.PET;
import static dev.rowsmith.tests.property.PieceTable.PIECE;
import static dev.rowsmith.tests.property.ShopTable.SHOP;
import static dev.rowsmith.tests.property.TreeTable.TREE;
import static dev.rowsmith.tests.property.WorkerTable.WORKER;

import dev.rowsmith.Database;
import dev.rowsmith.Runner;
import dev.rowsmith.Settings;
import dev.rowsmith.Transaction;
import dev.rowsmith.mapping.DeletedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Inheritance;
import dev.rowsmith.mapping.References;
import dev.rowsmith.servers.Engine;
import dev.rowsmith.statement.Scope;
import dev.rowsmith.table.ColumnSpec;
import dev.rowsmith.table.DataType;
import dev.rowsmith.table.DynamicTable;
import dev.rowsmith.table.Table;
import dev.rowsmith.table.TableSpec;
import dev.rowsmith.tests.support.OtherSchema;
import dev.rowsmith.tests.support.TestDb;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The tables that generated statements work on: cascading keys, a tree, soft delete, a scope with a
 * sub-query, a family of each kind, and one table name in two schemas.
 */
final class World {
  static final int ROWS = 6;

  @Entity(table = "shop")
  record Shop(
      @Id Long id,
      @References(value = Shop.class, onDelete = ForeignKeyAction.SET_NULL) @Nullable Long ref,
      @Nullable Long n) {}

  @Entity(table = "item")
  record Item(
      @Id Long id,
      @References(value = Shop.class, onDelete = ForeignKeyAction.CASCADE) @Nullable Long ref,
      @Nullable Long n,
      @DeletedAt @Nullable Instant deleted) {}

  @Entity(table = "tree")
  record Tree(
      @Id Long id,
      @References(value = Tree.class, onDelete = ForeignKeyAction.CASCADE) @Nullable Long ref,
      @Nullable Long n) {}

  @Entity(table = "box")
  record Box(@Id Long id, @Nullable Long ref, @Nullable Long n) {}

  @Entity(table = "part")
  record Piece(
      @Id Long id,
      @References(value = Box.class, onDelete = ForeignKeyAction.CASCADE) @Nullable Long ref,
      @Nullable Long n) {}

  @Entity(table = "worker")
  @Inheritance(strategy = Inheritance.Strategy.JOINED, subclasses = Lead.class)
  static class Worker {
    @Id Long id = 0L;

    @References(value = Worker.class, onDelete = ForeignKeyAction.SET_NULL)
    @Nullable Long ref;

    @Nullable Long n;
  }

  @Entity(table = "team_lead")
  static class Lead extends Worker {
    @Nullable Long budget;
  }

  @Entity(table = "pet")
  @Inheritance(subclasses = Cat.class)
  static class Pet {
    @Id Long id = 0L;
    @Nullable Long ref;
  }

  @Entity
  static class Cat extends Pet {
    @Nullable Long n;
  }

  /** The pieces whose number is not some box's reference. */
  private static final Scope PIECES =
      Scope.of(PIECE, exists(select(BOX.id).where(BOX.ref.eq(PIECE.n)).where(BOX.id.le(2L))).not());

  final List<Shape<?>> tables = new ArrayList<>();
  private final Database db;

  World(TestDb t) {
    String schema = OtherSchema.create(t);
    DynamicTable past =
        DynamicTable.of(
            TableSpec.named("box")
                .schema(schema)
                .column(ColumnSpec.of("id", DataType.LONG))
                .column(ColumnSpec.of("ref", DataType.LONG).nullable())
                .column(ColumnSpec.of("n", DataType.LONG).nullable())
                .primaryKey("id"));
    db = t.closeLater(Database.open(t.url(), Settings.defaults().poolSize(1).scopes(PIECES)));
    db.createTables(SHOP, ITEM, TREE, BOX, PIECE, WORKER, PET, past);
    add(SHOP, "shop", "1 = 1");
    add(TREE, "tree", "1 = 1");
    add(BOX, "box", "1 = 1");
    add(
        past,
        t.usually(schema + ".box").on(Engine.SQLITE, t.quote(schema + ".box")).get(),
        "1 = 1");
    add(PIECE, "part", "NOT EXISTS (SELECT 1 FROM box b WHERE b.ref = r.n AND b.id <= 2)");
    add(WORKER, "worker", "1 = 1");
    add(CAT, "pet", "r.kind = 'cat'");
    tables.add(
        new Shape<>(ITEM, new Shape.Storage("item", "item", "n", "r.deleted IS NULL", true), ""));
    tables.add(
        new Shape<>(LEAD, new Shape.Storage("worker", "team_lead", "budget", "1 = 1", false), ""));
  }

  private void add(Table<?> table, String name, String visible) {
    tables.add(new Shape<>(table, new Shape.Storage(name, name, "n", visible, false), ""));
  }

  /** Fills the tables at random, and gives some work a transaction that is then undone. */
  void with(Random random, Consumer<Snapshot> work) {
    undone(
        db,
        tx -> {
          Snapshot now = new Snapshot(this, tx);
          fill(now, random);
          work.accept(now);
        });
  }

  /** Runs some work in a transaction or under a savepoint, and undoes it. */
  static void undone(Runner runner, Consumer<Transaction> work) {
    class Undo extends RuntimeException {}
    try {
      runner.transaction(
          tx -> {
            work.accept(tx);
            throw new Undo();
          });
    } catch (Undo expected) {
      // That is how the work is rolled back.
    }
  }

  private void fill(Snapshot jdbc, Random random) {
    for (Shape<?> table : tables) {
      Shape.Storage storage = table.storage();
      String name = storage.numbers();
      StringJoiner rows = new StringJoiner(", ");
      for (int id = 1; id <= ROWS; id++) {
        boolean ownRows = List.of("shop", "tree", "worker").contains(name);
        String ref = orNull(random, ownRows ? id - 1 : ROWS);
        String start = "(" + id + ", " + ref + ", " + orNull(random, ROWS);
        switch (name) {
          case "item" ->
              rows.add(start + (random.nextInt(4) == 0 ? ", '2020-01-01 00:00:00')" : ", NULL)"));
          case "worker" -> rows.add(start + (id % 3 == 0 ? ", 'worker')" : ", 'lead')"));
          case "pet" -> rows.add(start + (id % 3 == 0 ? ", 'pet')" : ", 'cat')"));
          case "team_lead" -> {
            if (id % 3 != 0) {
              rows.add("(" + id + ", " + orNull(random, ROWS) + ")");
            }
          }
          default -> rows.add(start + ")");
        }
      }
      String columns =
          switch (name) {
            case "item" -> "id, ref, n, deleted";
            case "worker", "pet" -> "id, ref, n, kind";
            case "team_lead" -> "id, budget";
            default -> "id, ref, n";
          };
      jdbc.execute("INSERT INTO " + name + " (" + columns + ") VALUES " + rows);
    }
  }

  private static String orNull(Random random, int most) {
    return most == 0 || random.nextInt(5) == 0 ? "NULL" : String.valueOf(1 + random.nextInt(most));
  }
}
