package dev.rowsmith.internal.sql;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Cuts the user's SET list, or row of values, into items.
 *
 * <p>The items are needed before the database is known. They are those of the first {@link Lexer}
 * under which the list makes sense. If it also makes sense under another lexer, but has other items
 * there, the items refuse to be written for that lexer's database.
 */
public final class RawList {
  private RawList() {}

  /** What an item's expression consists of, apart from comments. */
  public enum Form {
    DEFAULT,
    PLACEHOLDER,
    OTHER
  }

  /**
   * One item.
   *
   * @param column the name before the equals sign; empty in a row of values
   */
  public record Item(String column, Form form, RawText expression) {}

  private record Cut(String column, String expression, int arguments) {}

  /** The values of a row for so many columns. */
  public static List<Item> values(String sql, int arguments, int columns) {
    return items(
        sql,
        arguments,
        false,
        names -> {
          if (names.size() != columns) {
            throw new IllegalArgumentException(
                "The SQL has " + names.size() + " values for " + columns + " columns: " + sql);
          }
        });
  }

  /** The assignments of a SET list. The check throws for a name that is not a column's. */
  public static List<Item> assignments(String sql, int arguments, Consumer<String> check) {
    return items(sql, arguments, true, names -> names.forEach(check));
  }

  private static List<Item> items(
      String sql, int arguments, boolean named, Consumer<List<String>> check) {
    RawText whole = RawText.of(sql, arguments);
    Map<Lexer, List<Cut>> sensible = new EnumMap<>(Lexer.class);
    List<IllegalArgumentException> objections = new ArrayList<>();
    for (Lexer lexer : Lexer.ALL) {
      if (whole.fitting().contains(whole.reading(lexer))) {
        try {
          List<Cut> cuts = cut(whole.reading(lexer), named);
          check.accept(cuts.stream().map(Cut::column).toList());
          sensible.put(lexer, cuts);
        } catch (IllegalArgumentException e) {
          objections.add(e);
        }
      }
    }
    List<Cut> chosen = sensible.values().stream().findFirst().orElseThrow(() -> objections.get(0));
    Set<Lexer> dissenting = EnumSet.noneOf(Lexer.class);
    sensible.forEach(
        (lexer, cuts) -> {
          if (!cuts.equals(chosen)) {
            dissenting.add(lexer);
          }
        });
    List<Item> items = new ArrayList<>();
    for (Cut cut : chosen) {
      RawText expression = new RawText(cut.expression(), cut.arguments(), dissenting);
      items.add(new Item(cut.column(), form(expression, dissenting.isEmpty()), expression));
    }
    return items;
  }

  private static List<Cut> cut(Tokens list, boolean named) {
    List<Cut> cuts = new ArrayList<>();
    for (int first = 0; first <= list.size(); ) {
      int comma = list.find(",", first);
      String column = named ? list.name(first) : "";
      if (column == null || (named && !list.is(first + 1, "="))) {
        throw new IllegalArgumentException(
            "Each item of a SET list is a column's name, = and an expression: " + list.sql());
      }
      int from = named ? first + 2 : first;
      Tokens expression = list.slice(from, comma);
      int start = from == 0 ? 0 : list.list().get(from - 1).end();
      int end = comma == list.size() ? list.sql().length() : list.list().get(comma).start();
      cuts.add(
          new Cut(
              column,
              list.sql().substring(start, end).strip(),
              expression.count(TokenType.PLACEHOLDER)));
      first = comma + 1;
    }
    return cuts;
  }

  private static Form form(RawText expression, boolean undisputed) {
    // No operator can follow DEFAULT, so whatever does is a comment.
    if (expression.fitting().stream().anyMatch(only -> only.size() == 1 && only.is(0, "DEFAULT"))) {
      return Form.DEFAULT;
    }
    // Only an item that is written as raw SQL can refuse a database.
    return undisputed
            && expression.fitting().stream()
                .allMatch(only -> only.size() == 1 && only.is(0, TokenType.PLACEHOLDER))
        ? Form.PLACEHOLDER
        : Form.OTHER;
  }
}
