package dev.rowsmith.internal.mariadb;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * As {@link AsciiPrefixRange}, for a prefix that goes beyond ASCII.
 *
 * <p>To compare a column with text that it cannot hold is an error. So the prefix is sent as bytes
 * in each of the usual character sets, and the server picks the column's own while it plans. In a
 * character set that cannot hold the prefix, nothing can match, and it searches for "??". In any
 * other character set, the test is always true.
 */
final class EncodedPrefixRange {
  private final SqlBuilder sql;
  private final Node.Reference column;
  private final String prefix;

  private EncodedPrefixRange(SqlBuilder sql, Node.Reference column, String prefix) {
    this.sql = sql;
    this.column = column;
    this.prefix = prefix;
  }

  /** Writes AND and the test, unless the other range covers the whole prefix. */
  static void write(SqlBuilder sql, Node.Reference column, String prefix) {
    if (prefix.chars().anyMatch(c -> !AsciiPrefixRange.takes(sql, c))
        && (!needsSubquery(sql) || isStored(column))) {
      new EncodedPrefixRange(sql, column, prefix).write();
    }
  }

  /** MySQL takes a column's character set for a constant only in a sub-query on its table. */
  private static boolean needsSubquery(SqlBuilder sql) {
    return sql.syntax().speaks(Dialect.MYSQL);
  }

  private static boolean isStored(Node.Reference column) {
    return column instanceof Node.ColumnRef ref
        && !ref.source().table().spansTables()
        && !ref.source().table().derives(ref.column());
  }

  private void write() {
    Runnable lowest =
        () ->
            sql.format(
                "CONCAT({0}, REPEAT(X'00', {1}))",
                encoded(prefix, "{0}"), AsciiPrefixRange.KEY_BYTES);
    // Which character sorts last depends on the collation: it is U+10FFFF or U+FFFD.
    sql.format(
        " AND ({1} NOT IN ('utf8mb4', 'utf8mb3', 'latin1') OR {0} LIKE {2} ESCAPE '!'"
            + " OR {0} BETWEEN {3} AND {4} OR {0} BETWEEN {3} AND {5})",
        column,
        (Runnable) this::characterSet,
        encoded(MariaDbLikes.startingWith(prefix), "{0}"),
        lowest,
        encoded(prefix, followedByMany("F48FBFBF")),
        encoded(prefix, followedByMany("EFBFBD")));
  }

  private static String followedByMany(String hex) {
    return "CONCAT({0}, REPEAT(X'" + hex + "', " + AsciiPrefixRange.KEY_BYTES / 4 + "))";
  }

  /** Text in the column's character set. The template is for utf8mb4 alone. */
  private Runnable encoded(String text, String template) {
    return () -> {
      Runnable utf8 = bytes(text, StandardCharsets.UTF_8);
      sql.format("CASE {0} WHEN 'utf8mb4' THEN ", (Runnable) this::characterSet)
          .format(template, utf8);
      if (text.codePoints().allMatch(Character::isBmpCodePoint)) {
        sql.format(" WHEN 'utf8mb3' THEN {0}", utf8);
      }
      // This is what the servers call latin1.
      Charset latin1 = Charset.forName("windows-1252");
      if (latin1.newEncoder().canEncode(text)) {
        sql.format(" WHEN 'latin1' THEN {0}", bytes(text, latin1));
      }
      sql.append(" ELSE X'3F3F' END");
    };
  }

  private Runnable bytes(String text, Charset charset) {
    // A statement that the server prepares would take a bare value for text.
    Node.Bind hex = Spellings.text(HexFormat.of().formatHex(text.getBytes(charset)));
    return () -> sql.append("UNHEX(").value(hex).append(")");
  }

  private void characterSet() {
    if (!needsSubquery(sql)) {
      sql.format("CHARSET({0})", column);
      return;
    }
    // It reads no rows, and is nested so that a write to the same table may have it.
    sql.append("(SELECT c FROM (SELECT CHARSET(MAX(")
        .identifier(column.name())
        .append(")) AS c FROM ")
        .table((Source) column.source())
        .append(" WHERE 1 = 0) AS q)");
  }
}
