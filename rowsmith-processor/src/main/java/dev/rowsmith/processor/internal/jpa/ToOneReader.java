package dev.rowsmith.processor.internal.jpa;

import com.palantir.javapoet.TypeName;
import dev.rowsmith.processor.internal.model.Access;
import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.ForeignKey;
import dev.rowsmith.processor.internal.model.Key;
import dev.rowsmith.processor.internal.model.Loading;
import dev.rowsmith.processor.internal.model.Member;
import dev.rowsmith.processor.internal.model.Names;
import dev.rowsmith.processor.internal.model.Reference;
import dev.rowsmith.processor.internal.model.Site;
import dev.rowsmith.processor.internal.model.Structure;
import dev.rowsmith.processor.internal.read.Annotation;
import dev.rowsmith.processor.internal.read.Context;
import dev.rowsmith.processor.internal.read.TypeNames;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a many-to-one or an owning one-to-one as a column that holds a key. Of the other entity it
 * reads only that key, so the other need not have a table class.
 */
record ToOneReader(
    Reading reading, Property property, Annotation relation, Place place, int depth) {
  /** Keys that are derived from each other in a circle would be followed without end. */
  private static final int MOST_DERIVED_KEYS = 16;

  ToOneReader(Reading reading, Property property, Annotation relation, Place place) {
    this(reading, property, relation, place, 0);
  }

  /** The column, and the constraints on it. */
  record Result(
      Attribute.Basic column, ForeignKey foreignKey, boolean unique, String logicalName) {}

  /** Returns null, having reported why, if the relation is not supported. */
  @Nullable Result read() {
    TypeElement target = reading.context().classOf(property.type());
    if (target == null || !reading.isEntity(target)) {
      return unsupported("is not declared with the class of an entity");
    }
    Place targetPlace = Place.of(reading, target);
    List<Property> properties =
        new Properties(reading.aside(), (DeclaredType) property.type())
            .list(targetPlace.usesGetters());
    List<Property> keys = properties.stream().filter(Property::isId).toList();
    List<Annotation> joins = reading.repeated(property.element(), "JoinColumn");
    if (keys.size() != 1
        || joins.size() > 1
        || keys.get(0).toOne() != null
        || Attributes.isEmbedded(reading, keys.get(0))) {
      return unsupported("refers to an entity whose key is not one basic attribute");
    }
    BasicReader keyReader = new BasicReader(reading, keys.get(0), targetPlace);
    Attribute.Basic key = keyReader.readTarget();
    if (key == null) {
      return null;
    }
    Annotation join = place.find(property, "JoinColumn");
    if (join == null && !joins.isEmpty()) {
      join = joins.get(0);
    }
    List<String> renamed = Lineage.of(reading, target).joinColumns();
    String keyName =
        renamed.isEmpty()
            ? derivedKey(properties, targetPlace).orElse(keyReader.use().logicalName())
            : renamed.get(0);
    key = key.named(reading.naming().physical(keyName));
    String referenced = join == null ? null : join.optionalString("referencedColumnName");
    if (referenced != null
        && !reading.naming().physical(referenced).equalsIgnoreCase(key.column())) {
      return unsupported("refers to a column that is not the primary key");
    }
    reading.needInstances(target);
    ColumnUse use = ColumnUse.of(reading, property, join, Naming.joined(property.name(), keyName));
    Attribute.Basic column = column(use, key, keys.get(0).has("GeneratedValue"));
    return new Result(
        column,
        foreignKey(column, target, key),
        use.unique() || (property.has("OneToOne") && !use.isReadOnly() && !property.has("MapsId")),
        use.logicalName());
  }

  /** A key that @MapsId takes from a relation is in that relation's column. */
  private Optional<String> derivedKey(List<Property> ofTarget, Place targetPlace) {
    for (Property each : depth < MOST_DERIVED_KEYS ? ofTarget : List.<Property>of()) {
      Annotation toOne = each.toOne();
      if (toOne != null && each.has("MapsId")) {
        return Optional.ofNullable(
                new ToOneReader(reading.aside(), each, toOne, targetPlace, depth + 1).read())
            .map(Result::logicalName);
      }
    }
    return Optional.empty();
  }

  private Attribute.Basic column(ColumnUse use, Attribute.Basic key, boolean generated) {
    boolean isKey = property.isId() || place.inKey() || property.has("MapsId");
    boolean nullable = use.nullable() && relation.flag("optional") && !isKey;
    TypeName keyType = key.member().type();
    String name = property.name() + Names.capitalized(key.member().name());
    return new Attribute.Basic(
        new Member(
            property.site(),
            name,
            place.path() + name,
            property.label(),
            nullable ? keyType.box() : keyType,
            nullable,
            Access.FIELD),
        reading.naming().physical(use.logicalName()),
        nullable,
        key.type(),
        key.limits(),
        use.leftToDatabase(reading, property),
        List.of(),
        use.isInsertOnly() && !isKey,
        /* serverOnUpdate= */ false,
        new Reference(
            property.member(reading, place.path(), nullable),
            key.member(),
            generated && keyType.isPrimitive()));
  }

  private ForeignKey foreignKey(Attribute.Basic column, TypeElement target, Attribute.Basic key) {
    Site site = property.site();
    Lineage lineage = Lineage.of(reading, target);
    EntityModel model =
        new EntityModel(
            site,
            reading.context().packageOf(target),
            target.getSimpleName().toString(),
            Context.isPublic(target),
            lineage.table(lineage.tableOwner()),
            lineage.schema(lineage.tableOwner()),
            new Structure(TypeNames.of(target), false, List.of(key)),
            List.of(new Key(site, Key.Kind.PRIMARY, null, List.of(key.member().path()))),
            List.of(),
            null,
            List.of(),
            Loading.PLAIN,
            /* isJpa= */ true);
    return new ForeignKey(
        site,
        null,
        List.of(column.member().path()),
        model,
        List.of(),
        onDelete(),
        ForeignKey.Action.NO_ACTION);
  }

  private ForeignKey.Action onDelete() {
    Annotation onDelete =
        reading
            .context()
            .annotations(property.element(), "org.hibernate.annotations", property.site())
            .find("OnDelete");
    return switch (onDelete == null ? "" : onDelete.constant("action")) {
      case "CASCADE" -> ForeignKey.Action.CASCADE;
      case "RESTRICT" -> ForeignKey.Action.RESTRICT;
      case "SET_NULL" -> ForeignKey.Action.SET_NULL;
      default -> ForeignKey.Action.NO_ACTION;
    };
  }

  private @Nullable Result unsupported(String problem) {
    reading.refuse(property.site(), property.label() + " " + problem + ", which is not supported.");
    return null;
  }
}
