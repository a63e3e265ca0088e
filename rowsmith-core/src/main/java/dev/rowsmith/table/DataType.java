package dev.rowsmith.table;

import dev.rowsmith.internal.model.BuiltInTypes;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.mapping.Converter;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A Java type together with how it is stored. The annotation processor picks these for mapped
 * attributes; you need them for tables declared at run time and for raw SQL.
 *
 * <pre>{@code
 * DataType<String> name = DataType.STRING.length(30);
 * DataType<Email> email = DataType.STRING.convert(Email.class, Converter.of(Email::text, Email::new));
 * }</pre>
 *
 * @param <T> the Java type
 */
public sealed interface DataType<T> permits TypeModel {
  DataType<Boolean> BOOLEAN = TypeModel.of(Kind.BOOLEAN);
  DataType<Byte> BYTE = BuiltInTypes.smallByte();
  DataType<Short> SHORT = TypeModel.of(Kind.SHORT);
  DataType<Integer> INT = TypeModel.of(Kind.INT);
  DataType<Long> LONG = TypeModel.of(Kind.LONG);
  DataType<Float> FLOAT = TypeModel.of(Kind.FLOAT);
  DataType<Double> DOUBLE = TypeModel.of(Kind.DOUBLE);
  DataType<BigDecimal> DECIMAL = TypeModel.of(Kind.DECIMAL);
  DataType<Character> CHAR = BuiltInTypes.character();
  DataType<String> STRING = TypeModel.of(Kind.TEXT);
  DataType<byte[]> BYTES = TypeModel.of(Kind.BYTES);
  DataType<java.util.UUID> UUID = TypeModel.of(Kind.UUID);
  DataType<LocalDate> LOCAL_DATE = TypeModel.of(Kind.DATE);
  DataType<LocalTime> LOCAL_TIME = TypeModel.of(Kind.TIME);
  DataType<LocalDateTime> LOCAL_DATE_TIME = TypeModel.of(Kind.DATE_TIME);
  DataType<Instant> INSTANT = TypeModel.of(Kind.INSTANT);

  /** Stores the instant, and reads it back with the offset UTC. */
  DataType<OffsetDateTime> OFFSET_DATE_TIME = BuiltInTypes.offsetDateTime();

  DataType<Json> JSON = TypeModel.of(Kind.JSON);
  DataType<int[]> INT_ARRAY = BuiltInTypes.intArray();
  DataType<long[]> LONG_ARRAY = BuiltInTypes.longArray();
  DataType<double[]> DOUBLE_ARRAY = BuiltInTypes.doubleArray();

  /** An enum, stored as the name of its constant. */
  static <T extends Enum<T>> DataType<T> enumText(Class<T> type) {
    return BuiltInTypes.enumeration(type, null);
  }

  /** An enum, stored in the named enum type on PostgreSQL and as text elsewhere. */
  static <T extends Enum<T>> DataType<T> nativeEnum(Class<T> type, String typeName) {
    return BuiltInTypes.enumeration(type, typeName);
  }

  /** Limits text to so many characters (code points), or binary data to so many bytes. */
  DataType<T> length(int length);

  /** Gives a decimal its total digits (1 to 65), and its digits after the point (0 to 30). */
  DataType<T> precision(int digits, int scale);

  /** Gives a time its fractional digits, 0 to 6. The default is 6. */
  DataType<T> precision(int fractionalDigits);

  /** A type of yours, stored as this one. */
  <U> DataType<U> convert(Class<? super U> javaType, Converter<U, T> converter);

  /** An array of this type, as a list. Its elements may be null. */
  DataType<List<T>> list();

  /**
   * An array of this type: {@code DataType.STRING.array(String[]::new)}. Its elements may be null.
   */
  DataType<T[]> array(IntFunction<T[]> constructor);
}
