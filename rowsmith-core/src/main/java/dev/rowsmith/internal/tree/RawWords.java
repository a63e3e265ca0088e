package dev.rowsmith.internal.tree;

import java.util.regex.Pattern;

/** Judges what the user's own SQL may do, by its words. */
public final class RawWords {
  private RawWords() {}

  /** Whether the SQL may have a query in it, and so may read any table. */
  public static boolean mayQuery(Node.Apply raw) {
    return mentions(raw, "select");
  }

  /** Whether the SQL has a keyword or a name in it. */
  public static boolean mentions(Node.Apply raw, String word) {
    Pattern whole = Pattern.compile("(?iu)(?<!\\w)" + Pattern.quote(word) + "(?!\\w)");
    return Nodes.fragments(raw).stream().anyMatch(sql -> whole.matcher(sql).find());
  }
}
