package dev.rowsmith.examples.shop;

import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.examples.shop.LineTable.LINE;
import static dev.rowsmith.examples.shop.ProductTable.PRODUCT;
import static dev.rowsmith.examples.shop.PurchaseTable.PURCHASE;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.relation.BelongsTo;
import dev.rowsmith.relation.Relation;
import java.util.List;
import java.util.Map;

/** A shop's order desk. Each operation changes plain objects in a session, and commits once. */
public final class Shop {
  private static final BelongsTo<Line, Purchase> LINE_PURCHASE =
      Relation.belongsTo(LINE.purchaseId, PURCHASE.id);

  private final Database db;

  Shop(Database db) {
    this.db = db;
  }

  /** Runs a day's business in a database in memory. */
  public static void main(String[] args) {
    try (Database db = Database.open("jdbc:sqlite::memory:")) {
      Shop shop = new Shop(db);
      shop.open();
      Purchase first = shop.order(Map.of("kettle", 1, "mug", 4));
      System.out.println("Order " + first.id + " comes to " + first.totalCents + " cents");
      try {
        shop.order(Map.of("kettle", 2, "mug", 1));
      } catch (IllegalStateException e) {
        System.out.println(e.getMessage());
      }
      shop.cancel(first.id);
      for (Product product : db.run(select(PRODUCT).orderBy(PRODUCT.sku))) {
        System.out.println(product.sku + ": " + product.stock + " in stock");
      }
    }
  }

  /** Creates the tables and fills the shelves, which needs no session. */
  void open() {
    db.createTables(PRODUCT, PURCHASE, LINE);
    var products =
        List.of(
            PRODUCT.row().sku("kettle").priceCents(3500).stock(2),
            PRODUCT.row().sku("mug").priceCents(600).stock(10));
    db.run(insert(PRODUCT).rows(products).onConflict(PRODUCT.sku).skip());
  }

  /** Takes a whole order from stock. If it throws, closing the session undoes what was flushed. */
  Purchase order(Map<String, Integer> quantities) {
    try (Session session = db.session()) {
      Purchase purchase = new Purchase();
      session.add(PURCHASE, purchase);
      quantities.forEach((sku, quantity) -> addLine(session, purchase, sku, quantity));
      session.commit();
      return purchase;
    }
  }

  private static void addLine(Session session, Purchase purchase, String sku, int quantity) {
    Product product = session.get(PRODUCT, sku);
    if (quantity < 1 || quantity > product.stock) {
      throw new IllegalStateException(
          "Cannot sell " + quantity + " of " + sku + ", with " + product.stock + " in stock");
    }
    product.stock -= quantity;
    purchase.totalCents += (long) quantity * product.priceCents;

    Line line = new Line();
    line.sku = sku;
    line.quantity = quantity;
    session.add(LINE, line);
    session.link(line, LINE_PURCHASE, purchase);
  }

  /** Removes an order, and puts its goods back. */
  void cancel(long purchaseId) {
    try (Session session = db.session()) {
      Purchase purchase = session.get(PURCHASE, purchaseId);
      for (Line line : session.table(LINE).where(LINE.purchaseId.eq(purchaseId)).list()) {
        session.get(PRODUCT, line.sku).stock += line.quantity;
        session.delete(LINE, line);
      }
      session.delete(PURCHASE, purchase);
      session.commit();
    }
  }
}
