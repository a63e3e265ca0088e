package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.sql.Mentions;
import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.sql.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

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

  /** The tables that are given to the SQL as arguments. */
  public static List<From> tableArguments(Node raw) {
    List<From> tables = new ArrayList<>(0);
    for (Node argument : raw.children()) {
      if (argument instanceof Node.TableName name) {
        tables.add(name.source());
      }
    }
    return tables;
  }

  /**
   * The tables that the SQL may read, as far as its arguments use them: those that are arguments
   * themselves, and those that its text names. To a sub-query among its arguments, each is a table
   * of the enclosing statement.
   */
  public static List<From> tables(Node.Apply raw) {
    List<From> tables = tableArguments(raw);
    for (From used : raw.has(Trait.QUERY) ? Nodes.reach(raw.children()) : Set.<From>of()) {
      if (used instanceof Source source
          && source.alias() == null
          && !tables.contains(used)
          && mayQueryOrWrite(raw)
          && mentions(raw, source.table().name().name())) {
        tables.add(used);
      }
    }
    return tables;
  }

  private static boolean mayQueryOrWrite(Node.Apply raw) {
    return mayQuery(raw) || mentions(raw, "UPDATE") || mentions(raw, "DELETE");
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
