package dev.rowsmith.processor.internal.rules;

import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Problems;

/**
 * Checks a model. Whatever core would refuse when the table class loads is refused here, as is
 * whatever would stop that class from compiling.
 */
public final class Rules {
  private Rules() {}

  public static Problems check(EntityModel entity) {
    Problems problems = new Problems();
    for (Attribute.Basic column : entity.columns()) {
      LimitRules.check(column, problems);
      DefaultRules.check(column, problems);
      ServerOnUpdateRules.check(entity, column, problems);
    }
    DefaultRules.checkVersions(entity, problems);
    new KeyRules(entity, problems).check();
    new TraitRules(entity, problems).check();
    entity.foreignKeys().forEach(key -> new ForeignKeyRules(entity, key, problems).check());
    new SqlNameRules(entity, problems).check();
    JavaNameRules.check(entity, problems);
    return problems;
  }

  /** What is allowed in a mapping, but may not do what its author expects. */
  public static Problems notes(EntityModel entity) {
    Problems notes = new Problems();
    entity.columns().forEach(column -> DefaultRules.notePrimitive(column, notes));
    return notes;
  }
}
