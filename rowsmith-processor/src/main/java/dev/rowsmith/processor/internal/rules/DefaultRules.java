package dev.rowsmith.processor.internal.rules;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.BuiltIn;
import dev.rowsmith.processor.internal.model.Default;
import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Problems;
import dev.rowsmith.processor.internal.model.ValueSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column has at most one default for inserts and one for updates, and each suits its type. */
final class DefaultRules {
  private DefaultRules() {}

  static void check(Attribute.Basic column, Problems problems) {
    requireOne(column, column.onInsert(), "inserts", problems);
    requireOne(column, column.onUpdate(), "updates", problems);
    Stream.concat(column.onInsert().stream(), column.onUpdate().stream())
        .forEach(
            each -> mistake(column, each).ifPresent(mistake -> problems.add(each.site(), mistake)));
    if (!column.isWritable() && column.onInsert().size() == 1) {
      for (Default each : column.onUpdate()) {
        problems.add(
            each.site(),
            column.member().label()
                + " is computed, so it is never written. Remove "
                + each.label()
                + ".");
      }
    }
  }

  static void checkVersions(EntityModel entity, Problems problems) {
    List<Attribute.Basic> versions =
        entity.columns().stream().filter(column -> column.has(ValueSource.Version.class)).toList();
    for (Attribute.Basic column : versions) {
      if (!column.equals(versions.get(0))
          || entity
              .primaryKey()
              .filter(key -> entity.columnsOf(key.attributes()).contains(column))
              .isPresent()) {
        problems.add(
            column.member().site(),
            column.member().label()
                + " cannot be a version: an entity has at most one, outside its primary key. Remove @Version.");
      }
    }
  }

  /** A primitive is omitted only with a nullable value that embeds it. */
  static void notePrimitive(Attribute.Basic column, Problems notes) {
    TypeName type = column.member().type();
    if (!type.isPrimitive() || column.allowsNull()) {
      return;
    }
    for (Default each : column.onInsert()) {
      if (each.source() instanceof ValueSource.Supplied
          || each.source() instanceof ValueSource.Expression) {
        notes.add(
            each.site(),
            each.label()
                + " on "
                + column.member().label()
                + " never applies to an entity that is inserted or added to a session, because a primitive is always written, even as "
                + (type.equals(TypeName.BOOLEAN) ? "false" : "0")
                + ". Change its type to "
                + ((ClassName) type.box()).simpleName()
                + ", and leave it null to get the default.");
      }
    }
  }

  private static void requireOne(
      Attribute.Basic column, List<Default> defaults, String writes, Problems problems) {
    if (defaults.size() > 1) {
      problems.add(
          defaults.get(1).site(),
          column.member().label()
              + " has two defaults for "
              + writes
              + ", "
              + defaults.get(0).label()
              + " and "
              + defaults.get(1).label()
              + ". Keep one.");
    }
  }

  private static Optional<String> mistake(Attribute.Basic column, Default value) {
    ValueSource source = value.source();
    BuiltIn type = column.type().stored().builtIn();
    String subject = value.label() + " on " + column.member().label();
    if (source instanceof ValueSource.Identity || source instanceof ValueSource.Sequence) {
      if (type == null || !type.isCounter()) {
        return Optional.of(
            value.label()
                + " is for a short, int or long, and "
                + LimitRules.storedAs(column)
                + "Change the type, or use @OnInsert with a Supplier.");
      }
      return source instanceof ValueSource.Sequence sequence
          ? sequenceMistake(sequence, type, subject)
          : Optional.empty();
    }
    if (source instanceof ValueSource.Version
        && (type == null || !type.isCounter() || column.allowsNull())) {
      return Optional.of(
          subject + " needs a short, int or long that is not nullable. Change the type.");
    }
    if (source instanceof ValueSource.Stamp && (type == null || !type.isTimestamp())) {
      return Optional.of(
          value.label()
              + " is for an Instant, OffsetDateTime or LocalDateTime, and "
              + LimitRules.storedAs(column)
              + "Change the type, or use @OnInsert with a Supplier.");
    }
    String sql = sql(source);
    return sql != null && sql.isBlank()
        ? Optional.of(subject + " has blank SQL. Give an expression.")
        : Optional.empty();
  }

  private static Optional<String> sequenceMistake(
      ValueSource.Sequence sequence, BuiltIn type, String subject) {
    if (sequence.increment() < 1) {
      return Optional.of(subject + " must have an increment of at least 1.");
    }
    long start = sequence.start();
    boolean fits =
        type == BuiltIn.LONG || start == (type == BuiltIn.INT ? (int) start : (short) start);
    return fits
        ? Optional.empty()
        : Optional.of(
            subject
                + " starts at "
                + start
                + ", which is out of range for "
                + type.simpleName()
                + ". Change the start, or use a long.");
  }

  private static @Nullable String sql(ValueSource source) {
    if (source instanceof ValueSource.ServerDefault server) {
      return server.sql();
    }
    if (source instanceof ValueSource.Computed computed) {
      return computed.sql();
    }
    return source instanceof ValueSource.Expression expression ? expression.sql() : null;
  }
}
