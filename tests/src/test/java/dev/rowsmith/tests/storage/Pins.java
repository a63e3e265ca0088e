package dev.rowsmith.tests.storage;

import dev.rowsmith.table.DataType;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.model.Mood;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Version 1 of the storage format. Databases in use hold these literals, so a line here may be
 * added but never changed.
 */
final class Pins {
  /**
   * The ends of the range, the days that the Julian calendar lacks or adds, and times that some
   * zone skips or has twice.
   */
  private static final List<String> MOMENTS =
      List.of(
          "2024-05-31 13:45:00.25",
          "0001-01-01 00:00:00",
          "1500-03-01 00:00:00.000001",
          "1582-10-10 12:00:00",
          "1883-11-18 12:01:00",
          "1969-12-31 23:59:59.5",
          "2011-12-30 12:00:00",
          "2018-11-04 00:00:00",
          "2024-03-10 02:30:00",
          "2024-10-06 02:15:00",
          "2024-11-03 01:30:00",
          "2024-11-03 04:30:00",
          "9999-12-31 23:59:59.999999");

  private static final String ID = "12345678-9abc-def0-1234-56789abcdef0";
  private static final String JSON_TEXT = "JSON_TEXT";

  static final List<Pin<?>> ALL =
      Stream.of(numbers(), decimals(), texts(), times(), arrays()).flatMap(List::stream).toList();

  private Pins() {}

  private static List<Pin<?>> numbers() {
    return List.of(
        Pin.of("boolean", DataType.BOOLEAN, "boolean", "tinyint(1)", "BOOLEAN")
            .stores(true, "true", "1", "1")
            .stores(false, "false", "0", "0"),
        Pin.of("byte", DataType.BYTE, "smallint", "smallint(6)", "SMALLINT")
            .columnOnMySql("smallint")
            .number(Byte.MIN_VALUE, "-128")
            .number(Byte.MAX_VALUE, "127"),
        Pin.of("short", DataType.SHORT, "smallint", "smallint(6)", "SMALLINT")
            .columnOnMySql("smallint")
            .number(Short.MIN_VALUE, "-32768")
            .number(Short.MAX_VALUE, "32767"),
        Pin.of("int", DataType.INT, "integer", "int(11)", "INT")
            .columnOnMySql("int")
            .number(Integer.MIN_VALUE, "-2147483648")
            .number(Integer.MAX_VALUE, "2147483647"),
        Pin.of("long", DataType.LONG, "bigint", "bigint(20)", "BIGINT")
            .columnOnMySql("bigint")
            .number(Long.MIN_VALUE, "-9223372036854775808")
            .number(Long.MAX_VALUE, "9223372036854775807"),
        Pin.of("float", DataType.FLOAT, "real", "double", "FLOAT")
            .stores(0.1f, "0.1", "0.10000000149011612", "0.10000000149011612")
            .stores(
                -Float.MAX_VALUE,
                "-3.4028235e+38",
                "-3.4028234663852886e38",
                "-3.4028234663852886E38")
            .stores(Float.MIN_VALUE, "1e-45", "1.401298464324817e-45", "1.401298464324817E-45"),
        Pin.of("double", DataType.DOUBLE, "double precision", "double", "DOUBLE")
            .number(0.1, "0.1")
            .stores(42.0, "42", "42", "42.0")
            .stores(
                Double.MAX_VALUE,
                "1.7976931348623157e+308",
                "1.7976931348623157e308",
                "1.7976931348623157E308")
            .stores(Double.MIN_VALUE, "5e-324", "5e-324", "4.9E-324"));
  }

  private static List<Pin<?>> decimals() {
    String widest = "9".repeat(35) + "." + "9".repeat(30);
    String least = "-0." + "0".repeat(29) + "1";
    String zeros = "0".repeat(28);
    return List.of(
        Pin.of("decimal", DataType.DECIMAL, "numeric", "decimal(65,30)", "DECIMAL_TEXT")
            .stores(new BigDecimal("1.5"), "1.5", "1.50" + zeros, "'1.5'")
            .stores(new BigDecimal("100"), "100", "100.00" + zeros, "'100'")
            .text(new BigDecimal(widest), widest)
            .text(new BigDecimal(least), least),
        Pin.of(
                "narrow",
                DataType.DECIMAL.precision(15, 2),
                "numeric(15,2)",
                "decimal(15,2)",
                "DECIMAL(15, 2)")
            .stores(new BigDecimal("1.50"), "1.50", "1.50", "1.5")
            .stores(new BigDecimal("2.00"), "2.00", "2.00", "2")
            .stores(
                new BigDecimal("-9999999999999.99"),
                "-9999999999999.99",
                "-9999999999999.99",
                "-9.99999999999999E12"),
        Pin.of(
                "wide",
                DataType.DECIMAL.precision(16, 2),
                "numeric(16,2)",
                "decimal(16,2)",
                "DECIMAL_TEXT(16, 2)")
            .text(new BigDecimal("1.50"), "1.50")
            .text(new BigDecimal("0.00"), "0.00")
            .text(new BigDecimal("-99999999999999.99"), "-99999999999999.99"));
  }

