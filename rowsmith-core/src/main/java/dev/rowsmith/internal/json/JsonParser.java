package dev.rowsmith.internal.json;

import dev.rowsmith.internal.model.BadValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON text, strictly as RFC 8259 has it, into maps, lists, strings, decimals and booleans.
 */
public final class JsonParser {
  /** Well within the stack of a default thread, and SQLite's own limit. */
  static final int MAX_DEPTH = 1000;

  private final String text;
  private final boolean build;
  private final UnaryOperator<BigDecimal> numbers;
  private int at;

  private JsonParser(String text, boolean build, UnaryOperator<BigDecimal> numbers) {
    this.numbers = numbers;
    this.text = text;
    this.build = build;
  }

  /** Throws {@link BadValue} unless the text is JSON. */
  public static void check(String text) {
    var unused = new JsonParser(text, false, UnaryOperator.identity()).document();
  }

  /** A value that is equal for documents that mean the same. Numbers lose their trailing zeros. */
  public static @Nullable Object meaning(String text) {
    return new JsonParser(text, true, BigDecimal::stripTrailingZeros).document();
  }

  /** The document's value, whose maps and lists can be changed. Numbers keep their digits. */
  public static @Nullable Object parse(String text) {
    return new JsonParser(text, true, UnaryOperator.identity()).document();
  }

  private @Nullable Object document() {
    Object value = value(0);
    skipSpace();
    if (at < text.length()) {
      throw malformed();
    }
    return value;
  }

  private @Nullable Object value(int depth) {
    if (depth > MAX_DEPTH) {
      throw new BadValue("is JSON nested more than " + MAX_DEPTH + " deep");
    }
    skipSpace();
    return switch (peek()) {
      case '{' -> object(depth);
      case '[' -> array(depth);
      case '"' -> string();
      case 't' -> word("true", true);
      case 'f' -> word("false", false);
      case 'n' -> word("null", null);
      default -> number();
    };
  }

  private Map<String, @Nullable Object> object(int depth) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    at++;
    if (takeToken('}')) {
      return members;
    }
    do {
      skipSpace();
      String key = string();
      require(takeToken(':'));
      Object value = value(depth + 1);
      if (build) {
        members.put(key, value);
      }
    } while (takeToken(','));
    require(takeToken('}'));
    return members;
  }

  private List<@Nullable Object> array(int depth) {
    List<@Nullable Object> elements = new ArrayList<>();
    at++;
    if (takeToken(']')) {
      return elements;
    }
    do {
      Object value = value(depth + 1);
      if (build) {
        elements.add(value);
      }
    } while (takeToken(','));
    require(takeToken(']'));
    return elements;
  }

  private String string() {
    require(take('"'));
    StringBuilder result = build ? new StringBuilder() : null;
    while (!take('"')) {
      char c = peek();
      require(c >= ' ');
      at++;
      char decoded = c == '\\' ? escape() : c;
      if (result != null) {
        result.append(decoded);
      }
    }
    return result == null ? "" : result.toString();
  }

  private char escape() {
    if (take('u')) {
      int code = 0;
      for (int i = 0; i < 4; i++) {
        require(HexFormat.isHexDigit(peek()));
        code = code * 16 + HexFormat.fromHexDigit(text.charAt(at++));
      }
      return (char) code;
    }
    int which = "\"\\/bfnrt".indexOf(peek());
    require(which >= 0);
    at++;
    return "\"\\/\b\f\n\r\t".charAt(which);
  }

  private @Nullable Object number() {
    int start = at;
    take('-');
    if (!take('0')) {
      digits();
    }
    if (take('.')) {
      digits();
    }
    if (take('e') || take('E')) {
      if (!take('+')) {
        take('-');
      }
      int exponent = at;
      digits();
      // A longer exponent is past what BigDecimal, or any of the databases, can hold.
      require(at - exponent <= 9);
    }
    return build ? numbers.apply(new BigDecimal(text.substring(start, at))) : null;
  }

  private void digits() {
    int start = at;
    while (peek() >= '0' && peek() <= '9') {
      at++;
    }
    require(at > start);
  }

  private @Nullable Object word(String word, @Nullable Object value) {
    require(text.startsWith(word, at));
    at += word.length();
    return value;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private boolean take(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private boolean takeToken(char expected) {
    skipSpace();
    return take(expected);
  }

  private void skipSpace() {
    while (peek() == ' ' || peek() == '\n' || peek() == '\t' || peek() == '\r') {
      at++;
    }
  }

  private void require(boolean valid) {
    if (!valid) {
      throw malformed();
    }
  }

  private BadValue malformed() {
    return new BadValue("is not valid JSON at offset " + at);
  }
}
