package dev.rowsmith.processor.internal.read;

import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;

/** Says what to use in place of a type that cannot be stored. */
final class Alternatives {
  private static final String CONVERT = "add @Convert with a Converter to a built-in type.";

  private Alternatives() {}

  static String to(Context context, Field field) {
    TypeMirror type = field.type();
    if (type instanceof ArrayType array && array.getComponentType().getKind().isPrimitive()) {
      return "Use "
          + TypeNames.brief(context.boxed(array.getComponentType()))
          + "[], or "
          + CONVERT;
    }
    TypeElement element = context.classOf(type);
    String name = element == null ? "" : element.getQualifiedName().toString();
    if (element != null && context.annotations(element, field.site()).has("Entity")) {
      return "Store its key, with @References(" + element.getSimpleName() + ".class).";
    }
    if (element != null && !name.startsWith("java.") && !element.getKind().isInterface()) {
      return "Add @Embedded to give each of its attributes a column, or " + CONVERT;
    }
    return switch (name) {
          case "", "java.util.List" -> "Use one dimension of a built-in type or an enum, or ";
          case "java.util.Set", "java.util.Collection", "java.util.ArrayList" -> "Use List, or ";
          case "java.util.Optional" -> "Use the value's own type with @Nullable, or ";
          case "java.util.Date", "java.util.Calendar", "java.sql.Timestamp" -> "Use Instant, or ";
          case "java.sql.Date" -> "Use LocalDate, or ";
          case "java.sql.Time" -> "Use LocalTime, or ";
          case "java.time.ZonedDateTime" -> "Use OffsetDateTime, or ";
          case "java.math.BigInteger" -> "Use BigDecimal, or ";
          case "java.util.Map" -> "Use Json, or ";
          default -> "Use another type, or ";
        }
        + CONVERT;
  }
}
