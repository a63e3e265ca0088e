package dev.rowsmith.benchmarks.workload;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A column, for code that handles all of them alike. */
public record Field(String name, Kind kind) {
  /** The Java type of its values. */
  public enum Kind {
    TEXT,
    INT,
    LONG,
    DOUBLE,
    BOOLEAN,
    UUID,
    DECIMAL,
    DATE,
    INSTANT,
    JSON
  }

  private static final DateTimeFormatter SQLITE_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  public static Field named(String name) {
    return new Field(
        name,
        switch (name) {
          case "quantity", "score" -> Kind.INT;
          case "id", "stamp" -> Kind.LONG;
          case "price", "weight" -> Kind.DOUBLE;
          case "active" -> Kind.BOOLEAN;
          case "token", "parent" -> Kind.UUID;
          case "amount", "discount" -> Kind.DECIMAL;
          case "born" -> Kind.DATE;
          case "created", "seen" -> Kind.INSTANT;
          case "extras" -> Kind.JSON;
          default -> Kind.TEXT;
        });
  }

  /** Its placeholder in a statement. */
  public String placeholder(Engine engine) {
    return kind == Kind.JSON && engine == Engine.POSTGRESQL ? "CAST(? AS jsonb)" : "?";
  }

  /** A value as the database's driver takes it. */
  public @Nullable Object bound(@Nullable Object value, Engine engine) {
    if (value == null) {
      return null;
    }
    return switch (kind) {
      case JSON -> ((Json) value).text();
      case UUID -> engine == Engine.POSTGRESQL ? value : value.toString();
      case DATE -> engine == Engine.SQLITE ? value.toString() : value;
      case INSTANT ->
          switch (engine) {
            case POSTGRESQL -> ((Instant) value).atOffset(ZoneOffset.UTC);
            case MARIADB, MYSQL -> LocalDateTime.ofInstant((Instant) value, ZoneOffset.UTC);
            case SQLITE -> SQLITE_TIME.format((Instant) value);
          };
      default -> value;
    };
  }

  /** The JDBC type of what {@link #bound} gives. */
  public int sqlType(Engine engine) {
    return switch (kind) {
      case TEXT, JSON -> Types.VARCHAR;
      case INT -> Types.INTEGER;
      case LONG -> Types.BIGINT;
      case DOUBLE -> Types.DOUBLE;
      case BOOLEAN -> Types.BOOLEAN;
      case DECIMAL -> Types.NUMERIC;
      case UUID -> engine == Engine.POSTGRESQL ? Types.OTHER : Types.VARCHAR;
      case DATE -> engine == Engine.SQLITE ? Types.VARCHAR : Types.DATE;
      case INSTANT ->
          switch (engine) {
            case POSTGRESQL -> Types.TIMESTAMP_WITH_TIMEZONE;
            case MARIADB, MYSQL -> Types.TIMESTAMP;
            case SQLITE -> Types.VARCHAR;
          };
    };
  }

  @Nullable Object read(ResultSet row, int index, Engine engine) throws SQLException {
    if (row.getObject(index) == null) {
      return null;
    }
    return switch (kind) {
      case TEXT -> row.getString(index);
      case INT -> row.getInt(index);
      case LONG -> row.getLong(index);
      case DOUBLE -> row.getDouble(index);
      case BOOLEAN -> row.getBoolean(index);
      case UUID -> UUID.fromString(row.getString(index));
      case DECIMAL -> new BigDecimal(row.getString(index)).setScale(2, RoundingMode.UNNECESSARY);
      case DATE -> LocalDate.parse(row.getString(index));
      case JSON -> Json.of(row.getString(index));
      case INSTANT ->
          switch (engine) {
            case POSTGRESQL -> row.getObject(index, OffsetDateTime.class).toInstant();
            case MARIADB, MYSQL ->
                row.getObject(index, LocalDateTime.class).toInstant(ZoneOffset.UTC);
            case SQLITE -> Instant.parse(row.getString(index).replace(' ', 'T') + "Z");
          };
    };
  }
}
