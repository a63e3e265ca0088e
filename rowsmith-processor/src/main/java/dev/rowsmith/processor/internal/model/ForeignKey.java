package dev.rowsmith.processor.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A foreign key.
 *
 * @param name null if core is to make one up
 * @param target the entity referred to, without foreign keys of its own, since they may lead back
 * @param to the target's attributes; empty for its primary key
 */
public record ForeignKey(
    Site site,
    @Nullable String name,
    List<String> from,
    EntityModel target,
    List<String> to,
    Action onDelete,
    Action onUpdate) {

  /** The constants of core's {@code ForeignKeyAction}. */
  public enum Action {
    NO_ACTION,
    RESTRICT,
    CASCADE,
    SET_NULL
  }

  public List<String> targetAttributes() {
    return to.isEmpty() ? target.primaryKey().map(Key::attributes).orElse(List.of()) : to;
  }
}
