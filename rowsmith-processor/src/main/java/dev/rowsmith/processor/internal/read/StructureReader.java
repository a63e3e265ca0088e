package dev.rowsmith.processor.internal.read;

import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.BuiltIn;
import dev.rowsmith.processor.internal.model.Names;
import dev.rowsmith.processor.internal.model.Structure;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Reads the attributes of an entity, and of the values that it embeds. */
final class StructureReader {
  private final Context context;
  private final String table;
  private final KeyReader keys;

  StructureReader(Context context, String table, KeyReader keys) {
    this.context = context;
    this.table = table;
    this.keys = keys;
  }

  Structure read(DeclaredType type, Scope scope) {
    TypeElement element = (TypeElement) type.asElement();
    List<Attribute> attributes = new ArrayList<>();
    List<Field> fields = Fields.of(context, type, scope);
    if (fields.isEmpty()) {
      context.error(
          scope.site(),
          element.getSimpleName()
              + " has no attributes, so it has no columns. Add a field that is neither static nor transient, or a record component.");
    }
    for (Field field : fields) {
      keys.readField(field);
      Annotation embedded = field.annotations().find("Embedded");
      Attribute attribute =
          embedded == null
              ? ColumnReader.read(context, field, scope, table)
              : embedded(field, embedded, scope);
      if (attribute != null) {
        attributes.add(attribute);
      }
    }
    Fields.hierarchy(context, element).forEach(each -> keys.readType(each, scope));
    return new Structure(
        TypeNames.of(type), element.getKind() == ElementKind.RECORD, List.copyOf(attributes));
  }

  private @Nullable Attribute embedded(Field field, Annotation embedded, Scope scope) {
    refuseColumnAnnotations(field);
    TypeElement type = context.classOf(field.type());
    String obstacle = obstacle(field, type, scope);
    if (obstacle != null) {
      context.error(embedded.site(), field.label() + " cannot be @Embedded: " + obstacle);
      return null;
    }
    // An invisible type was reported with the field.
    if (type == null
        || !context.canReach(type)
        || !Instances.checkMapped(context, type, "The embedded type", embedded.site())) {
      return null;
    }
    String prefix = embedded.string("prefix").replace("*", Names.snakeCase(field.member().name()));
    Structure structure =
        read((DeclaredType) field.type(), scope.embed(field.member(), type, prefix));
    return new Attribute.Embedded(field.member(), structure);
  }

  private @Nullable String obstacle(Field field, @Nullable TypeElement type, Scope scope) {
    if (type == null
        || type.getKind() == ElementKind.ENUM
        || type.getQualifiedName().toString().startsWith("java.")
        || BuiltIn.named(type.getQualifiedName().toString()).isPresent()) {
      return TypeNames.brief(field.type())
          + " is not a record or class of yours. Remove @Embedded.";
    }
    if (scope.types().contains(type)) {
      return type.getSimpleName()
          + " would contain itself. Make it an entity, and store its key with @References.";
    }
    if (context.annotations(type, field.site()).has("Entity")) {
      return type.getSimpleName()
          + " is an entity. Store its key, with @References("
          + type.getSimpleName()
          + ".class).";
    }
    if (TypeNames.parts(field.type()).stream()
        .anyMatch(part -> part.getKind() == TypeKind.WILDCARD)) {
      return "its type has a wildcard. Give an exact type argument.";
    }
    return null;
  }

  private void refuseColumnAnnotations(Field field) {
    for (Annotation annotation : field.annotations().all()) {
      String name = annotation.simpleName();
      if (!name.equals("Embedded") && !KeyReader.ANNOTATIONS.contains(name)) {
        context.error(
            annotation.site(),
            annotation.label()
                + " is for a single column, and "
                + field.label()
                + " is @Embedded. "
                + switch (name) {
                  case "Name" -> "Use @Embedded(prefix = \"...\").";
                  case "Convert" -> "Keep one of the two.";
                  default -> "Move it to an attribute of " + TypeNames.brief(field.type()) + ".";
                });
      }
    }
  }
}
