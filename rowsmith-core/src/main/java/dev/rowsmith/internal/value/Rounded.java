package dev.rowsmith.internal.value;

import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.mapping.Converter;
import org.jspecify.annotations.Nullable;

/**
 * Marks the type of one time that was rounded to be sent, and keeps the time as it was given. An
 * expression that holds the time may be compared later, and must then be compared exactly. The
 * marked type converts as the plain one does.
 */
public record Rounded(TypeModel<?> plain, Object exact) implements Converter<Object, Object> {
  /** The type for a time that was rounded from this stored value. */
  public static TypeModel<?> from(Object exact, TypeModel<?> type) {
    return new TypeModel<>(
        type.kind(), type.javaType(), type.limits(), new Rounded(type, exact), null, null);
  }

  /** The time as it was given; null if the type is not that of a rounded time. */
  public static @Nullable Object exactTime(TypeModel<?> type) {
    return type.converter() instanceof Rounded rounded ? rounded.exact : null;
  }

  /** The type without any mark, for another value. */
  public static TypeModel<?> unmarked(TypeModel<?> type) {
    return type.converter() instanceof Rounded rounded ? rounded.plain : type;
  }

  @Override
  public Object toStored(Object value) {
    return plain.toStored(value);
  }

  @Override
  public Object fromStored(Object stored) {
    return plain.fromStored(stored);
  }
}
