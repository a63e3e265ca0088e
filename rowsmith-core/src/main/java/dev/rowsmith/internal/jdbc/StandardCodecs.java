package dev.rowsmith.internal.jdbc;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.value.JsonArrays;
import dev.rowsmith.internal.value.Texts;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Codecs that use JDBC as its specification has it. */
public final class StandardCodecs {
  private StandardCodecs() {}

  public static Codec of(TypeModel<?> type) {
    Kind kind = type.kind();
    return switch (kind) {
      case BOOLEAN ->
          new Codec(
              Types.BOOLEAN,
              (s, i, v) -> s.setBoolean(i, (Boolean) v),
              (r, i) -> unlessNull(r.getBoolean(i), r));
      case SHORT ->
          new Codec(
              Types.SMALLINT,
              (s, i, v) -> s.setShort(i, (Short) v),
              (r, i) -> unlessNull(r.getShort(i), r));
      case INT ->
          new Codec(
              Types.INTEGER,
              (s, i, v) -> s.setInt(i, (Integer) v),
              (r, i) -> unlessNull(r.getInt(i), r));
      case LONG ->
          new Codec(
              Types.BIGINT,
              (s, i, v) -> s.setLong(i, (Long) v),
              (r, i) -> unlessNull(r.getLong(i), r));
      case FLOAT ->
          new Codec(
              Types.REAL,
              (s, i, v) -> s.setFloat(i, (Float) v),
              (r, i) -> unlessNull(r.getFloat(i), r));
      case DOUBLE ->
          new Codec(
              Types.DOUBLE,
              (s, i, v) -> s.setDouble(i, (Double) v),
              (r, i) -> unlessNull(r.getDouble(i), r));
      case DECIMAL ->
          new Codec(
              Types.DECIMAL,
              (s, i, v) -> s.setBigDecimal(i, (BigDecimal) v),
              ResultSet::getBigDecimal);
      case TEXT ->
          new Codec(Types.VARCHAR, (s, i, v) -> s.setString(i, (String) v), ResultSet::getString);
      case BYTES ->
          new Codec(Types.VARBINARY, (s, i, v) -> s.setBytes(i, (byte[]) v), ResultSet::getBytes);
      case UUID, JSON, DATE, TIME, DATE_TIME, INSTANT ->
          asText(v -> Texts.format(kind, v), text -> Texts.parse(kind, text));
      case ARRAY -> {
        Kind element = type.elementType().kind();
        yield asText(v -> JsonArrays.format(element, v), text -> JsonArrays.parse(element, text));
      }
    };
  }

  public static Codec asText(Function<Object, String> format, Function<String, Object> parse) {
    return new Codec(
        Types.VARCHAR,
        (s, i, v) -> s.setString(i, format.apply(v)),
        (r, i) -> {
          String text = r.getString(i);
          return text == null ? null : parse.apply(text);
        });
  }

  private static @Nullable Object unlessNull(Object value, ResultSet rows) throws SQLException {
    return rows.wasNull() ? null : value;
  }
}
