package dev.rowsmith.tests.chinook;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.recursive;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.sum;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.Sql.value;
import static dev.rowsmith.tests.chinook.EmployeeTable.EMPLOYEE;
import static dev.rowsmith.tests.chinook.GenreTable.GENRE;
import static dev.rowsmith.tests.chinook.InvoiceLineTable.INVOICE_LINE;
import static dev.rowsmith.tests.chinook.InvoiceTable.INVOICE;
import static dev.rowsmith.tests.chinook.TrackTable.TRACK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.expr.Expr;
import dev.rowsmith.expr.NumberExpr;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.util.List;

/** Statements on real data, beside hand-written SQL. */
class ChinookStatementsTest {
  @DatabaseTest
  void recursiveCteWalksTheEmployees(TestDb t) {
    Database db = Chinook.load(t);
    NumberExpr<Integer> depth = number(value(0)).as("depth");
    Cte<Tuple> chain =
        recursive(
            "chain",
            select(EMPLOYEE.employeeId, depth).where(EMPLOYEE.reportsTo.isNull()),
            boss ->
                select(EMPLOYEE.employeeId, boss.get(depth).plus(1))
                    .join(boss, EMPLOYEE.reportsTo.eq(boss.get(EMPLOYEE.employeeId))));
    assertThat(db.run(select(chain).orderBy(chain.get(EMPLOYEE.employeeId))))
        .map(row -> List.<Object>of((long) row.get(EMPLOYEE.employeeId), (long) row.get(depth)))
        .hasSize(8)
        .isEqualTo(
            t.query(
                """
            WITH RECURSIVE chain (id, depth) AS (
              SELECT employee_id, 0 FROM employee WHERE reports_to IS NULL
              UNION ALL SELECT employee_id, depth + 1 FROM employee JOIN chain ON reports_to = id)
            SELECT id, depth FROM chain ORDER BY id"""));
  }

  @DatabaseTest
  void correlatedUpdateRecomputesInvoiceTotals(TestDb t) {
    Database db = Chinook.load(t);
    t.execute("UPDATE invoice_line SET quantity = 1 + invoice_line_id % 3");
    Expr<BigDecimal> total =
        select(sum(INVOICE_LINE.unitPrice.times(INVOICE_LINE.quantity.cast(DataType.DECIMAL))))
            .where(INVOICE_LINE.invoiceId.eq(INVOICE.invoiceId))
            .scalar();
    assertThat(db.run(update(INVOICE).set(INVOICE.total, total).all())).isEqualTo(412);
    assertThat(t.strings("SELECT total FROM invoice ORDER BY invoice_id"))
        .isEqualTo(
            t.strings(
                "SELECT "
                    + t.pick("", "", "rtrim(rtrim(printf('%.2f', ")
                    + "sum(unit_price * quantity)"
                    + t.pick("", "", "), '0'), '.')")
                    + " FROM invoice_line GROUP BY invoice_id ORDER BY invoice_id"));
  }

  @DatabaseTest
  void joinedDeleteRemovesAGenresLines(TestDb t) {
    Database db = Chinook.load(t);
    List<Object> others =
        t.column(
            "SELECT invoice_line_id FROM invoice_line JOIN track USING (track_id) JOIN genre USING (genre_id) WHERE genre.name <> 'Rock' ORDER BY 1");
    long deleted =
        db.run(
            delete(INVOICE_LINE)
                .join(TRACK, TRACK.trackId.eq(INVOICE_LINE.trackId))
                .join(GENRE, GENRE.genreId.eq(TRACK.genreId))
                .where(GENRE.name.eq("Rock")));
    assertThat(deleted).isEqualTo(2240 - others.size()).isPositive();
    assertThat(t.column("SELECT invoice_line_id FROM invoice_line ORDER BY 1")).isEqualTo(others);
  }
}
