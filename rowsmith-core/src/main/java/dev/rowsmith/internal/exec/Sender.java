package dev.rowsmith.internal.exec;

import dev.rowsmith.internal.jdbc.Call;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.jdbc.Queries;
import dev.rowsmith.internal.jdbc.ResultReader;
import dev.rowsmith.internal.jdbc.Results;
import dev.rowsmith.internal.jdbc.RowDecoder;
import dev.rowsmith.internal.jdbc.Wire;
import dev.rowsmith.internal.model.KeyModel;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.sql.StatementKind;
import dev.rowsmith.internal.staged.StagedWrite;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.WriteTree;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends planned statements, each as one piece of SQL. */
final class Sender {
  private final Syntax syntax;
  private final Call call;

  Sender(Syntax syntax, Call call) {
    this.syntax = syntax;
    this.call = call;
  }

  Syntax syntax() {
    return syntax;
  }

  /** Gives any rows to the results, and returns the number read or written. */
  long send(Tree planned, String comment, Results<?> results) throws SQLException {
    Tree tree = results.wantsOneRow() ? atMostTwo(planned) : planned;
    Rendered rendered = StatementSql.render(syntax, tree);
    Rendered sql =
        comment.isEmpty() ? rendered : new Rendered(rendered.sql() + comment, rendered.binds());
    if (tree.outputs().isEmpty()) {
      return Queries.write(call.forOneStatement(), sql);
    }
    Link link = reading(results);
    RowDecoder decoder =
        new RowDecoder(
            link.wire(),
            tree.outputs(),
            tree instanceof SelectTree select ? select.selection() : Selection.ALL,
            call.attempt());
    try (PreparedStatement statement =
            link.prepare(results.isStreamed() ? forReading(tree, sql) : sql);
        ResultReader rows = query(statement, decoder, results)) {
      if (tree instanceof RawTree) {
        decoder.from(RawColumns.find(tree.outputs(), rows.columns(), call.attempt()));
      }
      return deliver(rows, decoder, results);
    }
  }

  /** As {@link #send(Tree, String, Results)}. */
  long send(Plans.Ready ready, Results<?> results) throws SQLException {
    RowDecoder decoder = ready.decoder();
    Link link = decoder == null ? call.forOneStatement() : reading(results);
    return link.using(
        decoder != null && results.isStreamed() ? forReading(ready.sql().sql()) : ready.sql().sql(),
        1,
        ready.outputs(),
        statement -> {
          link.bind(statement, 1, ready.sql().binds());
          if (decoder == null) {
            return statement.executeLargeUpdate();
          }
          long count;
          try (ResultReader rows = query(statement, decoder, results)) {
            count = deliver(rows, decoder, results);
          }
          if (results.isStreamed()) {
            statement.setFetchSize(0);
          }
          return count;
        });
  }

  /**
   * A write is undone if its rows cannot be delivered, and PostgreSQL's driver streams only inside
   * a transaction.
   */
  private Link reading(Results<?> results) {
    return results.isStreamed() || call.attempt().writes() ? call.atomic() : call.forOneStatement();
  }

  private Rendered forReading(Tree tree, Rendered sql) {
    boolean reads =
        !(tree instanceof WriteTree)
            && (!(tree instanceof RawTree raw) || raw.kind(syntax.lexers()) == StatementKind.READ);
    return reads ? new Rendered(forReading(sql.sql()), sql.binds()) : sql;
  }

  private String forReading(String query) {
    return actionMayWrite() ? call.link().wire().unaffectedByWrites(query) : query;
  }

  /** Whether the action of {@code forEach} has a way to this connection. */
  private boolean actionMayWrite() {
    return call.joinsTransaction() || !call.link().isUnshared();
  }

  private ResultReader query(PreparedStatement statement, RowDecoder decoder, Results<?> results)
      throws SQLException {
    if (results.isStreamed()) {
      statement.setFetchSize(
          streaming() == Wire.Streaming.EXCLUSIVE ? Integer.MIN_VALUE : results.fetchSize());
    }
    return new ResultReader(call.link(), statement, decoder, call.attempt());
  }

  private Wire.Streaming streaming() throws SQLException {
    return call.link().wire().streaming(call.link().connection());
  }

  private long deliver(ResultReader rows, RowDecoder decoder, Results<?> results)
      throws SQLException {
    if (results.isStreamed()) {
      makeWayForAction(rows);
    }
    Link link = call.link();
    @Nullable Object[] shared = results.keepsValues() ? null : decoder.newRow();
    long count = 0;
    for (@Nullable Object[] row = rows.next(shared); row != null; row = rows.next(shared)) {
      link.checkTime();
      results.add(decoder.toJava(row));
      count++;
    }
    return count;
  }

  /**
   * Lets the action of {@code forEach} use the connection. An exclusive stream is always read to
   * its end first, since the action may have the connection by other means, and since the server
   * gives up on a client that reads slowly.
   */
  private void makeWayForAction(ResultReader rows) throws SQLException {
    Wire.Streaming streaming = streaming();
    if (streaming == Wire.Streaming.EXCLUSIVE
        || (call.attempt().writes()
            && actionMayWrite()
            && !call.link().wire().takesSavepointsMidWrite())) {
      rows.setAside();
    } else if (streaming == Wire.Streaming.UNTIL_NEXT_STATEMENT) {
      rows.setAsideWhenNeeded();
    }
  }

  /** A second row is enough to know that there are too many. */
  static Tree atMostTwo(Tree tree) {
    if (tree instanceof SelectTree select && select.selection().window().limit() == null) {
      return select.with(select.selection().within(select.selection().window().limit(2)));
    }
    return tree;
  }

  /** Runs a statement that gives rows, for their number alone. */
  long count(Tree planned) throws SQLException {
    return read(StatementSql.render(syntax, planned), List.of()).size();
  }

  /** Runs a query inside the call's transaction, for the stored values of its first columns. */
  List<@Nullable Object[]> read(Rendered sql, List<Node> columns) throws SQLException {
    return Queries.rows(call.atomic(), sql, columns, call.attempt());
  }

  /** Runs a delete that cannot be one statement, and gives any rows to the results. */
  long deleteInSteps(DeleteTree planned, @Nullable KeyModel key, Results<?> results)
      throws SQLException {
    Link link = call.atomic();
    List<@Nullable Object[]> rows = new StagedWrite(link, syntax, call.attempt()).run(planned, key);
    List<Node> outputs = planned.outputs();
    if (!outputs.isEmpty()) {
      RowDecoder decoder = new RowDecoder(link.wire(), outputs, call.attempt());
      rows.forEach(row -> results.add(decoder.toJava(Arrays.copyOf(row, outputs.size()))));
    }
    return rows.size();
  }
}
