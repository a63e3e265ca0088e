package dev.rowsmith.processor.internal.jpa;

import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.BuiltIn;
import dev.rowsmith.processor.internal.model.ColumnType;
import dev.rowsmith.processor.internal.model.Default;
import dev.rowsmith.processor.internal.model.Limits;
import dev.rowsmith.processor.internal.model.ValueSource;
import dev.rowsmith.processor.internal.read.Annotation;
import dev.rowsmith.processor.internal.rules.LimitRules;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a property that is stored in one column. */
final class BasicReader {
  private static final int DEFAULT_LENGTH = 255;
  private static final Set<String> CREATED =
      Set.of(
          "org.hibernate.annotations.CreationTimestamp",
          "org.springframework.data.annotation.CreatedDate");
  private static final Set<String> UPDATED =
      Set.of(
          "org.hibernate.annotations.UpdateTimestamp",
          "org.springframework.data.annotation.LastModifiedDate");

  private final Reading reading;
  private final Property property;
  private final Place place;
  private final @Nullable Annotation column;
  private final ColumnUse use;

  BasicReader(Reading reading, Property property, Place place) {
    this.reading = reading;
    this.property = property;
    this.place = place;
    this.column = place.find(property, "Column");
    this.use = ColumnUse.of(reading, property, column, property.name());
  }

  ColumnUse use() {
    return use;
  }

  /** Returns null, having reported why, if the property cannot be stored. */
  Attribute.@Nullable Basic read(Lineage lineage) {
    ColumnType type = new StoredTypes(reading, property, place).read();
    if (type == null) {
      return null;
    }
    Default value =
        property.isId()
            ? new KeyGenerators(reading, property, lineage).read(type)
            : versionOrStamp(type);
    if (value == null) {
      return column(type, use.leftToDatabase(reading, property), List.of());
    }
    boolean updates =
        property.has("Version") || (use.updatable() && UPDATED.stream().anyMatch(this::has));
    return column(type, List.of(value), updates ? List.of(value) : List.of());
  }

  /** Reads a key as a foreign key sees it, which is without its generator. */
  Attribute.@Nullable Basic readTarget() {
    ColumnType type = new StoredTypes(reading, property, place).read();
    return type == null ? null : column(type, List.of(), List.of());
  }

  private Attribute.Basic column(ColumnType type, List<Default> onInsert, List<Default> onUpdate) {
    Annotation basic = property.annotations().find("Basic");
    boolean isKey = property.isId() || place.inKey();
    // All the columns of an embedded value are null when it is, primitive or not.
    boolean allowsNull =
        use.nullable()
            && !isKey
            && !property.has("Version")
            && (basic == null || basic.flag("optional"))
            && (place.isEmbedded() || !property.type().getKind().isPrimitive());
    return new Attribute.Basic(
        property.member(reading, place.path(), allowsNull),
        reading.naming().physical(use.logicalName()),
        allowsNull,
        type,
        limits(type),
        onInsert,
        onUpdate,
        use.isInsertOnly() && !isKey,
        /* serverOnUpdate= */ false,
        null);
  }

  private @Nullable Default versionOrStamp(ColumnType type) {
    BuiltIn stored = type.stored().builtIn();
    if (property.has("Version")) {
      if (stored == null || !stored.isCounter()) {
        reading.refuse(
            property.site(),
            property.label() + " is a @Version, and only a short, int or long one is supported.");
      }
      return new Default(property.site(), "@Version", new ValueSource.Version());
    }
    if (use.isReadOnly()
        || Stream.concat(CREATED.stream(), UPDATED.stream()).noneMatch(this::has)) {
      return null;
    }
    if (stored == null || !stored.isTimestamp()) {
      reading.caveat(
          property.site(),
          property.label()
              + " is not stamped by Rowsmith, whose stamps are a date with a time. Give it a value in each write.");
      return null;
    }
    if (!use.insertable()) {
      reading.caveat(
          property.site(),
          property.label() + " is not insertable, but Rowsmith stamps it in an insert too.");
    }
    return new Default(property.site(), "The stamp", new ValueSource.Stamp());
  }

  private boolean has(String annotation) {
    return Reading.has(property.element(), annotation);
  }

  /**
   * Hibernate uses limits only to make tables, so its defaults may be untrue of the real column,
   * whose own limits core applies in any case.
   */
  private Limits limits(ColumnType type) {
    if (column == null
        || column.optionalString("columnDefinition") != null
        || property.has("Lob")
        || !(type.leaf() instanceof ColumnType.Plain plain)) {
      return new Limits(null, null);
    }
    int length = column.integer("length");
    int digits = column.integer("precision");
    int scale = column.integer("scale");
    boolean hasLength =
        (plain.builtIn() == BuiltIn.STRING || plain.builtIn() == BuiltIn.BYTES)
            && length > 0
            && length != DEFAULT_LENGTH;
    boolean hasPrecision =
        plain.builtIn() == BuiltIn.DECIMAL && scale > 0 && LimitRules.isDecimal(digits, scale);
    return new Limits(
        hasLength ? new Limits.Length(column.site(), length) : null,
        hasPrecision ? new Limits.Precision(column.site(), digits, scale) : null);
  }
}
