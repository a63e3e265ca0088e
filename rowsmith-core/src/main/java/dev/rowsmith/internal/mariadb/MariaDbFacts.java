package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.catalog.ColumnFacts;
import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.value.Fit;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A MariaDB table. Its columns are keyed in lower case. */
record MariaDbFacts(
    Map<String, String> declaredTypes,
    Map<String, String> defaults,
    Map<String, String> collations,
    Set<String> checkedJson,
    boolean emptyIsNull,
    boolean sendsTextAsBytes,
    boolean sendsBulk,
    boolean mayRerunStatements,
    @Nullable ColumnModel innoDbKey,
    @Nullable String altersRows,
    @Nullable String cannotUndo,
    @Nullable Counter counter,
    long maxStatementBytes)
    implements TableFacts {
  private static final Pattern DECLARED = Pattern.compile("(\\w+)(?:\\((\\d+)(?:,(\\d+))?\\))?");

  static String key(String column) {
    return column.toLowerCase(Locale.ROOT);
  }

  @Override
  public @Nullable ColumnFacts column(ColumnModel column) {
    String declared = declaredTypes.get(key(column.name()));
    if (declared == null) {
      return null;
    }
    Matcher parts = DECLARED.matcher(declared);
    if (!parts.lookingAt()) {
      return null;
    }
    int size = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    int scale = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    String name = parts.group(1);
    TypeModel<?> type = type(name, size, scale, column.kind());
    Fit check = MariaDbChecks.of(name, size, declared, column.kind());
    if (column.kind() == Kind.FLOAT || column.kind() == Kind.DOUBLE) {
      check = MariaDbFacts::finite;
    } else if (column.kind() == Kind.DECIMAL
        && name.equals("bigint")
        && declared.contains("unsigned")) {
      // Its upper half is beyond a long.
      type = TypeModel.of(Kind.DECIMAL);
      check = MariaDbFacts::unsignedBigint;
    } else if (type != null
        && type.limits().equals(MariaDbDdl.WIDEST_DECIMAL)
        && column.type().limits().scale() == Limits.NONE) {
      // This scale stands in for "any", so rounding to it is not what the mapping asked for.
      type = type.withLimits(Limits.UNLIMITED);
      check = MariaDbFacts::withinWidestDecimal;
    }
    if (column.kind() == Kind.JSON && name.equals("json")) {
      check = JsonLimits.MYSQL;
    } else if (checkedJson.contains(key(column.name()))) {
      check = JsonLimits.MARIADB;
    }
    String collation = collation(column);
    if (sendsTextAsBytes && collation != null && !collation.matches("utf8(mb[34])?_.*")) {
      check = check.andThen(stored -> MariaDbChecks.sameAsBytes(stored, collation));
    }
    if (emptyIsNull && (column.kind() == Kind.TEXT || column.kind() == Kind.BYTES)) {
      check = check.andThen(MariaDbFacts::notEmpty);
    }
    boolean faithful =
        column.kind() == Kind.UUID
            || !(name.equals("char") || name.equals("binary") || name.equals("float"));
    String objection =
        column.kind() == Kind.UUID && name.endsWith("binary") && size == 16
            ? "is a UUID, but its column holds 16 bytes, as Hibernate's does on MySQL. Make the column CHAR(36), or give the attribute a converter to byte[]"
            : null;
    return new ColumnFacts(type, check, defaults.get(key(column.name())), faithful, objection);
  }

  /** Null for a column that holds no text. */
  @Nullable String collation(ColumnModel column) {
    return collations.get(key(column.name()));
  }

  @Override
  public boolean comparesLoosely(ColumnModel column) {
    String collation = collation(column);
    return collation != null && !collation.endsWith("_bin");
  }

  private static @Nullable TypeModel<?> type(String name, int size, int scale, Kind mapped) {
    return switch (name) {
      // The server checks the range.
      case "tinyint", "smallint", "mediumint", "int", "bigint" ->
          TypeModel.of(mapped.isInteger() || mapped == Kind.BOOLEAN ? mapped : Kind.LONG);
      case "float" -> TypeModel.of(Kind.FLOAT);
      case "double" -> TypeModel.of(mapped == Kind.FLOAT ? mapped : Kind.DOUBLE);
      case "decimal" -> TypeModel.of(Kind.DECIMAL).withLimits(Limits.ofDecimal(size, scale));
      case "char", "varchar" ->
          mapped == Kind.UUID && size >= 36
              ? TypeModel.of(mapped)
              : TypeModel.of(Kind.TEXT).withLimits(Limits.ofLength(size));
      case "tinytext", "text", "mediumtext", "longtext" -> TypeModel.of(Kind.TEXT);
      case "binary", "varbinary" -> TypeModel.of(Kind.BYTES).withLimits(Limits.ofLength(size));
      case "tinyblob", "blob", "mediumblob", "longblob" -> TypeModel.of(Kind.BYTES);
      case "uuid" -> TypeModel.of(Kind.UUID);
      case "date" -> TypeModel.of(Kind.DATE);
      case "time" -> TypeModel.of(Kind.TIME).withLimits(Limits.ofTime(size));
      case "datetime", "timestamp" ->
          TypeModel.of(mapped == Kind.INSTANT ? mapped : Kind.DATE_TIME)
              .withLimits(Limits.ofTime(size));
      default -> null;
    };
  }

  /** The server reads values under the session's mode, whatever the statement's own is. */
  private static Object notEmpty(Object stored) {
    if ("".equals(stored) || (stored instanceof byte[] bytes && bytes.length == 0)) {
      throw new BadValue("is empty, which the sql_mode EMPTY_STRING_IS_NULL would turn into NULL");
    }
    return stored;
  }

  private static Object finite(Object stored) {
    if ((stored instanceof Double || stored instanceof Float)
        && !Double.isFinite(((Number) stored).doubleValue())) {
      throw new BadValue("is NaN or infinite, which the server cannot store");
    }
    return stored;
  }

  /** The server would round a fraction. */
  private static Object unsignedBigint(Object stored) {
    BigDecimal value = ((BigDecimal) stored).stripTrailingZeros();
    if (value.scale() > 0) {
      throw new BadValue("is not a whole number");
    }
    if (value.signum() < 0 || value.toBigInteger().bitLength() > Long.SIZE) {
      throw new BadValue("is out of range for BIGINT UNSIGNED");
    }
    return new BigDecimal(value.toBigInteger());
  }

  private static Object withinWidestDecimal(Object stored) {
    BigDecimal value = (BigDecimal) stored;
    if (((BigDecimal) Fit.to(Kind.DECIMAL, MariaDbDdl.WIDEST_DECIMAL).apply(value)).compareTo(value)
        != 0) {
      throw new BadValue(
          "has more than the 30 digits after the point that the server keeps. To round it, declare a precision");
    }
    return value;
  }
}
