package dev.rowsmith.internal.model;

import org.jspecify.annotations.Nullable;

/** A column of a table, at a position from 0. */
public record ColumnModel(
    int index,
    String name,
    String attribute,
    TypeModel<?> type,
    boolean nullable,
    @Nullable ValueSource onInsert,
    @Nullable ValueSource onUpdate,
    boolean insertOnly,
    boolean serverOnUpdate) {

  public Kind kind() {
    return type.kind();
  }

  public boolean isComputed() {
    return onInsert instanceof ValueSource.Generated;
  }

  public boolean isIdentity() {
    return onInsert instanceof ValueSource.Identity;
  }

  public boolean isVersion() {
    return onUpdate instanceof ValueSource.Version;
  }

  /** Whether a merge, and the update of a whole entity, leave it as the insert wrote it. */
  public boolean isKeptAsInserted() {
    return (insertOnly || onInsert instanceof ValueSource.Stamp) && onUpdate == null;
  }

  /** Whether an update that does not set it may change it, by a default or in the server. */
  public boolean isRefreshed() {
    return onUpdate != null || serverOnUpdate;
  }

  /** Whether an inserted row must give it. */
  public boolean isRequired() {
    return !nullable && onInsert == null;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    // Each is made once, by its table; a like column of another table is another column.
    return this == other;
  }
}
