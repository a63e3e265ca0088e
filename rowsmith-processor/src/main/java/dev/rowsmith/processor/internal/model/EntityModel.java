package dev.rowsmith.processor.internal.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An entity and its table.
 *
 * @param name the type's simple name
 * @param isPublic whether other packages can name the type
 * @param keys the primary key, if there is one, the unique keys and the indexes
 */
public record EntityModel(
    Site site,
    String packageName,
    String name,
    boolean isPublic,
    String table,
    @Nullable String schema,
    Structure structure,
    List<Key> keys,
    List<ForeignKey> foreignKeys) {

  public TypeName type() {
    return structure.type();
  }

  public ClassName tableClass() {
    return ClassName.get(packageName, name + "Table");
  }

  /** The name of the constant that holds the table. */
  public String constant() {
    return Names.snakeCase(name).toUpperCase(Locale.ROOT);
  }

  public List<Attribute.Basic> columns() {
    return structure.columns();
  }

  public Optional<Key> primaryKey() {
    return keys.stream().filter(key -> key.kind() == Key.Kind.PRIMARY).findFirst();
  }

  /** The columns of the attributes with these paths. An unknown path has none. */
  public List<Attribute.Basic> columnsOf(List<String> paths) {
    return paths.stream()
        .flatMap(path -> structure.descendants().filter(each -> each.member().path().equals(path)))
        .flatMap(attribute -> attribute.columns().stream())
        .toList();
  }

  public List<String> columnNamesOf(List<String> paths) {
    return columnsOf(paths).stream().map(Attribute.Basic::column).toList();
  }
}
