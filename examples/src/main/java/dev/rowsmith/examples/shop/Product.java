package dev.rowsmith.examples.shop;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Version;

/** Something for sale. Its version keeps two buyers from both getting the last one. */
@Entity
final class Product {
  @Id
  @Length(20)
  String sku = "";

  int priceCents;
  int stock;
  @Version int version;
}
