package dev.rowsmith.internal.json;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes what a JSON parser gives (maps, lists, strings, numbers, booleans, null) back as text. */
public final class JsonWriter {
  private final StringBuilder out = new StringBuilder();

  private JsonWriter() {}

  public static String write(@Nullable Object value) {
    JsonWriter writer = new JsonWriter();
    writer.value(value, 0);
    return writer.out.toString();
  }

  private void value(@Nullable Object value, int depth) {
    if (depth > JsonParser.MAX_DEPTH) {
      throw new BadValue("is nested more than " + JsonParser.MAX_DEPTH + " deep");
    }
    if (value == null || value instanceof Boolean || value instanceof Json) {
      out.append(value);
    } else if (value instanceof String text) {
      string(text);
    } else if (value instanceof Number number) {
      if (!(number instanceof BigDecimal || number instanceof BigInteger)
          && !Double.isFinite(number.doubleValue())) {
        throw new BadValue("has NaN or an infinity, which JSON cannot hold");
      }
      out.append(number);
    } else if (value instanceof Map<?, ?> members) {
      object(members, depth);
    } else if (value instanceof List<?> elements) {
      array(elements, depth);
    } else {
      throw new BadValue("has a " + value.getClass().getSimpleName() + ", which is not JSON");
    }
  }

  private void object(Map<?, ?> members, int depth) {
    out.append('{');
    String separator = "";
    for (Map.Entry<?, ?> member : members.entrySet()) {
      if (!(member.getKey() instanceof String key)) {
        throw new BadValue("has a key that is not text, which JSON cannot hold");
      }
      out.append(separator);
      string(key);
      out.append(':');
      value(member.getValue(), depth + 1);
      separator = ",";
    }
    out.append('}');
  }

  private void array(List<?> elements, int depth) {
    out.append('[');
    String separator = "";
    for (Object element : elements) {
      out.append(separator);
      value(element, depth + 1);
      separator = ",";
    }
    out.append(']');
  }

  private void string(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c < ' ') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
