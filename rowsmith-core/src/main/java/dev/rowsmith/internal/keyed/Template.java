package dev.rowsmith.internal.keyed;

import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.jdbc.Codec;
import dev.rowsmith.internal.jdbc.Wire;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.tree.Node;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A statement whose placeholders stand for cells, so that it can be run for any rows. */
final class Template {
  /** What a placeholder's bind holds instead of a value. */
  private record Place(int row, int column) {}

  private final Rendered sql;
  private final Codec[] codecs;
  private final int[] rows;
  private final int[] columns;

  Template(Rendered sql, Wire wire) {
    this.sql = sql;
    int count = sql.binds().size();
    this.codecs = new Codec[count];
    this.rows = new int[count];
    this.columns = new int[count];
    Map<TypeModel<?>, Codec> known = new HashMap<>();
    for (int i = 0; i < count; i++) {
      Node.Bind bind = sql.binds().get(i);
      codecs[i] = known.computeIfAbsent(bind.type(), wire::codec);
      Place place = bind.stored() instanceof Place cell ? cell : new Place(-1, -1);
      rows[i] = place.row();
      columns[i] = place.column();
    }
  }

  /** The placeholder for a cell. Rows count from the first that is bound. */
  static Node.Bind cell(int row, Slot slot) {
    return new Node.Bind(slot.fit().sent(), new Place(row, slot.index()));
  }

  String sql() {
    return sql.sql();
  }

  void bind(PreparedStatement statement, List<@Nullable Object[]> page, int first)
      throws SQLException {
    for (int i = 0; i < codecs.length; i++) {
      codecs[i].bind(
          statement,
          i + 1,
          rows[i] < 0 ? sql.binds().get(i).stored() : page.get(first + rows[i])[columns[i]]);
    }
  }
}
