package dev.rowsmith.internal.bulk;

/**
 * Says that several rows were sent together, and what became of each cannot be told. They are then
 * undone and sent in smaller groups. It is never thrown for one row.
 */
public final class Unsure extends RuntimeException {
  public Unsure() {
    super(null, null, false, false);
  }
}
