package dev.rowsmith.processor.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mapped field or record component. */
public sealed interface Attribute {
  Member member();

  List<Basic> columns();

  /** Whether an inserted row must give it. */
  default boolean isRequired() {
    return columns().stream()
        .anyMatch(column -> !column.allowsNull() && column.onInsert().isEmpty());
  }

  default boolean isWritable() {
    return columns().stream().anyMatch(column -> !column.has(ValueSource.Computed.class));
  }

  /**
   * An attribute with one column. Its defaults are lists so that the rules can refuse a second.
   *
   * @param allowsNull whether it, or a value that embeds it, is nullable
   * @param insertOnly whether updates of whole entities leave it alone
   * @param serverOnUpdate whether the database changes it when its row is updated
   * @param reference null unless the entity holds an object, and the column that object's key
   */
  record Basic(
      Member member,
      String column,
      boolean allowsNull,
      ColumnType type,
      Limits limits,
      List<Default> onInsert,
      List<Default> onUpdate,
      boolean insertOnly,
      boolean serverOnUpdate,
      @Nullable Reference reference)
      implements Attribute {
    /** The same attribute, in a column of another name. */
    public Basic named(String newColumn) {
      return new Basic(
          member,
          newColumn,
          allowsNull,
          type,
          limits,
          onInsert,
          onUpdate,
          insertOnly,
          serverOnUpdate,
          reference);
    }

    @Override
    public List<Basic> columns() {
      return List.of(this);
    }

    /** Whether an identity or a sequence gives its values. */
    public boolean isNumbered() {
      return has(ValueSource.Identity.class) || has(ValueSource.Sequence.class);
    }

    public boolean has(Class<? extends ValueSource> source) {
      return onInsert.stream().map(Default::source).anyMatch(source::isInstance);
    }
  }

  /** A value that spans several columns. */
  record Embedded(Member member, Structure structure) implements Attribute {
    @Override
    public List<Basic> columns() {
      return structure.columns();
    }
  }
}
