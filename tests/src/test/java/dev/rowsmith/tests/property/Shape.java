package dev.rowsmith.tests.property;

import dev.rowsmith.table.Column;
import dev.rowsmith.table.Table;
import java.util.List;
import java.util.Objects;

/**
 * One use of a table in a generated statement. Every table has a key, a nullable reference and a
 * nullable number, all of one type, so that any column can stand wherever another can.
 */
record Shape<E>(Table<E> table, Shape.Storage storage, String alias) {
  /**
   * Where a table's rows are, for plain JDBC.
   *
   * @param root the table that has the key and the reference
   * @param numbers the table that has the number
   * @param visible the end of a select for the rows that statements see, in which the root is r and
   *     the number's table is s
   */
  record Storage(
      String root, String numbers, String number, String visible, boolean deletesSoftly) {}

  Column<E, Long> id() {
    return table.column("id", Long.class);
  }

  Column<E, Long> ref() {
    return table.column("ref", Long.class);
  }

  Column<E, Long> n() {
    return table.column(storage.number(), Long.class);
  }

  Column<E, Long> column(int position) {
    return List.of(id(), ref(), n()).get(position);
  }

  Shape<E> as(String name) {
    return new Shape<>(table.as(name), storage, name);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Shape<?> shape
        && storage.equals(shape.storage)
        && alias.equals(shape.alias);
  }

  @Override
  public int hashCode() {
    return Objects.hash(storage, alias);
  }
}
