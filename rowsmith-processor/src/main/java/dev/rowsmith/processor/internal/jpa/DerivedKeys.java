package dev.rowsmith.processor.internal.jpa;

import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.Default;
import dev.rowsmith.processor.internal.model.Structure;
import dev.rowsmith.processor.internal.model.ValueSource;
import java.util.List;
import java.util.Objects;

/**
 * Applies {@code @MapsId}, under which a relation and a key are one column, with the relation's
 * name. One of the two writes it, and the other becomes a {@linkplain Mirrors mirror}.
 *
 * @param attributes the entity's own, which are replaced in place
 * @param primary the paths of those in the primary key, likewise
 */
record DerivedKeys(Reading reading, List<Attribute> attributes, List<String> primary) {
  void apply(Property property, Attribute.Basic relation) {
    String part =
        Objects.requireNonNull(property.annotations().find("MapsId")).optionalString("value");
    Attribute key =
        attributes.stream()
            .filter(each -> primary.equals(List.of(each.member().path())))
            .findFirst()
            .orElse(null);
    if (key instanceof Attribute.Basic whole) {
      replace(whole, mirror(whole.named(relation.column())));
      primary.set(0, relation.member().path());
    } else if (key instanceof Attribute.Embedded embedded && part != null && has(embedded, part)) {
      replace(embedded, renamed(embedded, part, relation.column()));
      replace(relation, mirror(relation));
      reading.caveat(
          property.site(),
          property.label()
              + " has @MapsId, but Rowsmith writes "
              + embedded.member().name()
              + "."
              + part
              + " and does not fill it in. Set that too.");
    } else {
      reading.refuse(
          property.site(),
          property.label()
              + " has @MapsId, which is supported only for a lone @Id and for a named part of an @EmbeddedId.");
    }
  }

  private static boolean has(Attribute.Embedded key, String part) {
    return key.structure().attributes().stream()
        .anyMatch(each -> each instanceof Attribute.Basic && each.member().name().equals(part));
  }

  private static Attribute renamed(Attribute.Embedded key, String part, String column) {
    Structure structure = key.structure();
    List<Attribute> parts =
        structure.attributes().stream()
            .map(
                each ->
                    each instanceof Attribute.Basic basic && basic.member().name().equals(part)
                        ? basic.named(column)
                        : each)
            .toList();
    return new Attribute.Embedded(
        key.member(), new Structure(structure.type(), structure.isRecord(), parts));
  }

  private static Attribute mirror(Attribute.Basic column) {
    Default unwritten =
        new Default(column.member().site(), "@MapsId", new ValueSource.Computed(null));
    return new Attribute.Basic(
        column.member(),
        column.column(),
        column.allowsNull(),
        column.type(),
        column.limits(),
        List.of(unwritten),
        List.of(),
        /* insertOnly= */ false,
        /* serverOnUpdate= */ false,
        column.reference());
  }

  private void replace(Attribute old, Attribute replacement) {
    attributes.set(attributes.indexOf(old), replacement);
  }
}
