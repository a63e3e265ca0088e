package dev.rowsmith.tests.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static dev.rowsmith.tests.architecture.Core.CLASSES;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;

/** What the library does without at run time. */
class RuntimeTest {
  private static final Pattern REFLECTIVE =
      Pattern.compile(
          "forName|newInstance|get(Declared)?(Field|Method|Constructor|Annotation)s?|getRecordComponents");

  private static final Pattern IMMUTABLE_IN_THE_JDK =
      Pattern.compile(
          "java\\.lang\\.(Object|String|Class|Boolean|Character|Byte|Short|Integer|Long|Float|Double)"
              + "|java\\.(math|time)\\..*|java\\.util\\.(regex\\.Pattern|HexFormat|UUID|Locale)");

  private static final Pattern UNMODIFIABLE =
      Pattern.compile(
          "java\\.util\\.(ImmutableCollections\\$|Collections\\$(Unmodifiable|Empty)).*");

  @Test
  void noReflectionProxiesOrClassLoading() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.lang\\.reflect\\..*|java\\.lang\\.invoke\\.(MethodHandle|VarHandle).*|sun\\..*|java\\.lang\\.ClassLoader")
        .orShould()
        .callMethodWhere(
            DescribedPredicate.describe("looks into a class", RuntimeTest::looksIntoAClass))
        .check(CLASSES);
  }

  private static boolean looksIntoAClass(JavaMethodCall call) {
    return call.getTargetOwner().isEquivalentTo(Class.class)
        && REFLECTIVE.matcher(call.getName()).matches();
  }

  @Test
  void staticFieldsAreFinal() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }

  @Test
  void staticFieldsHoldNothingMutable() throws IllegalAccessException {
    List<String> mutable = new ArrayList<>();
    for (JavaField field : CLASSES.stream().flatMap(type -> type.getFields().stream()).toList()) {
      Set<JavaModifier> modifiers = field.getModifiers();
      // Java has no constant arrays, so a private table of primitives has to pass.
      boolean lookUpTable =
          modifiers.contains(JavaModifier.PRIVATE)
              && field.getRawType().getBaseComponentType().isPrimitive();
      if (modifiers.contains(JavaModifier.STATIC)
          && !modifiers.contains(JavaModifier.SYNTHETIC)
          && !lookUpTable
          && !isImmutable(read(field.reflect(), null))) {
        mutable.add(field.getFullName());
      }
    }

    assertThat(mutable).isEmpty();
  }

  @Test
  void mutableValuesAreRecognised() throws IllegalAccessException {
    record Holder(List<?> list) {}

    assertThat(isImmutable(new Holder(List.of("a")))).isTrue();
    assertThat(isImmutable(new Holder(new ArrayList<>()))).isFalse();
    assertThat(isImmutable(new String[1])).isFalse();
    assertThat(isImmutable(new Holder(List.of(new AtomicLong())))).isFalse();
  }

  private static boolean isImmutable(Object value) throws IllegalAccessException {
    if (value == null || value instanceof Enum<?> || value instanceof Logger) {
      return true;
    }
    if (value instanceof Object[] array) {
      return array.length == 0;
    }
    String name = value.getClass().getName();
    if (UNMODIFIABLE.matcher(name).matches()) {
      for (Object element : value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value) {
        if (!isImmutable(element)) {
          return false;
        }
      }
      return true;
    }
    return name.startsWith("dev.rowsmith.")
        ? hasImmutableFields(value)
        : IMMUTABLE_IN_THE_JDK.matcher(name).matches();
  }

  private static boolean hasImmutableFields(Object value) throws IllegalAccessException {
    for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && !(Modifier.isFinal(field.getModifiers()) && isImmutable(read(field, value)))) {
          return false;
        }
      }
    }
    return true;
  }

  private static Object read(Field field, Object owner) throws IllegalAccessException {
    field.setAccessible(true);
    return field.get(owner);
  }
}
