package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.bulk.Delivery;
import dev.rowsmith.internal.bulk.Echo;
import dev.rowsmith.internal.bulk.Page;
import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.ValuesRoute;
import dev.rowsmith.internal.bulk.ValuesSql;
import dev.rowsmith.internal.bulk.WriteRoute;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.statement.Route;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends rows in {@code VALUES}, and reads afterwards whatever they are to give back. */
record ReadingRoute(ValuesRoute plain) implements WriteRoute {
  @Override
  public Route id() {
    return plain.id();
  }

  @Override
  public int worthwhileFrom() {
    return plain.worthwhileFrom();
  }

  @Override
  public @Nullable String objection(Run run) {
    String objection = plain.objection(run.returning(List.of()));
    if (objection != null
        || plain.rowsPerStatement() == 1
        || run.size() == 1
        || run.write().outputs().isEmpty()) {
      return objection;
    }
    if (run.facts().altersRows() != null) {
      return run.facts().altersRows() + ", so stored rows could not be matched to the input";
    }
    boolean found =
        run.upserting() != null
            ? RowLookUp.gives(run, run.upserting().key())
            : NewRows.canBeFound(run) || echoes(run);
    return found
        ? null
        : "there is neither a generated key nor a given one by which to match stored rows to the input";
  }

  private static boolean echoes(Run run) {
    return run.facts().altersRows() == null && Echo.unknown(run, null) == null;
  }

  @Override
  public int mostAlone() {
    return plain.mostAlone();
  }

  @Override
  public boolean standsAlone(Run run) {
    return run.returned().isEmpty() && plain.standsAlone(run);
  }

  @Override
  public long send(Run run, Delivery delivery) throws SQLException {
    if (run.returned().isEmpty()) {
      return plain.send(run, delivery);
    }
    if (run.upserting() != null) {
      return new UpsertedRows(run, delivery).send(plain.rowsPerStatement());
    }
    if (run.size() > 1) {
      delivery.atomic();
    }
    ValuesSql sql = new ValuesSql(run, delivery, Rendered.of(""));
    long count = 0;
    for (Page piece : sql.pieces(plain.rowsPerStatement())) {
      count += insert(run.of(piece), sql, delivery);
    }
    return count;
  }

  private static long insert(Run piece, ValuesSql sql, Delivery delivery) throws SQLException {
    NewRows rows =
        !NewRows.canBeFound(piece) && echoes(piece)
            ? null
            : NewRows.expect(piece, piece.returned(), delivery);
    PreparedStatement statement = bound(sql, piece.page(), delivery);
    int stored = statement.executeUpdate();
    if (stored != piece.size()) {
      delivery.missed(piece.page(), stored);
    } else if (rows == null) {
      Echo.deliver(piece, null, row -> 0, delivery);
    } else {
      rows.read(statement).forEach(delivery::add);
    }
    return stored;
  }

  static PreparedStatement bound(ValuesSql sql, Page page, Delivery delivery) throws SQLException {
    PreparedStatement statement = delivery.reused(sql.text(page.rows()), 0, List.of());
    sql.bind(statement, page.rows());
    return statement;
  }
}
