package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.bulk.Cell;
import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.ValuesSql;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.Node;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sends an upsert whose rows must be told apart, and delivers for each what RETURNING would have.
 * The statement leaves the rows locked, so they are still as it wrote them when they are read.
 */
final class UpsertedRows {
  private final Run run;
  private final Delivery delivery;
  private final ConflictClause clause;
  private final List<ColumnModel> key;
  private final List<Node> asked;

  /** Whether only the number of skipped rows is wanted. */
  private final boolean counting;

  UpsertedRows(Run run, Delivery delivery) {
    Run.Upserting upserting = Objects.requireNonNull(run.upserting());
    this.run = run;
    this.delivery = delivery;
    this.clause = upserting.clause();
    this.counting = run.write().outputs().isEmpty();
    this.key = counting ? List.of() : upserting.key();
    this.asked = run.returned().subList(0, run.returned().size() - (clause.mark() == null ? 0 : 1));
  }

  long send(int mostRows) throws SQLException {
    Rendered action =
        new SqlBuilder(delivery.syntax())
            .conflict(run.target(), Meetings.noting(clause, run.target(), key))
            .build();
    ValuesSql sql = new ValuesSql(run, delivery, action);
    Link link = delivery.atomic();
    for (Page page : sql.pieces(mostRows)) {
      Run piece = run.of(page);
      NewRows inserted = page.size() == 1 && !asked.isEmpty() ? expect(piece) : null;
      Meetings.clear(link);
      PreparedStatement statement = ReadingRoute.bound(sql, page, delivery);
      statement.executeUpdate();
      Meetings met = Meetings.read(link);
      if (counting || (page.size() == 1 && asked.isEmpty())) {
        deliverUnread(page.size(), met);
      } else if (inserted != null && met.updated().isEmpty()) {
        delivery.add(
            met.skipped().isEmpty()
                ? result(inserted.read(statement).get(0), false)
                : Delivery.SKIPPED);
      } else {
        deliverByKey(piece, met);
      }
    }
    return run.size();
  }

  private NewRows expect(Run row) throws SQLException {
    for (ColumnModel column : clause.assignments().isEmpty() ? List.<ColumnModel>of() : key) {
      if (row.page().rows().get(0)[column.index()] == Cell.UNSET
          && "DEFAULT".equals(row.table().fit(column, delivery.attempt()).facts().defaultSql())) {
        throw delivery
            .syntax()
            .lacks(
                "returning from an upsert whose key has "
                    + column.attribute()
                    + ", which only the database knows",
                "Give that column a value, or upsert without returning(...)");
      }
    }
    return NewRows.expect(row, asked, delivery);
  }

  /** Only a single row's result is in its place. */
  private void deliverUnread(int rows, Meetings met) {
    for (int r = 0; r < rows; r++) {
      int past = r - met.skipped().size();
      delivery.add(
          past < 0 ? Delivery.SKIPPED : result(new Object[0], past < met.updated().size()));
    }
  }

  private void deliverByKey(Run piece, Meetings met) throws SQLException {
    RowLookUp lookUp = new RowLookUp(piece, delivery);
    List<@Nullable Object @Nullable []> stored =
        lookUp.byKey(key, Lists.append(asked, Meetings.token(run.target().refs(key))));
    Set<String> updated = new HashSet<>(met.updated());
    Set<String> skipped = new HashSet<>(met.skipped());
    int updates = 0;
    int skips = 0;
    for (@Nullable Object[] row : stored) {
      if (row == null || skipped.contains(row[asked.size()])) {
        skips++;
        delivery.add(Delivery.SKIPPED);
      } else {
        boolean wasThere = updated.contains(row[asked.size()]);
        updates += wasThere ? 1 : 0;
        delivery.add(result(row, wasThere));
      }
    }
    if (updates != met.updated().size() || skips != met.skipped().size()) {
      throw lookUp.lost();
    }
  }

  /** What was asked for, and then any mark. */
  private @Nullable Object[] result(@Nullable Object[] stored, boolean updated) {
    @Nullable Object[] row = Arrays.copyOf(stored, run.returned().size());
    if (clause.mark() != null) {
      row[asked.size()] = updated ? clause.mark().toString() : null;
    }
    return row;
  }
}
