package dev.rowsmith.benchmarks.workload;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import java.util.SplittableRandom;

/** The table of every workload: six columns and an identity key. */
@Entity
public record Item(
    @Id @Identity long id,
    @Length(40) String name,
    @Length(80) String email,
    int quantity,
    double price,
    boolean active,
    long stamp) {

  /** A row that depends only on its arguments. Two versions differ in all but the key. */
  static Item sample(long id, int version) {
    var random = new SplittableRandom(id);
    String name = "item-" + id + "-" + version;
    return new Item(
        id,
        name,
        name + "@example.com",
        random.nextInt(1_000) + version,
        (random.nextInt(100_000) + version) / 100.0,
        (id + version) % 2 == 0,
        1_700_000_000_000L + random.nextInt(Integer.MAX_VALUE) + version);
  }

  Item withId(long key) {
    return new Item(key, name, email, quantity, price, active, stamp);
  }

  Item withQuantity(int amount) {
    return new Item(id, name, email, amount, price, active, stamp);
  }
}
