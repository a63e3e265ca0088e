package dev.rowsmith.processor.internal.rules;

import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.ColumnType;
import dev.rowsmith.processor.internal.model.Default;
import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Key;
import dev.rowsmith.processor.internal.model.Member;
import dev.rowsmith.processor.internal.model.Names;
import dev.rowsmith.processor.internal.model.Problems;
import dev.rowsmith.processor.internal.model.Site;
import dev.rowsmith.processor.internal.model.ValueSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that go to the database are well formed and distinct. */
final class SqlNameRules {
  private final EntityModel entity;
  private final Problems problems;
  private final Map<String, Attribute.Basic> columns = new HashMap<>();
  private final Set<String> constraints = new HashSet<>();

  SqlNameRules(EntityModel entity, Problems problems) {
    this.entity = entity;
    this.problems = problems;
  }

  void check() {
    checkForm(entity.table(), "table name of " + entity.name(), entity.site());
    checkForm(entity.schema(), "schema name of " + entity.name(), entity.site());
    entity.columns().forEach(this::checkColumn);
    for (Key key : entity.keys()) {
      if (key.kind() == Key.Kind.PRIMARY) {
        constraints.add(Names.derived(entity.table(), List.of(), "pkey"));
      } else {
        checkConstraint(
            key.name(),
            key.attributes(),
            key.kind() == Key.Kind.UNIQUE ? "key" : "idx",
            key.site());
      }
    }
    entity
        .foreignKeys()
        .forEach(key -> checkConstraint(key.name(), key.from(), "fkey", key.site()));
  }

  private void checkColumn(Attribute.Basic column) {
    Member member = column.member();
    checkForm(column.column(), "column name of " + member.label(), member.site());
    if (column.type().leaf() instanceof ColumnType.Enumerated enumerated) {
      checkForm(enumerated.nativeName(), "enum type name of " + member.label(), member.site());
    }
    for (Default each : column.onInsert()) {
      if (each.source() instanceof ValueSource.Sequence sequence) {
        checkForm(sequence.name(), "sequence name of " + member.label(), each.site());
      }
    }
    // SQLite and MariaDB ignore case in column names, quoted or not.
    Attribute.Basic earlier = columns.putIfAbsent(column.column().toLowerCase(Locale.ROOT), column);
    if (earlier != null) {
      problems.add(
          Paths.siteInEntity(entity, column),
          Paths.label(entity, column)
              + " and "
              + Paths.label(entity, earlier)
              + " both have the column \""
              + column.column()
              + "\". Change one with @Name"
              + (member.path().contains(".") ? " or @Embedded(prefix = \"...\")." : "."));
    }
  }

  private void checkConstraint(
      @Nullable String given, List<String> paths, String suffix, Site site) {
    checkForm(given, "name of a key or index of " + entity.name(), site);
    if (given == null
        && paths.stream().anyMatch(path -> entity.columnsOf(List.of(path)).isEmpty())) {
      return;
    }
    String name =
        given != null ? given : Names.derived(entity.table(), entity.columnNamesOf(paths), suffix);
    if (!constraints.add(name)) {
      problems.add(
          site,
          entity.name()
              + " has two keys or indexes called \""
              + name
              + "\". Remove one, or give it another name.");
    }
  }

  private void checkForm(@Nullable String name, String what, Site site) {
    if (name != null && (name.isEmpty() || name.indexOf('\0') >= 0)) {
      problems.add(site, "The " + what + " must not be empty or contain U+0000.");
    }
  }
}
