package dev.rowsmith.internal.catalog;

import dev.rowsmith.internal.model.ColumnModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What matters about a table only when its rows are changed by key.
 *
 * @param triggers whether a trigger or a rule may fire on an update or a delete
 * @param lateTriggers whether one fires only when the statement starts or ends
 */
public record ChangeFacts(
    List<UniqueKey> keys, boolean triggers, boolean lateTriggers, boolean refersToItself) {
  /**
   * A unique index or an exclusion constraint.
   *
   * @param columns those that it has whole
   * @param plain whether it has nothing else, covers every row and is checked at once
   */
  public record UniqueKey(String name, List<String> columns, boolean plain) {
    /** Stands for whatever keys a table has on another server, which holds its rows. */
    public static final UniqueKey FOREIGN = new UniqueKey("", List.of(), false);

    public boolean has(ColumnModel column) {
      return columns.stream().anyMatch(column.name()::equalsIgnoreCase);
    }

    public boolean is(List<ColumnModel> wanted) {
      return plain && wanted.size() == columns.size() && wanted.stream().allMatch(this::has);
    }
  }

  /** Whether the column may be a part of a unique key, which a foreign key could then refer to. */
  public boolean isInKey(ColumnModel column) {
    return keys.stream().anyMatch(key -> key.has(column));
  }

  /** One part of an index, as a catalog lists it. The column is null for an expression. */
  public record KeyPart(String index, @Nullable String column, boolean plain) {}

  public static List<UniqueKey> keys(List<KeyPart> parts) {
    Map<String, List<KeyPart>> indexes =
        parts.stream()
            .collect(
                Collectors.groupingBy(KeyPart::index, LinkedHashMap::new, Collectors.toList()));
    return indexes.entrySet().stream()
        .map(
            index ->
                new UniqueKey(
                    index.getKey(),
                    index.getValue().stream()
                        .map(KeyPart::column)
                        .filter(Objects::nonNull)
                        .toList(),
                    index.getValue().stream()
                        .allMatch(part -> part.plain() && part.column() != null)))
        .toList();
  }
}
