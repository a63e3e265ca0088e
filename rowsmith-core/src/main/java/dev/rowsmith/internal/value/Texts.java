package dev.rowsmith.internal.value;

import dev.rowsmith.error.DataException;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.function.IntUnaryOperator;

/** The text form of stored values, for databases and routes that have no better one. */
public final class Texts {
  private Texts() {}

  /** The text of any stored value but an array. Bytes are in hexadecimal. */
  public static String format(Kind kind, Object stored) {
    if (kind.isTemporal()) {
      return Times.format(stored);
    }
    return switch (kind) {
      case DECIMAL -> ((BigDecimal) stored).toPlainString();
      case BYTES -> HexFormat.of().formatHex((byte[]) stored);
      default -> stored.toString();
    };
  }

  /** The reverse of {@link #format}. */
  public static Object parse(Kind kind, String text) {
    if (kind.isTemporal()) {
      return Times.parse(kind, text);
    }
    try {
      return switch (kind) {
        case TEXT -> text;
        case UUID -> Coercions.uuid(text);
        case JSON -> Json.of(text);
        case BYTES -> HexFormat.of().parseHex(text);
        case FLOAT -> Float.valueOf(text);
        case DOUBLE -> Double.valueOf(text);
        case SHORT, INT, LONG, DECIMAL -> Numbers.convert(new BigDecimal(text), kind);
        default -> throw unreadable(kind);
      };
    } catch (IllegalArgumentException | DataException e) {
      throw unreadable(kind);
    }
  }

  public static BadValue unreadable(Kind kind) {
    return new BadValue("cannot be read as " + kind.storedType().getSimpleName());
  }

  /** The exact size of text in UTF-8. */
  public static long utf8Length(String text) {
    long bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      bytes += c < 0x80 ? 0 : c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
    }
    return bytes;
  }

  /** Changes each character by itself, as the servers' lower and upper do. */
  public static String mapCharacters(String text, IntUnaryOperator change) {
    int[] changed = text.codePoints().map(change).toArray();
    return new String(changed, 0, changed.length);
  }
}
