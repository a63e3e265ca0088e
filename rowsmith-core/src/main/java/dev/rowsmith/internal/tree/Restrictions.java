package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts each table's {@link Source#restriction} where it hides that table's rows from a select,
 * whatever the joins.
 */
public final class Restrictions {
  private Restrictions() {}

  static @Nullable Node of(From from) {
    return from instanceof Source source ? source.restriction() : null;
  }

  /** The joins are complete, and become the selection's. */
  public static Selection apply(List<Join> joins, Selection selection) {
    List<Join> restricted = new ArrayList<>(joins.size());
    Map<From, Node> due = new LinkedHashMap<>();
    for (Join join : joins) {
      Node own = join.restricted() ? of(join.from()) : null;
      Node on = join.on();
      if (join.type() == Join.Type.RIGHT || join.type() == Join.Type.FULL) {
        for (Node earlier : due.values()) {
          on = Nodes.and(on, earlier);
        }
      }
      if (join.type() == Join.Type.RIGHT) {
        due.clear();
      }
      if (own != null && (join.type() == Join.Type.LEFT || join.type() == Join.Type.FULL)) {
        on = Nodes.and(on, own);
      }
      if (own != null && join.type() != Join.Type.LEFT) {
        due.put(join.from(), own);
      }
      if (join.type() == Join.Type.FULL) {
        due.replaceAll((from, test) -> Nodes.junction(Op.OR, List.of(test, absent((Source) from))));
      }
      restricted.add(new Join(join.type(), join.from(), on, false));
    }
    return new Selection(restricted, selection.where(), selection.window())
        .and(Nodes.all(List.copyOf(due.values())));
  }

  private static Node absent(Source source) {
    ColumnModel witness =
        source.table().columns().stream()
            .filter(column -> !column.nullable())
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "A scope on "
                            + source
                            + " cannot apply in a full join, because the table has no NOT NULL column."));
    return Nodes.test(Op.IS_NULL, source.ref(witness));
  }
}
