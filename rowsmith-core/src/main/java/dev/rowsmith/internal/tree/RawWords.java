package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.sql.Mentions;
import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.sql.Tokens;
import java.util.List;

/** Judges what raw SQL may do on any database, by its words. Its arguments are not looked into. */
public final class RawWords {
  private RawWords() {}

  /** Whether the SQL may have a query in it, and so may read any table. */
  public static boolean mayQuery(Node.Apply raw) {
    return readings(raw).stream().anyMatch(Mentions::query) || hasTableAfterIn(raw);
  }

  /** Whether the SQL may have a keyword or a name in it, outside its strings and comments. */
  public static boolean mentions(Node.Apply raw, String word) {
    return readings(raw).stream().anyMatch(tokens -> Mentions.name(tokens, word));
  }

  /** SQLite takes a table after IN, for all its rows. */
  private static boolean hasTableAfterIn(Node.Apply raw) {
    return raw.children().stream().anyMatch(Node.TableName.class::isInstance)
        && mentions(raw, "IN");
  }

  private static List<Tokens> readings(Node.Apply raw) {
    return raw.detail() instanceof RawText text
        ? text.fitting()
        : Lexer.readings(String.join(" ? ", Nodes.fragments(raw)));
  }
}
