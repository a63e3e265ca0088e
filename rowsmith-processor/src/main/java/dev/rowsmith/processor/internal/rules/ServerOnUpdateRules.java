package dev.rowsmith.processor.internal.rules;

import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Problems;
import dev.rowsmith.processor.internal.model.ValueSource;
import org.jspecify.annotations.Nullable;

/** A column that the server changes on update has no other rule for updates, and is no key. */
final class ServerOnUpdateRules {
  private ServerOnUpdateRules() {}

  static void check(EntityModel entity, Attribute.Basic column, Problems problems) {
    if (!column.serverOnUpdate()) {
      return;
    }
    String conflict = conflict(column);
    if (conflict != null) {
      problems.add(
          column.member().site(),
          column.member().label()
              + " is @ServerOnUpdate, so it cannot have "
              + conflict
              + ". Keep one.");
    } else if (entity
        .primaryKey()
        .filter(key -> entity.columnsOf(key.attributes()).contains(column))
        .isPresent()) {
      problems.add(
          Paths.siteInEntity(entity, column),
          Paths.label(entity, column)
              + " is in the primary key, by which a row is found after an update. Remove @ServerOnUpdate.");
    }
  }

  private static @Nullable String conflict(Attribute.Basic column) {
    if (!column.onUpdate().isEmpty()) {
      return column.onUpdate().get(0).label() + ", by which Rowsmith sets it in updates";
    }
    if (column.has(ValueSource.Computed.class)) {
      return "@Computed, which is for a column that is never written";
    }
    return column.insertOnly() ? "@InsertOnly, which keeps it as it was inserted" : null;
  }
}
