package dev.rowsmith.statement;

import dev.rowsmith.internal.exec.Printer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement in one database's SQL. Its {@code toString} is {@link #sql()}. */
public sealed interface SqlText permits Printer.Printed {
  /**
   * The SQL, with a {@code ?} for each value, and {@code :name} for a parameter that has none yet.
   */
  String sql();

  /** The values for the placeholders, in order, after any converters. */
  List<@Nullable Object> values();

  /**
   * The SQL with the values written into it as literals, which read the same under any escaping
   * mode.
   */
  String inlined();
}
