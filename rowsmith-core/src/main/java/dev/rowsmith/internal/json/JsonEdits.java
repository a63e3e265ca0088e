package dev.rowsmith.internal.json;

import dev.rowsmith.internal.model.Unchecked;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads and changes a document at a path. The databases' spellings follow this. */
public final class JsonEdits {
  /** What stands where a path leads nowhere. */
  private static final Object MISSING = new Object();

  private JsonEdits() {}

  /** A path in SQL's notation. */
  public static String pathText(List<?> steps) {
    return steps.stream()
        .map(step -> step instanceof String ? "." + JsonWriter.write(step) : "[" + step + "]")
        .collect(Collectors.joining("", "$", ""));
  }

  public static @Nullable String get(String document, List<?> path) {
    Object found = find(JsonParser.parse(document), path);
    return found == MISSING ? null : JsonWriter.write(found);
  }

  public static @Nullable String text(String document, List<?> path) {
    Object found = find(JsonParser.parse(document), path);
    return found instanceof BigDecimal number
        ? number.toString()
        : found instanceof String || found instanceof Boolean ? found.toString() : null;
  }

  public static String set(String document, List<?> path, String value) {
    Object added = JsonParser.parse(value);
    return change(
        document,
        path,
        (members, key) -> members.put(key, added),
        (elements, index) -> {
          if (index < elements.size()) {
            elements.set(index, added);
          } else {
            elements.add(added);
          }
        });
  }

  public static String insert(String document, List<?> path, String value) {
    Object added = JsonParser.parse(value);
    return change(
        document,
        path,
        (members, key) -> {
          if (!members.containsKey(key)) {
            members.put(key, added);
          }
        },
        (elements, index) -> elements.add(Math.min(index, elements.size()), added));
  }

  public static String remove(String document, List<?> path) {
    return change(
        document,
        path,
        Map::remove,
        (elements, index) -> {
          if (index < elements.size()) {
            elements.remove(index.intValue());
          }
        });
  }

  /** Text that is the same for documents that mean the same. */
  public static String canonical(String document) {
    return JsonWriter.write(sorted(JsonParser.meaning(document)));
  }

  private static @Nullable Object sorted(@Nullable Object value) {
    if (value instanceof Map<?, ?> members) {
      Map<String, @Nullable Object> ordered = new TreeMap<>();
      members.forEach((key, member) -> ordered.put((String) key, sorted(member)));
      return ordered;
    }
    return value instanceof List<?> elements
        ? elements.stream().map(JsonEdits::sorted).toList()
        : value;
  }

  private static String change(
      String document,
      List<?> path,
      BiConsumer<Map<String, @Nullable Object>, String> onObject,
      BiConsumer<List<@Nullable Object>, Integer> onArray) {
    Object root = JsonParser.parse(document);
    Object parent = find(root, path.subList(0, path.size() - 1));
    Object last = path.get(path.size() - 1);
    if (parent instanceof Map && last instanceof String key) {
      onObject.accept(Unchecked.cast(parent), key);
    } else if (parent instanceof List && last instanceof Number index) {
      onArray.accept(Unchecked.cast(parent), index.intValue());
    }
    return JsonWriter.write(root);
  }

  private static @Nullable Object find(@Nullable Object root, List<?> path) {
    Object at = root;
    for (Object step : path) {
      if (at instanceof Map<?, ?> members && members.containsKey(step)) {
        at = members.get(step);
      } else if (at instanceof List<?> elements
          && step instanceof Number index
          && index.intValue() < elements.size()) {
        at = elements.get(index.intValue());
      } else {
        return MISSING;
      }
    }
    return at;
  }
}
