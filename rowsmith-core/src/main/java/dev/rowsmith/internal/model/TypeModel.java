package dev.rowsmith.internal.model;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.mapping.Converter;
import dev.rowsmith.table.DataType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A data type.
 *
 * @param converter between the Java type and the kind's stored form; null if they are the same
 * @param element the elements' type, for an array
 */
public record TypeModel<T>(
    Kind kind,
    Class<?> javaType,
    Limits limits,
    @Nullable Converter<Object, Object> converter,
    @Nullable TypeModel<?> element,
    @Nullable EnumType enumType)
    implements DataType<T> {

  public static <T> TypeModel<T> of(Kind kind) {
    Limits limits = kind.hasTimeOfDay() ? Limits.ofTime(Limits.MICROSECONDS) : Limits.UNLIMITED;
    return new TypeModel<>(kind, kind.storedType(), limits, null, null, null);
  }

  public static <T> TypeModel<T> from(DataType<T> type) {
    return (TypeModel<T>) Objects.requireNonNull(type, "type");
  }

  public Object toStored(Object value) {
    return converter == null ? value : converted(converter::toStored, value);
  }

  public Object fromStored(Object stored) {
    return converter == null ? stored : converted(converter::fromStored, stored);
  }

  private static Object converted(Function<Object, @Nullable Object> conversion, Object value) {
    Object result;
    try {
      result = conversion.apply(value);
    } catch (BadValue e) {
      throw e;
    } catch (RuntimeException e) {
      throw new BadValue("made its converter throw " + e.getClass().getSimpleName(), e);
    }
    if (result == null) {
      throw new BadValue("made its converter return null");
    }
    return result;
  }

  public TypeModel<?> elementType() {
    return Objects.requireNonNull(element, "not an array");
  }

  @Override
  public TypeModel<T> length(int length) {
    require(kind == Kind.TEXT || kind == Kind.BYTES, "Only text and binary types have a length.");
    require(length > 0, "A length must be at least 1.");
    return withLimits(Limits.ofLength(length));
  }

  @Override
  public TypeModel<T> precision(int digits, int scale) {
    require(kind == Kind.DECIMAL, "Only a decimal has digits and a scale.");
    require(digits >= 1 && digits <= 65, "A decimal has 1 to 65 digits.");
    require(
        scale >= 0 && scale <= Math.min(digits, 30),
        "A decimal's scale is from 0 to 30, and at most its digits.");
    return withLimits(Limits.ofDecimal(digits, scale));
  }

  @Override
  public TypeModel<T> precision(int fractionalDigits) {
    require(
        kind.hasTimeOfDay(), "Only a time has fractional digits; for a decimal, give a scale too.");
    require(
        fractionalDigits >= 0 && fractionalDigits <= Limits.MICROSECONDS,
        "A time has 0 to 6 fractional digits.");
    return withLimits(Limits.ofTime(fractionalDigits));
  }

  public TypeModel<T> withLimits(Limits newLimits) {
    return new TypeModel<>(kind, javaType, newLimits, converter, element, enumType);
  }

  /** Puts the enum type, which is declared without a schema, in the table's. */
  TypeModel<T> beside(QualifiedName table) {
    return new TypeModel<>(
        kind,
        javaType,
        limits,
        converter,
        element == null ? null : element.beside(table),
        enumType == null
            ? null
            : new EnumType(table.sibling(enumType.name().name()), enumType.labels()));
  }

  @Override
  public <U> TypeModel<U> convert(Class<? super U> newType, Converter<U, T> outer) {
    TypeModel<U> converted = storing(newType, outer);
    return new TypeModel<>(
        kind,
        newType,
        limits,
        new Users(
            Objects.requireNonNull(converted.converter),
            Lists.append(usersConverters(), outer.getClass())),
        element,
        enumType);
  }

  /** Marks a converter that runs code of the user's. */
  private record Users(Converter<Object, Object> inner, List<Class<?>> classes)
      implements Converter<Object, Object> {
    @Override
    public Object toStored(Object value) {
      return inner.toStored(value);
    }

    @Override
    public Object fromStored(Object stored) {
      return inner.fromStored(stored);
    }
  }

  /** The classes of the user's converters, from the stored form outwards. */
  public List<Class<?>> usersConverters() {
    if (converter instanceof Users users) {
      return users.classes();
    }
    return element == null ? List.of() : element.usersConverters();
  }

  public boolean hasUsersConverter() {
    return converter instanceof Users || (element != null && element.hasUsersConverter());
  }

  /** As {@link #convert}, for a converter of Rowsmith's own. */
  <U> TypeModel<U> storing(Class<? super U> newType, Converter<U, T> outer) {
    Converter<Object, Object> untyped = Unchecked.cast(Objects.requireNonNull(outer, "converter"));
    Converter<Object, Object> chained =
        converter == null
            ? untyped
            : Converter.of(
                value -> toStored(converted(untyped::toStored, value)),
                stored -> untyped.fromStored(fromStored(stored)));
    return new TypeModel<>(kind, newType, limits, chained, element, enumType);
  }

  @Override
  public TypeModel<List<T>> list() {
    require(kind != Kind.ARRAY, "Arrays have one dimension. For nested data, use JSON.");
    Converter<Object, Object> each =
        Converter.of(
            list -> mapElements(list, this::toStored), list -> mapElements(list, this::fromStored));
    return new TypeModel<>(Kind.ARRAY, List.class, Limits.UNLIMITED, each, this, null);
  }

  @Override
  public TypeModel<T[]> array(IntFunction<T[]> constructor) {
    Class<T[]> arrayType = Unchecked.cast(constructor.apply(0).getClass());
    return list()
        .storing(
            arrayType,
            Converter.<T[], List<T>>of(Arrays::asList, list -> list.toArray(constructor)));
  }

  /** Applies a function to the elements of a list that are not null. */
  public static List<@Nullable Object> mapElements(Object list, UnaryOperator<Object> function) {
    List<?> elements = (List<?>) list;
    List<@Nullable Object> mapped = new ArrayList<>(elements.size());
    for (Object element : elements) {
      mapped.add(element == null ? null : function.apply(element));
    }
    return mapped;
  }

  private static void require(boolean valid, String message) {
    if (!valid) {
      throw new MappingException(message, ErrorDetails.NONE, null);
    }
  }

  @Override
  public String toString() {
    return javaType.getSimpleName();
  }
}
