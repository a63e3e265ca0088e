package dev.rowsmith.internal.sql;

import java.util.List;

/** Takes the end off a statement, so that it can stand inside another. */
public final class Semicolons {
  private Semicolons() {}

  /**
   * The same SQL with a space for each semicolon that ends it. One that any database would read as
   * a part of a string or a name stays.
   */
  public static RawText removeLast(RawText text) {
    List<Tokens> readings = text.fitting();
    String sql = readings.get(0).sql();
    if (readings.stream().allMatch(StatementKind::isScript)) {
      throw new IllegalArgumentException(
          "Raw SQL of several statements cannot be a part of another statement: " + sql);
    }
    StringBuilder open = new StringBuilder(sql);
    for (Tokens tokens : readings) {
      for (int at = tokens.size() - 1; tokens.is(at, ";"); at--) {
        int offset = tokens.list().get(at).start();
        if (readings.stream().noneMatch(other -> isQuoted(other, offset))) {
          open.setCharAt(offset, ' ');
        }
      }
    }
    return sql.contentEquals(open) ? text : RawText.of(open.toString(), text.size() - 1);
  }

  private static boolean isQuoted(Tokens tokens, int offset) {
    return tokens.list().stream().anyMatch(token -> token.start() < offset && offset < token.end());
  }
}
