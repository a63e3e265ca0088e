package dev.rowsmith.internal.postgresql;

import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.InsertRoute;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Readback;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.bulk.ValuesSql;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.statement.Route;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One array for each column. The statement's text is the same for any number of rows. */
final class UnnestRoute implements InsertRoute {
  @Override
  public Route id() {
    return Route.UNNEST;
  }

  @Override
  public int worthwhileFrom() {
    return 20;
  }

  @Override
  public @Nullable String objection(Run run) {
    String objection = run.objectionToSharing();
    return objection != null ? objection : PostgresFacts.objectionToTypedData(run);
  }

  @Override
  public long send(Run run, Delivery delivery) throws SQLException {
    Readback readback = new Readback(run, delivery, /* shared= */ true);
    Rendered returning = readback.clause();
    List<Slot> slots = run.slots();
    StringJoiner selected = new StringJoiner(", ");
    StringJoiner arrays = new StringJoiner(", ");
    StringJoiner names = new StringJoiner(", ");
    for (int i = 0; i < slots.size(); i++) {
      // The cast is to the type without its limits, so that the column refuses what a cast would
      // cut short.
      selected.add(
          "CAST(c"
              + i
              + " AS "
              + PostgresFacts.of(run).details(slots.get(i).column()).typeName()
              + ")");
      arrays.add("CAST(? AS " + elementName(slots.get(i).fit().sent().kind()) + "[])");
      names.add("c" + i);
    }
    String sql =
        ValuesSql.head(run, delivery.syntax())
            + " SELECT "
            + selected
            + " FROM unnest("
            + arrays
            + ") WITH ORDINALITY AS input("
            + names
            + ", place) ORDER BY place"
            + returning.sql();
    Link link = delivery.link();
    try (PreparedStatement statement = link.prepare(sql)) {
      for (int i = 0; i < slots.size(); i++) {
        Slot slot = slots.get(i);
        statement.setArray(
            i + 1,
            link.connection()
                .createArrayOf(elementName(slot.fit().sent().kind()), column(run.page(), slot)));
      }
      link.bind(statement, slots.size() + 1, returning.binds());
      return readback.execute(statement, run.page());
    }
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