  private static List<Pin<?>> texts() {
    return List.of(
        Pin.of("char", DataType.CHAR, "character varying(1)", "varchar(1)", "VARCHAR(1)")
            .text('İ', "İ")
            .text(' ', " "),
        Pin.of("string", DataType.STRING, "text", "longtext", "TEXT")
            .text("Iıİi 😀 ' \\ ", "Iıİi 😀 ' \\ ")
            .text("007", "007"),
        Pin.of(
                "bounded",
                DataType.STRING.length(2),
                "character varying(2)",
                "varchar(2)",
                "VARCHAR(2)")
            .text("😀😀", "😀😀"),
        Pin.of(
                "lengthy",
                DataType.STRING.length(1001),
                "character varying(1001)",
                "longtext",
                "VARCHAR(1001)")
            .text("a", "a"),
        Pin.of("bytes", DataType.BYTES, "bytea", "longblob", "BLOB")
            .stores(new byte[] {0, -1}, "\\x00ff", "X'00ff'", "X'00ff'")
            .stores(new byte[] {'\\', '\''}, "\\x5c27", "X'5c27'", "X'5c27'")
            .stores(new byte[0], "\\x", "X''", "X''"),
        Pin.of("digest", DataType.BYTES.length(3), "bytea", "varbinary(3)", "BLOB")
            .stores(new byte[] {1, 0}, "\\x0100", "X'0100'", "X'0100'"),
        Pin.of("uuid", DataType.UUID, "uuid", "char(36)", "UUID_TEXT")
            .text(UUID.fromString(ID), ID)
            .text(new UUID(0, 0), "00000000-0000-0000-0000-000000000000")
            .text(new UUID(-1, -1), "ffffffff-ffff-ffff-ffff-ffffffffffff"),
        Pin.of("enum", DataType.enumText(Mood.class), "text", "varchar(255)", "TEXT")
            .text(Mood.FINE, "FINE"),
        Pin.of("native", DataType.nativeEnum(Mood.class, "mood"), "mood", "varchar(255)", "TEXT")
            .text(Mood.FINE, "FINE"),
        Pin.of("json", DataType.JSON, "jsonb", "longtext", JSON_TEXT)
            .columnOnMySql("json")
            .array(
                Json.of("{\"b\":1.50,\"a\":[]}"),
                "{\"a\": [], \"b\": 1.50}",
                "{\"b\":1.50,\"a\":[]}")
            .storedOnMySql("{\"a\": [], \"b\": 1.5}")
            .text(Json.NULL, "null")
            .text(Json.of("1.0"), "1.0"));
  }

  private static List<Pin<?>> times() {
    var date = Pin.of("date", DataType.LOCAL_DATE, "date", "date", "DATE");
    var time =
        Pin.of("time", DataType.LOCAL_TIME, "time(6) without time zone", "time(6)", "TIME(6)");
    var local =
        Pin.of(
            "local",
            DataType.LOCAL_DATE_TIME,
            "timestamp(6) without time zone",
            "datetime(6)",
            "DATETIME(6)");
    var instant =
        Pin.of(
            "instant",
            DataType.INSTANT,
            "timestamp(6) with time zone",
            "datetime(6)",
            "TIMESTAMP(6)");
    var offset =
        Pin.of(
            "offset",
            DataType.OFFSET_DATE_TIME,
            "timestamp(6) with time zone",
            "datetime(6)",
            "TIMESTAMP(6)");
    for (String text : MOMENTS) {
      String padded = (text + (text.contains(".") ? "" : ".") + "000000").substring(0, 26);
      String clock = text.substring(11);
      date = date.text(local(text).toLocalDate(), text.substring(0, 10));
      time = time.stores(LocalTime.parse(clock), clock, padded.substring(11), Pin.quoted(clock));
      local = local.stores(local(text), text, padded, Pin.quoted(text));
      instant = instant.stores(instant(text), text + "+00", padded, Pin.quoted(text));
      OffsetDateTime inUtc = local(text).atOffset(ZoneOffset.UTC);
      offset = offset.stores(inUtc, text + "+00", padded, Pin.quoted(text));
    }
    String whole = "2024-03-10 02:30:00";
    return List.of(
        date,
        time,
        local,
        instant,
        offset,
        Pin.of(
                "seconds",
                DataType.INSTANT.precision(0),
                "timestamp(0) with time zone",
                "datetime",
                "TIMESTAMP(0)")
            .stores(instant(whole), whole + "+00", whole, Pin.quoted(whole)));
  }

