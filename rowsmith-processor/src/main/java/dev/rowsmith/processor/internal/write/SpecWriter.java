package dev.rowsmith.processor.internal.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.rowsmith.processor.internal.model.Api;
import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.BuiltIn;
import dev.rowsmith.processor.internal.model.ColumnType;
import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Family;
import dev.rowsmith.processor.internal.model.ForeignKey;
import dev.rowsmith.processor.internal.model.Key;
import dev.rowsmith.processor.internal.model.Limits;
import dev.rowsmith.processor.internal.model.ValueSource;
import java.util.List;
import java.util.function.Consumer;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes the method that defines the table to core. */
final class SpecWriter {
  private SpecWriter() {}

  static MethodSpec write(EntityModel entity) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("tableSpec")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
            .returns(Api.TABLE_SPEC)
            .addStatement("$1T spec = $1T.named($2S)", Api.TABLE_SPEC, entity.table());
    // A statement each, since one long chain of calls overflows javac's stack on a wide table.
    Consumer<CodeBlock> add = call -> method.addStatement("spec = spec.$L", call);
    if (entity.schema() != null) {
      add.accept(CodeBlock.of("schema($S)", entity.schema()));
    }
    entity.columns().forEach(column -> add.accept(CodeBlock.of("column($L)", column(column))));
    entity.keys().forEach(key -> add.accept(key(entity, key)));
    entity
        .foreignKeys()
        .forEach(key -> add.accept(CodeBlock.of("foreignKey($L)", foreignKey(entity, key))));
    entity
        .columnNamesOf(entity.deletedAt())
        .forEach(column -> add.accept(CodeBlock.of("deletedAt($S)", column)));
    if (entity.isJpa()) {
      method.addStatement("spec = ofJpaEntity(spec)");
    }
    Family family = entity.family();
    if (family == null) {
      return method.addStatement("return spec").build();
    }
    CodeBlock tables =
        family.members().stream()
            .map(member -> CodeBlock.of("$T.$L", member.tableClass(), member.constant()))
            .collect(CodeBlock.joining(", "));
    return method
        .addStatement(
            "return inFamily(spec, $T.class, $L, $L, $L, $L, () -> $T.<$T<?>>asList($L))",
            entity.type(),
            family.numbered()
                ? CodeBlock.of("$L", family.discriminator())
                : CodeBlock.of("$S", family.discriminator()),
            discriminatorColumn(entity, family),
            family.joined(),
            list(family.ownKey()),
            Api.ARRAYS,
            Api.TABLE,
            tables)
        .build();
  }

  private static CodeBlock discriminatorColumn(EntityModel entity, Family family) {
    if (family.column() == null) {
      return CodeBlock.of("null");
    }
    // An entity of Hibernate's has whatever length its real column has.
    String type =
        family.numbered()
            ? "INT"
            : entity.isJpa() ? "STRING" : "STRING.length(" + Family.LONGEST_DISCRIMINATOR + ")";
    return CodeBlock.of("$T.of($S, $T.$L)", Api.COLUMN_SPEC, family.column(), Api.DATA_TYPE, type);
  }

  private static CodeBlock column(Attribute.Basic column) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add(
                "$T.of($S, $L)",
                Api.COLUMN_SPEC,
                column.column(),
                type(column.type(), column.limits()));
    if (!column.member().path().equals(column.column())) {
      code.add(".attribute($S)", column.member().path());
    }
    if (column.allowsNull()) {
      code.add(".nullable()");
    }
    if (column.insertOnly()) {
      code.add(".insertOnly()");
    }
    if (column.serverOnUpdate()) {
      code.add(".serverOnUpdate()");
    }
    if (column.has(ValueSource.Version.class)) {
      return code.add(".version()").build();
    }
    // Core's updatedAt() stands for the stamps of both inserts and updates.
    boolean stampsUpdates =
        column.onUpdate().stream().anyMatch(each -> each.source() instanceof ValueSource.Stamp);
    if (stampsUpdates) {
      return code.add(".updatedAt()").build();
    }
    column.onInsert().forEach(each -> code.add(source(each.source(), "onInsert")));
    column.onUpdate().forEach(each -> code.add(source(each.source(), "onUpdate")));
    return code.build();
  }

  private static CodeBlock source(ValueSource source, String event) {
    if (source instanceof ValueSource.Sequence sequence) {
      return CodeBlock.of(
          ".sequence($L$S, $LL, $L)",
          sequence.besideTable() ? "" : CodeBlock.of("$S, ", sequence.schema()),
          sequence.name(),
          Long.toString(sequence.start()),
          Integer.toString(sequence.increment()));
    }
    if (source instanceof ValueSource.ServerDefault server) {
      return withOptionalSql("serverDefault", server.sql());
    }
    if (source instanceof ValueSource.Computed computed) {
      return withOptionalSql("computed", computed.sql());
    }
    if (source instanceof ValueSource.Expression expression) {
      return CodeBlock.of(".$LSql($S)", event, expression.sql());
    }
    if (source instanceof ValueSource.Supplied supplied) {
      return CodeBlock.of(".$L($L)", event, supplied.supplier());
    }
    return CodeBlock.of(source instanceof ValueSource.Identity ? ".identity()" : ".createdAt()");
  }

  private static CodeBlock withOptionalSql(String method, @Nullable String sql) {
    return sql == null ? CodeBlock.of(".$L()", method) : CodeBlock.of(".$L($S)", method, sql);
  }

  private static CodeBlock type(ColumnType type, Limits limits) {
    if (type instanceof ColumnType.Converted converted) {
      return CodeBlock.of(
          "$L.convert($T.class, $L)",
          type(converted.target(), limits),
          converted.erasure(),
          converted.converter());
    }
    if (type instanceof ColumnType.Repeated repeated) {
      CodeBlock element = type(repeated.element(), limits);
      return repeated.arrayType() == null
          ? CodeBlock.of("$L.list()", element)
          : CodeBlock.of("$L.array($T::new)", element, repeated.arrayType());
    }
    CodeBlock.Builder code = leaf(type).toBuilder();
    if (limits.length() != null) {
      code.add(".length($L)", limits.length().value());
    }
    Limits.Precision precision = limits.precision();
    if (precision != null && type.builtIn() == BuiltIn.DECIMAL) {
      code.add(".precision($L, $L)", precision.digits(), precision.scale());
    } else if (precision != null) {
      code.add(".precision($L)", precision.digits());
    }
    return code.build();
  }

  private static CodeBlock leaf(ColumnType type) {
    if (type instanceof ColumnType.Enumerated enumerated) {
      return enumerated.nativeName() == null
          ? CodeBlock.of("$T.enumText($T.class)", Api.DATA_TYPE, enumerated.type())
          : CodeBlock.of(
              "$T.nativeEnum($T.class, $S)",
              Api.DATA_TYPE,
              enumerated.type(),
              enumerated.nativeName());
    }
    return CodeBlock.of("$T.$L", Api.DATA_TYPE, ((ColumnType.Plain) type).builtIn().name());
  }

  private static CodeBlock key(EntityModel entity, Key key) {
    String method =
        switch (key.kind()) {
          case PRIMARY -> "primaryKey";
          case UNIQUE -> "unique";
          case INDEX -> "index";
        };
    List<String> columns = entity.columnNamesOf(key.attributes());
    return key.name() == null
        ? CodeBlock.of("$L($L)", method, strings(columns))
        : CodeBlock.of("$L($S, $L)", method, key.name(), list(columns));
  }

  private static CodeBlock foreignKey(EntityModel entity, ForeignKey key) {
    EntityModel target = key.target();
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add(
                "$T.of($L, $S, $L)",
                Api.FOREIGN_KEY_SPEC,
                list(entity.columnNamesOf(key.from())),
                target.table(),
                list(target.columnNamesOf(key.targetAttributes())));
    if (target.schema() != null) {
      code.add(".targetSchema($S)", target.schema());
    }
    if (key.name() != null) {
      code.add(".named($S)", key.name());
    }
    if (key.onDelete() != ForeignKey.Action.NO_ACTION) {
      code.add(".onDelete($T.$L)", Api.FOREIGN_KEY_ACTION, key.onDelete().name());
    }
    if (key.onUpdate() != ForeignKey.Action.NO_ACTION) {
      code.add(".onUpdate($T.$L)", Api.FOREIGN_KEY_ACTION, key.onUpdate().name());
    }
    return code.build();
  }

  private static CodeBlock list(List<String> names) {
    return CodeBlock.of("$T.asList($L)", Api.ARRAYS, strings(names));
  }

  private static CodeBlock strings(List<String> names) {
    return names.stream().map(name -> CodeBlock.of("$S", name)).collect(CodeBlock.joining(", "));
  }
}
