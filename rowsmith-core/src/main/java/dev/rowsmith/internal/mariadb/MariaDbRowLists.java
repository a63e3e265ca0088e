package dev.rowsmith.internal.mariadb;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tests a row against a list of rows. MariaDB's own test does not convert text to its column's
 * character set, and so finds no "é" in a latin1 column. Equality does convert it.
 */
final class MariaDbRowLists {
  private static final int ROWS_PER_GROUP = 100;

  private MariaDbRowLists() {}

  /** Writes the test and returns true, unless the standard's spelling will do. */
  static boolean write(SqlBuilder sql, Node.Apply in) {
    List<Node> fields = Nodes.fields(in.operand(0));
    List<Node> rows = in.children().subList(1, in.children().size());
    if (fields.stream().anyMatch(field -> field.kind() == Kind.JSON)) {
      // A list of JSON_NORMALIZE calls crashes MariaDB 11.4.5. Within a row, MySQL would compare
      // documents as text.
      sql.append("(").expression(anyEqual(fields, rows)).append(")");
      return true;
    }
    int text = fields.size() == 1 ? -1 : firstBeyondAscii(rows);
    if (text < 0) {
      return fields.size() > 1 && rows.size() > 1 && writeGuarded(sql, in);
    }
    List<Node> groups =
        Lists.chunks(rows, ROWS_PER_GROUP).stream()
            .map(group -> among(fields, group, text))
            .toList();
    sql.append("(").expression(Nodes.junction(Op.OR, groups)).append(")");
    return true;
  }

  /**
   * Even ASCII needs converting for a wide character set. Equalities take ten times as long for a
   * long list, so there the test overflows instead, once, while the statement is planned.
   */
  private static boolean writeGuarded(SqlBuilder sql, Node.Apply in) {
    List<Node> texts =
        Nodes.fields(in.operand(0)).stream()
            .filter(field -> field.kind() == Kind.TEXT || field.kind() == Kind.UUID)
            .toList();
    if (texts.isEmpty()) {
      return false;
    }
    // A MySQL server does convert the text, and only it runs this comment.
    String exceptOnMySql = sql.syntax().speaks(Dialect.MYSQL) ? " /*!80017 * 0 */" : "";
    sql.append("(");
    for (Node text : texts) {
      sql.format(
          "~0 + (CHARSET({0}) IN ('ucs2', 'utf16', 'utf16le', 'utf32')){1} > 0 AND ",
          text, exceptOnMySql);
    }
    sql.format("{0})", (Runnable) () -> sql.standard(in));
    return true;
  }

  /** The position of a field that has such text in some row, or -1. */
  private static int firstBeyondAscii(List<Node> rows) {
    for (Node row : rows) {
      List<Node> values = Nodes.fields(row);
      for (int i = 0; i < values.size(); i++) {
        if (values.get(i) instanceof Node.Bind value
            && value.stored() instanceof String text
            && text.chars().anyMatch(c -> c >= 0x80)) {
          return i;
        }
      }
    }
    return -1;
  }

  /** A list of one field comes first, so that most groups are passed over by a quick search. */
  private static Node among(List<Node> fields, List<Node> rows, int searched) {
    List<Node> search = new ArrayList<>(List.of(fields.get(searched)));
    rows.forEach(row -> search.add(Nodes.fields(row).get(searched)));
    return Nodes.junction(
        Op.AND,
        List.of(Node.Apply.of(Op.IN_LIST, Types.BOOLEAN, search, null), anyEqual(fields, rows)));
  }

  private static Node anyEqual(List<Node> fields, List<Node> rows) {
    return Nodes.junction(
        Op.OR, rows.stream().map(row -> equal(fields, Nodes.fields(row))).toList());
  }

  private static Node equal(List<Node> fields, List<Node> values) {
    return Nodes.junction(
        Op.AND,
        IntStream.range(0, fields.size())
            .<Node>mapToObj(i -> Nodes.test(Op.EQUAL, fields.get(i), values.get(i)))
            .toList());
  }
}
