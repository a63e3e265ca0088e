package dev.rowsmith.internal.value;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;

/**
 * Makes a stored value fit a column: returns it, rounded if need be, or throws {@link BadValue}.
 */
@FunctionalInterface
public interface Fit {
  /** For a column that takes every value of its kind. */
  Fit ANY = value -> value;

  Object apply(Object stored);

  default Fit andThen(Fit next) {
    if (this == ANY || next == ANY) {
      return this == ANY ? next : this;
    }
    return value -> next.apply(apply(value));
  }

  /** A stored value as a type rounds it. One that the type refuses is left as it is. */
  static Object rounded(TypeModel<?> type, Object stored) {
    Kind kind = type.kind();
    if (kind == Kind.ARRAY) {
      return TypeModel.mapElements(stored, element -> rounded(type.elementType(), element));
    }
    try {
      return kind == Kind.DECIMAL || kind.hasTimeOfDay()
          ? to(kind, type.limits()).apply(stored)
          : stored;
    } catch (BadValue e) {
      return stored;
    }
  }

  /** The checks and the rounding that are the same on every database. */
  static Fit to(Kind kind, Limits limits) {
    return switch (kind) {
      case TEXT -> value -> Fits.text((String) value, limits.length());
      case JSON -> value -> Fits.json((Json) value, limits.length());
      case BYTES -> value -> Fits.bytes((byte[]) value, limits.length());
      case DECIMAL -> value -> Fits.decimal((BigDecimal) value, limits);
      case DATE, TIME, DATE_TIME, INSTANT -> value -> Times.fit(value, limits.scale());
      default -> ANY;
    };
  }
}
