package dev.rowsmith.examples.shop;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;

/** A quantity of one product in a purchase. */
@Entity(table = "purchase_line")
final class Line {
  @Id @Identity long id;

  @References(Purchase.class)
  long purchaseId;

  @References(Product.class)
  @Length(20)
  String sku = "";

  int quantity;
}
