package dev.rowsmith.internal.sqlite;

import dev.rowsmith.internal.jdbc.Codec;
import dev.rowsmith.internal.jdbc.StandardCodecs;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.value.Numbers;
import dev.rowsmith.internal.value.Texts;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;

/**
 * Binds and reads SQLite's values. Any column may hold any type, so each read looks at what it got.
 */
final class SqliteCodecs {
  private SqliteCodecs() {}

  static Codec of(TypeModel<?> type) {
    Kind kind = type.kind();
    Codec standard = StandardCodecs.of(type);
    Codec.Reader checked =
        (rows, i) -> {
          Object value = rows.getObject(i);
          return value == null ? null : read(kind, value);
        };
    return switch (kind) {
      // The driver keeps its parameters boxed, so these are handed over as they are.
      case SHORT, INT, LONG, FLOAT, DOUBLE ->
          new Codec(standard.sqlType(), PreparedStatement::setObject, checked);
      case DECIMAL ->
          new Codec(
              Types.DECIMAL,
              SqliteDecimals.isText(type) ? SqliteCodecs::bindDigits : SqliteCodecs::bindNumber,
              checked);
      case BOOLEAN, DATE, DATE_TIME, INSTANT -> standard.reading(checked);
      default -> standard;
    };
  }

  private static void bindDigits(PreparedStatement statement, int index, Object stored)
      throws SQLException {
    statement.setString(index, ((BigDecimal) stored).toPlainString());
  }

  private static void bindNumber(PreparedStatement statement, int index, Object stored)
      throws SQLException {
    statement.setDouble(index, ((BigDecimal) stored).doubleValue());
  }

  private static Object read(Kind kind, Object value) {
    if (value instanceof String text) {
      return Texts.parse(kind, text);
    }
    if (value instanceof Number number) {
      if (kind.isNumber()) {
        return kind == Kind.FLOAT
            ? Float.valueOf(number.floatValue())
            : Numbers.convert(number, kind);
      }
      if (kind == Kind.BOOLEAN) {
        return number.doubleValue() != 0;
      }
    }
    throw Texts.unreadable(kind);
  }
}
