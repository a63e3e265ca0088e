package dev.rowsmith.processor.internal.read;

import dev.rowsmith.processor.internal.model.Site;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** An annotation as it was used, with its defaults filled in. */
record Annotation(Site site, String simpleName, Map<String, AnnotationValue> values) {
  String label() {
    return "@" + simpleName;
  }

  String string(String name) {
    return value(name, String.class);
  }

  /** Annotations cannot hold null, so an empty string stands for it. */
  @Nullable String optionalString(String name) {
    String text = string(name);
    return text.isEmpty() ? null : text;
  }

  int integer(String name) {
    return value(name, Integer.class);
  }

  long longInteger(String name) {
    return value(name, Long.class);
  }

  String constant(String name) {
    return value(name, VariableElement.class).getSimpleName().toString();
  }

  TypeMirror type(String name) {
    return TypeNames.resolved(value(name, TypeMirror.class));
  }

  List<String> strings(String name) {
    return list(name, String.class);
  }

  <T> List<T> list(String name, Class<T> type) {
    List<?> items = value(name, List.class);
    return items.stream().map(item -> unwrap((AnnotationValue) item, type)).toList();
  }

  private <T> T value(String name, Class<T> type) {
    return unwrap(values.get(name), type);
  }

  private <T> T unwrap(@Nullable AnnotationValue value, Class<T> type) {
    // javac gives an unresolved value as the string <error>, which it prints without quotes.
    if (value == null || !type.isInstance(value.getValue()) || value.toString().equals("<error>")) {
      throw new UnresolvedException("a value in " + label());
    }
    return type.cast(value.getValue());
  }
}
