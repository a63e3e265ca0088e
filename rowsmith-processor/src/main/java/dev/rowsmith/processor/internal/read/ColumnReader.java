package dev.rowsmith.processor.internal.read;

import com.palantir.javapoet.CodeBlock;
import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.ColumnType;
import dev.rowsmith.processor.internal.model.Default;
import dev.rowsmith.processor.internal.model.Limits;
import dev.rowsmith.processor.internal.model.Names;
import dev.rowsmith.processor.internal.model.Site;
import dev.rowsmith.processor.internal.model.ValueSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads a field that has one column. */
final class ColumnReader {
  private final Context context;
  private final Field field;
  private final List<Default> onInsert = new ArrayList<>();
  private final List<Default> onUpdate = new ArrayList<>();

  private ColumnReader(Context context, Field field) {
    this.context = context;
    this.field = field;
  }

  /** Returns null, having reported why, if the field cannot be stored. */
  static Attribute.@Nullable Basic read(Context context, Field field, Scope scope, String table) {
    return new ColumnReader(context, field).read(scope, table);
  }

  private Attribute.@Nullable Basic read(Scope scope, String table) {
    Annotation name = field.annotations().find("Name");
    String column =
        scope.prefix()
            + (name == null ? Names.snakeCase(field.member().name()) : name.string("value"));
    field.annotations().all().forEach(annotation -> readDefault(annotation, table, column));
    ColumnType type = TypeReader.read(context, field);
    if (type == null) {
      return null;
    }
    boolean allowsNull = scope.nullable() || field.member().nullable();
    return new Attribute.Basic(
        field.member(),
        column,
        allowsNull,
        type,
        limits(),
        List.copyOf(onInsert),
        List.copyOf(onUpdate),
        /* insertOnly= */ field.annotations().find("InsertOnly") != null,
        /* serverOnUpdate= */ field.annotations().find("ServerOnUpdate") != null,
        /* reference= */ null);
  }

  private Limits limits() {
    Annotation length = field.annotations().find("Length");
    Annotation precision = field.annotations().find("Precision");
    return new Limits(
        length == null ? null : new Limits.Length(length.site(), length.integer("value")),
        precision == null
            ? null
            : new Limits.Precision(
                precision.site(), precision.integer("value"), precision.integer("scale")));
  }

  private void readDefault(Annotation annotation, String table, String column) {
    ValueSource source =
        switch (annotation.simpleName()) {
          case "Identity" -> new ValueSource.Identity();
          case "Sequence" ->
              new ValueSource.Sequence(
                  Objects.requireNonNullElse(
                      annotation.optionalString("value"),
                      Names.derived(table, List.of(column), "seq")),
                  annotation.longInteger("start"),
                  annotation.integer("increment"));
          case "Default" -> new ValueSource.ServerDefault(annotation.optionalString("value"));
          case "Computed" -> new ValueSource.Computed(annotation.optionalString("value"));
          case "Version" -> new ValueSource.Version();
          case "CreatedAt", "UpdatedAt" -> new ValueSource.Stamp();
          case "OnInsert", "OnUpdate" -> supplierOrSql(annotation);
          default -> null;
        };
    if (source == null) {
      return;
    }
    Default value = new Default(annotation.site(), annotation.label(), source);
    String name = annotation.simpleName();
    if (!name.equals("OnUpdate")) {
      onInsert.add(value);
    }
    if (name.equals("OnUpdate") || name.equals("UpdatedAt") || name.equals("Version")) {
      onUpdate.add(value);
    }
  }

  private @Nullable ValueSource supplierOrSql(Annotation annotation) {
    TypeMirror supplier = annotation.type("value");
    String sql = annotation.optionalString("sql");
    if ((supplier.getKind() == TypeKind.VOID) == (sql == null)) {
      context.error(
          annotation.site(),
          annotation.label()
              + " on "
              + field.label()
              + " needs either a Supplier class or sql. Give exactly one.");
      return null;
    }
    return sql != null ? new ValueSource.Expression(sql) : supplied(supplier, annotation.site());
  }

  private @Nullable ValueSource supplied(TypeMirror named, Site site) {
    TypeElement supplier = context.classOf(named);
    if (supplier != null && !Instances.checkHelper(context, supplier, "The supplier", site)) {
      return null;
    }
    TypeMirror wanted = context.boxed(field.type());
    boolean fits =
        context.supertype(named, "java.util.function.Supplier").stream()
            .flatMap(found -> found.getTypeArguments().stream())
            .anyMatch(supplied -> context.types().isSubtype(supplied, wanted));
    if (supplier == null || !fits) {
      context.error(
          site,
          "The supplier "
              + TypeNames.brief(named)
              + " must implement Supplier<"
              + TypeNames.brief(wanted)
              + "> to supply "
              + field.label()
              + ".");
      return null;
    }
    return new ValueSource.Supplied(CodeBlock.of("new $T()", TypeNames.of(supplier)));
  }
}
