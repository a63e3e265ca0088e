package dev.rowsmith.processor.internal.rules;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.rowsmith.processor.internal.model.Api;
import dev.rowsmith.processor.internal.model.Attribute;
import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Member;
import dev.rowsmith.processor.internal.model.Problems;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Refuses the few attribute names for which Java allows no field or setter in the table class. */
final class JavaNameRules {
  private JavaNameRules() {}

  static void check(EntityModel entity, Problems problems) {
    Set<String> names =
        entity.structure().attributes().stream()
            .map(each -> each.member().name())
            .collect(Collectors.toSet());
    for (Attribute attribute : entity.structure().attributes()) {
      Member member = attribute.member();
      String clash = clash(entity, attribute, names);
      if (clash != null) {
        problems.add(
            member.site(),
            member.label()
                + " "
                + clash
                + ". Rename the attribute; @Name can keep the column's name.");
      }
    }
  }

  private static @Nullable String clash(
      EntityModel entity, Attribute attribute, Set<String> names) {
    String name = attribute.member().name();
    if (name.equals(entity.constant())) {
      return "has the name of the constant " + entity.tableClass().simpleName() + "." + name;
    }
    for (ClassName type : Api.STATICALLY_USED) {
      String root = type.packageName().split("\\.", -1)[0];
      if (name.equals(type.simpleName()) && names.contains(root)) {
        return "and the attribute \"" + root + "\" together hide " + type + " from the table class";
      }
    }
    TypeName type = attribute.member().type();
    String setter =
        name
            + "("
            + (type instanceof ParameterizedTypeName generic ? generic.rawType() : type)
            + ")";
    boolean inherited =
        Set.of(
                "wait(long)",
                "equals(java.lang.Object)",
                "forEachSetting(java.util.function.BiConsumer)")
            .contains(setter);
    return inherited && attribute.isWritable()
        ? "would need the setter " + setter + ", a final method that every row inherits"
        : null;
  }
}
