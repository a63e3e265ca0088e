package dev.rowsmith.internal.model;

import org.jspecify.annotations.Nullable;

/** The name of a table, sequence or type, and its schema unless that is the connection's own. */
public record QualifiedName(@Nullable String schema, String name) {
  /** Another object in the same schema. */
  public QualifiedName sibling(String otherName) {
    return new QualifiedName(schema, otherName);
  }

  @Override
  public String toString() {
    return schema == null ? name : schema + "." + name;
  }
}