  private static List<Pin<?>> arrays() {
    List<LocalDate> days = MOMENTS.stream().map(text -> local(text).toLocalDate()).toList();
    return List.of(
        array("ints", DataType.INT_ARRAY, "integer[]")
            .array(new int[] {1, -2}, "{1,-2}", "[1,-2]")
            .array(new int[0], "{}", "[]"),
        array("longs", DataType.LONG_ARRAY, "bigint[]")
            .array(new long[] {Long.MIN_VALUE}, "{-9223372036854775808}", "[-9223372036854775808]"),
        array("doubles", DataType.DOUBLE_ARRAY, "double precision[]")
            .array(new double[] {0.1, 1, 1e100}, "{0.1,1,1e+100}", "[0.1,1.0,1.0E100]")
            .array(
                new double[] {Double.NaN, Double.NEGATIVE_INFINITY, -0.0},
                "{NaN,-Infinity,-0}",
                "[\"NaN\",\"-Infinity\",\"-0.0\"]"),
        array("floats", DataType.FLOAT.list(), "real[]")
            .array(List.of(0.1f, Float.MAX_VALUE), "{0.1,3.4028235e+38}", "[0.1,3.4028235E38]"),
        array("flags", DataType.BOOLEAN.list(), "boolean[]")
            .array(Arrays.asList(true, false, null), "{t,f,NULL}", "[true,false,null]"),
        array("prices", DataType.DECIMAL.precision(5, 2).list(), "numeric(5,2)[]")
            .array(List.of(new BigDecimal("1.50")), "{1.50}", "[\"1.50\"]"),
        array("words", DataType.STRING.list(), "text[]")
            .array(Arrays.asList("a", null), "{a,NULL}", "[\"a\",null]")
            .array(
                List.of("", "NULL", "\"\\", "\n", "é/"),
                "{\"\",\"NULL\",\"\\\"\\\\\",\"\n\",é/}",
                "[\"\",\"NULL\",\"\\\"\\\\\",\"\\u000a\",\"é/\"]"),
        array("blobs", DataType.BYTES.list(), "bytea[]")
            .array(List.of(new byte[] {0, -1}), "{\"\\\\x00ff\"}", "[\"00ff\"]"),
        array("uuids", DataType.UUID.list(), "uuid[]")
            .array(List.of(UUID.fromString(ID)), "{" + ID + "}", "[\"" + ID + "\"]"),
        array("moods", DataType.nativeEnum(Mood.class, "mood").list(), "mood[]")
            .array(List.of(Mood.SAD, Mood.FINE), "{SAD,FINE}", "[\"SAD\",\"FINE\"]"),
        array("documents", DataType.JSON.list(), "jsonb[]")
            .array(
                Arrays.asList(Json.NULL, null, Json.of("[1]")),
                "{\"null\",NULL,[1]}",
                "[\"null\",null,\"[1]\"]"),
        array("dates", DataType.LOCAL_DATE.list(), "date[]")
            .array(
                days,
                "{" + moments(text -> text.substring(0, 10)) + "}",
                "[" + moments(text -> '"' + text.substring(0, 10) + '"') + "]"),
        array("clocks", DataType.LOCAL_TIME.list(), "time(6) without time zone[]")
            .array(
                List.of(LocalTime.MIDNIGHT, LocalTime.parse("23:59:59.999999")),
                "{00:00:00,23:59:59.999999}",
                "[\"00:00:00\",\"23:59:59.999999\"]"),
        array("locals", DataType.LOCAL_DATE_TIME.list(), "timestamp(6) without time zone[]")
            .array(
                MOMENTS.stream().map(Pins::local).toList(),
                "{" + moments(text -> '"' + text + '"') + "}",
                "[" + moments(text -> '"' + text + '"') + "]"),
        array("instants", DataType.INSTANT.list(), "timestamp(6) with time zone[]")
            .array(
                MOMENTS.stream().map(Pins::instant).toList(),
                "{" + moments(text -> '"' + text + "+00\"") + "}",
                "[" + moments(text -> '"' + text + '"') + "]"));
  }

  private static <T> Pin<T> array(String name, DataType<T> type, String postgresql) {
    return Pin.of(name, type, postgresql, "longtext", JSON_TEXT);
  }

  private static String moments(Function<String, String> element) {
    return MOMENTS.stream().map(element).collect(Collectors.joining(","));
  }

  private static LocalDateTime local(String text) {
    return LocalDateTime.parse(text.replace(' ', 'T'));
  }

  private static Instant instant(String text) {
    return local(text).toInstant(ZoneOffset.UTC);
  }
}
