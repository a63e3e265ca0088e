package dev.rowsmith.internal.model;

import dev.rowsmith.mapping.Converter;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in types that are stored as another. */
public final class BuiltInTypes {
  private BuiltInTypes() {}

  public static TypeModel<Byte> smallByte() {
    return TypeModel.<Short>of(Kind.SHORT)
        .storing(
            Byte.class,
            Converter.<Byte, Short>of(
                Byte::shortValue,
                stored -> {
                  if (stored.byteValue() != stored) {
                    throw new BadValue("is out of range for a byte");
                  }
                  return stored.byteValue();
                }));
  }

  public static TypeModel<Character> character() {
    return TypeModel.<String>of(Kind.TEXT)
        .length(1)
        .storing(
            Character.class,
            Converter.<Character, String>of(
                String::valueOf,
                stored -> {
                  if (stored.length() != 1) {
                    throw new BadValue("is not a single character");
                  }
                  return stored.charAt(0);
                }));
  }

  public static TypeModel<OffsetDateTime> offsetDateTime() {
    return TypeModel.<Instant>of(Kind.INSTANT)
        .storing(
            OffsetDateTime.class,
            Converter.of(OffsetDateTime::toInstant, stored -> stored.atOffset(ZoneOffset.UTC)));
  }

  public static TypeModel<int[]> intArray() {
    return TypeModel.<Integer>of(Kind.INT)
        .list()
        .storing(
            int[].class,
            Converter.<int[], List<Integer>>of(
                array -> IntStream.of(array).boxed().toList(),
                list -> withoutNulls(list).mapToInt(n -> n).toArray()));
  }

  public static TypeModel<long[]> longArray() {
    return TypeModel.<Long>of(Kind.LONG)
        .list()
        .storing(
            long[].class,
            Converter.<long[], List<Long>>of(
                array -> LongStream.of(array).boxed().toList(),
                list -> withoutNulls(list).mapToLong(n -> n).toArray()));
  }

  public static TypeModel<double[]> doubleArray() {
    return TypeModel.<Double>of(Kind.DOUBLE)
        .list()
        .storing(
            double[].class,
            Converter.<double[], List<Double>>of(
                array -> Arrays.stream(array).boxed().toList(),
                list -> withoutNulls(list).mapToDouble(n -> n).toArray()));
  }

  private static <T> Stream<T> withoutNulls(List<T> list) {
    if (list.contains(null)) {
      throw new BadValue("has a null element, which an array of primitives cannot hold");
    }
    return list.stream();
  }

  public static <T extends Enum<T>> TypeModel<T> enumeration(
      Class<T> type, @Nullable String nativeName) {
    Map<String, T> constants =
        Map.copyOf(
            EnumSet.allOf(type).stream()
                .collect(Collectors.toMap(Enum::name, constant -> constant)));
    List<String> labels = EnumSet.allOf(type).stream().map(Enum::name).toList();
    EnumType enumType =
        nativeName == null
            ? null
            : new EnumType(new QualifiedName(null, Names.checked(nativeName)), labels);
    return new TypeModel<String>(Kind.TEXT, String.class, Limits.UNLIMITED, null, null, enumType)
        .storing(
            type,
            Converter.<T, String>of(
                Enum::name,
                name -> {
                  T constant = constants.get(name);
                  if (constant == null) {
                    throw new BadValue(
                        "is not one of " + type.getSimpleName() + "'s constants " + labels);
                  }
                  return constant;
                }));
  }

  /** The type of a value that stands in an expression by itself. */
  public static TypeModel<?> forValue(Object value) {
    if (value instanceof Enum<?> constant) {
      return enumeration(constant.getDeclaringClass(), null);
    }
    for (Kind kind : Kind.values()) {
      if (kind != Kind.ARRAY && kind.storedType().isInstance(value)) {
        return TypeModel.of(kind);
      }
    }
    return Stream.<TypeModel<?>>of(
            offsetDateTime(), smallByte(), character(), intArray(), longArray(), doubleArray())
        .filter(type -> type.javaType().isInstance(value))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Cannot tell how to store a "
                        + value.getClass().getName()
                        + ". Give its type: value(x, dataType)."));
  }
}
