package dev.rowsmith.internal.jdbc;

import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.table.Json;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes stored values as bytes for a {@link RowSpool}, and reads them back exactly. */
final class StoredForms {
  private static final List<Kind> KINDS = List.of(Kind.values());
  private static final int NULL = -1;

  /** As many characters as {@link DataOutput#writeUTF} is sure to take. */
  private static final int TEXT_PIECE = 65_535 / 3;

  /** About what an object and the reference to it take. */
  private static final int OBJECT_BYTES = 32;

  private StoredForms() {}

  /** Roughly the heap that a value takes. */
  static long weight(@Nullable Object value) {
    if (value instanceof String text) {
      return OBJECT_BYTES + 2L * text.length();
    }
    if (value instanceof byte[] bytes) {
      return OBJECT_BYTES + (long) bytes.length;
    }
    if (value instanceof List<?> elements) {
      return OBJECT_BYTES + elements.stream().mapToLong(StoredForms::weight).sum();
    }
    return value instanceof Json json ? weight(json.text()) : OBJECT_BYTES;
  }

  static void write(DataOutput out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.writeByte(NULL);
      return;
    }
    int tag = 0;
    while (!KINDS.get(tag).storedType().isInstance(value)) {
      tag++;
    }
    out.writeByte(tag);
    switch (KINDS.get(tag)) {
      case BOOLEAN -> out.writeBoolean((Boolean) value);
      case SHORT -> out.writeShort((Short) value);
      case INT -> out.writeInt((Integer) value);
      case LONG -> out.writeLong((Long) value);
      case FLOAT -> out.writeFloat((Float) value);
      case DOUBLE -> out.writeDouble((Double) value);
      case DECIMAL -> {
        writeBytes(out, ((BigDecimal) value).unscaledValue().toByteArray());
        out.writeInt(((BigDecimal) value).scale());
      }
      case TEXT -> writeText(out, (String) value);
      case BYTES -> writeBytes(out, (byte[]) value);
      case UUID -> {
        out.writeLong(((UUID) value).getMostSignificantBits());
        out.writeLong(((UUID) value).getLeastSignificantBits());
      }
      case DATE -> out.writeLong(((LocalDate) value).toEpochDay());
      case TIME -> out.writeLong(((LocalTime) value).toNanoOfDay());
      case DATE_TIME -> {
        out.writeLong(((LocalDateTime) value).toLocalDate().toEpochDay());
        out.writeLong(((LocalDateTime) value).toLocalTime().toNanoOfDay());
      }
      case INSTANT -> {
        Instant instant = (Instant) value;
        out.writeLong(instant.getEpochSecond());
        out.writeInt(instant.getNano());
      }
      case JSON -> writeText(out, ((Json) value).text());
      case ARRAY -> {
        out.writeInt(((List<?>) value).size());
        for (Object element : (List<?>) value) {
          write(out, element);
        }
      }
    }
  }

  static @Nullable Object read(DataInput in) throws IOException {
    int tag = in.readByte();
    if (tag == NULL) {
      return null;
    }
    return switch (KINDS.get(tag)) {
      case BOOLEAN -> in.readBoolean();
      case SHORT -> in.readShort();
      case INT -> in.readInt();
      case LONG -> in.readLong();
      case FLOAT -> in.readFloat();
      case DOUBLE -> in.readDouble();
      case DECIMAL -> new BigDecimal(new BigInteger(readBytes(in)), in.readInt());
      case TEXT -> readText(in);
      case BYTES -> readBytes(in);
      case UUID -> new UUID(in.readLong(), in.readLong());
      case DATE -> LocalDate.ofEpochDay(in.readLong());
      case TIME -> LocalTime.ofNanoOfDay(in.readLong());
      case DATE_TIME ->
          LocalDate.ofEpochDay(in.readLong()).atTime(LocalTime.ofNanoOfDay(in.readLong()));
      case INSTANT -> Instant.ofEpochSecond(in.readLong(), in.readInt());
      case JSON -> Json.of(readText(in));
      case ARRAY -> readElements(in);
    };
  }

  private static List<@Nullable Object> readElements(DataInput in) throws IOException {
    List<@Nullable Object> elements = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      elements.add(read(in));
    }
    return elements;
  }

  private static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] readBytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  /** Not as UTF-8, which would lose half of a surrogate pair. */
  private static void writeText(DataOutput out, String text) throws IOException {
    out.writeInt(text.length());
    for (int from = 0; from < text.length(); from += TEXT_PIECE) {
      out.writeUTF(text.substring(from, Math.min(text.length(), from + TEXT_PIECE)));
    }
  }

  private static String readText(DataInput in) throws IOException {
    int length = in.readInt();
    StringBuilder text = new StringBuilder(length);
    while (text.length() < length) {
      text.append(in.readUTF());
    }
    return text.toString();
  }
}
