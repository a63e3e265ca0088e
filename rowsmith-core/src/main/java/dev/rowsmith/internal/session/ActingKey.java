package dev.rowsmith.internal.session;

import java.util.List;
import java.util.Locale;

/**
 * A foreign key that changes the child's rows when the parent's change. Its names are folded and
 * have no schema, so two tables may be taken for one, and one is never taken for two.
 *
 * @param parentColumns a name is empty where the catalog leaves it to the parent's primary key
 */
public record ActingKey(
    String child,
    List<String> columns,
    String parent,
    List<String> parentColumns,
    OnDelete onDelete,
    boolean followsUpdates) {
  /** What happens to the children of a deleted row. */
  public enum OnDelete {
    NOTHING,
    DELETES,
    SETS
  }

  public static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
