package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sends a run as one array for each column, which {@code unnest} turns into rows. The statement's
 * text is the same for any number of them.
 */
final class Unnest {
  private Unnest() {}

  /**
   * The rows, in order, for a FROM clause. In a select list, the arrays are read side by side
   * without first being stored.
   */
  static String source(Run run) {
    return run.slots().stream()
        .map(
            slot ->
                "unnest(CAST(? AS "
                    + elementName(slot.fit().sent().kind())
                    + "[])) AS c"
                    + slot.index())
        .collect(Collectors.joining(", ", "(SELECT ", ") AS rowsmith_input"));
  }

  /**
   * The cast is to the type without its limits, so that the column refuses what a cast would cut
   * short.
   */
  static String value(Run run, Slot slot) {
    return "CAST(rowsmith_input.c"
        + slot.index()
        + " AS "
        + PostgresFacts.of(run).details(slot.column()).typeName()
        + ")";
  }

  /** Binds the arrays from a placeholder on, and returns the next placeholder. */
  static int bind(Link link, PreparedStatement statement, int first, Run run) throws SQLException {
    int index = first;
    for (Slot slot : run.slots()) {
      statement.setArray(
          index++,
          link.connection()
              .createArrayOf(elementName(slot.fit().sent().kind()), column(run.page(), slot)));
    }
    return index;
  }

  /** The driver sends arrays of these types in binary. The rest go as text, and are cast. */
  private static String elementName(Kind kind) {
    return switch (kind) {
      case BOOLEAN -> "bool";
      case SHORT -> "int2";
      case INT -> "int4";
      case LONG -> "int8";
      case FLOAT -> "float4";
      case DOUBLE -> "float8";
      default -> "text";
    };
  }

  private static @Nullable Object[] column(Page page, Slot slot) {
    TypeModel<?> type = slot.fit().sent();
    @Nullable Object[] values =
        switch (type.kind()) {
          case BOOLEAN -> new Boolean[page.size()];
          case SHORT -> new Short[page.size()];
          case INT -> new Integer[page.size()];
          case LONG -> new Long[page.size()];
          case FLOAT -> new Float[page.size()];
          case DOUBLE -> new Double[page.size()];
          default -> new String[page.size()];
        };
    boolean text = values instanceof String[];
    for (int r = 0; r < values.length; r++) {
      Object cell = page.rows().get(r)[slot.index()];
      values[r] = text && cell != null ? PostgresCodecs.text(type, cell) : cell;
    }
    return values;
  }
}
