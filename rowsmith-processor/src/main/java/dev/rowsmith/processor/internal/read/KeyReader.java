package dev.rowsmith.processor.internal.read;

import dev.rowsmith.processor.internal.model.Key;
import dev.rowsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Gathers an entity's keys, indexes, foreign keys and deleted-at stamp from its types and fields.
 */
final class KeyReader {
  /** The annotations that cover all the columns of an embedded value. */
  static final Set<String> ANNOTATIONS = Set.of("Id", "Unique", "Index", "References");

  /** A foreign key whose target is yet to be read. */
  record Reference(Annotation annotation, List<String> from) {}

  private final Context context;
  private final List<String> primaryAttributes = new ArrayList<>();
  private @Nullable Site primarySite;
  private final List<String> deletedAt = new ArrayList<>();
  private final List<Key> keys = new ArrayList<>();
  private final List<Reference> references = new ArrayList<>();

  KeyReader(Context context) {
    this.context = context;
  }

  void readField(Field field) {
    String path = field.member().path();
    for (Annotation annotation : field.annotations().all()) {
      if (annotation.simpleName().equals("Id")) {
        addToPrimaryKey(path, annotation.site());
      } else if (annotation.simpleName().equals("DeletedAt")) {
        deletedAt.add(path);
      } else if (ANNOTATIONS.contains(annotation.simpleName())) {
        if (!annotation.strings(listName(annotation)).isEmpty()) {
          context.error(
              annotation.site(),
              annotation.label()
                  + " on "
                  + field.label()
                  + " covers that attribute alone. Remove \""
                  + listName(annotation)
                  + "\", or move the annotation to the type.");
        }
        add(annotation, List.of(path));
      }
    }
  }

  void readType(TypeElement type, Scope scope) {
    for (Annotation annotation : context.annotations(type, scope.site()).all()) {
      if (ANNOTATIONS.contains(annotation.simpleName())) {
        List<String> attributes = annotation.strings(listName(annotation));
        if (attributes.isEmpty()) {
          context.error(
              annotation.site(),
              annotation.label()
                  + " on the type "
                  + type.getSimpleName()
                  + " names no attributes. List them in \""
                  + listName(annotation)
                  + "\", or move the annotation to an attribute.");
        }
        add(annotation, attributes.stream().map(name -> scope.path() + name).toList());
      }
    }
  }

  private static String listName(Annotation annotation) {
    return annotation.simpleName().equals("References") ? "from" : "value";
  }

  private void addToPrimaryKey(String path, Site site) {
    if (primarySite == null) {
      primarySite = site;
    }
    if (primaryAttributes.stream().noneMatch(outer -> path.startsWith(outer + "."))) {
      primaryAttributes.add(path);
    }
  }

  private void add(Annotation annotation, List<String> attributes) {
    if (annotation.simpleName().equals("References")) {
      references.add(new Reference(annotation, attributes));
    } else {
      Key.Kind kind = annotation.simpleName().equals("Unique") ? Key.Kind.UNIQUE : Key.Kind.INDEX;
      keys.add(new Key(annotation.site(), kind, annotation.optionalString("name"), attributes));
    }
  }

  List<Key> keys() {
    List<Key> all = new ArrayList<>(keys);
    if (primarySite != null) {
      all.add(0, new Key(primarySite, Key.Kind.PRIMARY, null, List.copyOf(primaryAttributes)));
    }
    return List.copyOf(all);
  }

  List<Reference> references() {
    return List.copyOf(references);
  }

  List<String> deletedAt() {
    return List.copyOf(deletedAt);
  }
}
