package dev.rowsmith.internal.value;

import dev.rowsmith.internal.json.JsonWriter;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.table.Json;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/** Converts untyped input, as a JSON parser gives it, to a type's stored form. */
public final class Coercions {
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private Coercions() {}

  public static Object toStored(TypeModel<?> type, Object value) {
    // The elements of a list, and so of a generic type that is stored as JSON, have no run-time
    // type to trust.
    boolean parsed =
        (value instanceof List && type.kind() == Kind.ARRAY)
            || ((value instanceof List || value instanceof Map) && type.kind() == Kind.JSON);
    if (!parsed && type.javaType().isInstance(value)) {
      return type.toStored(value);
    }
    Object stored = asKind(type, value);
    // What the Java type could not read back, such as an unknown enum name, must not be stored.
    return type.toStored(type.fromStored(stored));
  }

  private static Object asKind(TypeModel<?> type, Object value) {
    Kind kind = type.kind();
    if (kind == Kind.ARRAY && value instanceof List) {
      return TypeModel.mapElements(value, element -> toStored(type.elementType(), element));
    }
    if (kind.storedType().isInstance(value)) {
      return value;
    }
    if (kind == Kind.JSON) {
      return Json.of(JsonWriter.write(value));
    }
    if (kind.isNumber() && value instanceof Number number) {
      // A parser reads 0.1 as a double, but the digits are what was meant.
      boolean digits = kind == Kind.FLOAT && number instanceof Double real && Double.isFinite(real);
      return Numbers.convert(digits ? Numbers.decimal(number) : number, kind);
    }
    if (kind == Kind.INSTANT && value instanceof OffsetDateTime time) {
      return time.toInstant();
    }
    if (kind == Kind.UUID && value instanceof String text) {
      return uuid(text);
    }
    if (kind.isTemporal() && value instanceof String text) {
      return temporal(kind, text);
    }
    throw new BadValue(
        "is of type " + value.getClass().getSimpleName() + ", and the column takes " + type);
  }

  /** Unlike {@link UUID#fromString}, refuses short groups. */
  public static UUID uuid(String text) {
    if (!UUID_TEXT.matcher(text).matches()) {
      throw new BadValue("is not a UUID");
    }
    return UUID.fromString(text);
  }

  private static Object temporal(Kind kind, String text) {
    try {
      return switch (kind) {
        case DATE -> LocalDate.parse(text);
        case TIME -> LocalTime.parse(text);
        case DATE_TIME -> LocalDateTime.parse(text);
        default -> OffsetDateTime.parse(text).toInstant();
      };
    } catch (DateTimeParseException e) {
      String example =
          switch (kind) {
            case DATE -> "date, such as 2024-05-31";
            case TIME -> "time, such as 13:45:00";
            case DATE_TIME -> "date and time without an offset, such as 2024-05-31T13:45:00";
            default -> "date and time with an offset, such as 2024-05-31T13:45:00Z";
          };
      throw new BadValue("is not an ISO " + example);
    }
  }
}
