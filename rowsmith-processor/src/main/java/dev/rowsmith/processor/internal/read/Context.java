package dev.rowsmith.processor.internal.read;

import dev.rowsmith.processor.internal.model.Problems;
import dev.rowsmith.processor.internal.model.Site;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * What the readers of one entity share.
 *
 * @param home the entity's package, where the generated code will be
 */
record Context(
    Elements elements,
    Types types,
    Origins origins,
    Nullness nullness,
    String home,
    Problems problems) {

  Context in(String otherHome) {
    return new Context(elements, types, origins, nullness, otherHome, problems);
  }

  /** An error in a class file has no line, so it goes to the source that led there. */
  Site site(Element element, @Nullable AnnotationMirror annotation, Site fallback) {
    return origins.isKnownClassFile(element) ? fallback : new Site(element, annotation);
  }

  Annotations annotations(Element element, Site fallback) {
    return Annotations.on(
        element, "dev.rowsmith.mapping", elements, mirror -> site(element, mirror, fallback));
  }

  void error(Site site, String message) {
    problems.add(site, message);
  }

  /** Whether generated code may use a member, or a type and those around it. */
  boolean canReach(Element element) {
    Set<Modifier> modifiers = element.getModifiers();
    boolean visible =
        modifiers.contains(Modifier.PUBLIC)
            || (!modifiers.contains(Modifier.PRIVATE)
                && elements.getPackageOf(element).getQualifiedName().contentEquals(home));
    return visible
        && !(element instanceof TypeElement
            && element.getEnclosingElement() instanceof TypeElement outer
            && !canReach(outer));
  }

  boolean throwsChecked(ExecutableElement executable) {
    return executable.getThrownTypes().stream()
        .map(TypeNames::resolved)
        .anyMatch(
            thrown ->
                !isA(thrown, "java.lang.RuntimeException") && !isA(thrown, "java.lang.Error"));
  }

  private boolean isA(TypeMirror type, String className) {
    return supertype(type, className).isPresent();
  }

  /** Finds a class or interface among a type and its supertypes, with its type arguments. */
  Optional<DeclaredType> supertype(TypeMirror type, String className) {
    if (TypeNames.resolved(type).getKind() != TypeKind.DECLARED) {
      return Optional.empty();
    }
    DeclaredType declared = (DeclaredType) type;
    if (((TypeElement) declared.asElement()).getQualifiedName().contentEquals(className)) {
      return Optional.of(declared);
    }
    // javac leaves an unresolved interface out of the direct supertypes.
    ((TypeElement) declared.asElement()).getInterfaces().forEach(TypeNames::resolved);
    return types.directSupertypes(type).stream()
        .flatMap(parent -> supertype(parent, className).stream())
        .findFirst();
  }

  TypeMirror boxed(TypeMirror type) {
    return type.getKind().isPrimitive() ? types.boxedClass((PrimitiveType) type).asType() : type;
  }

  /** The class of a declared type, or null for any other type. */
  @Nullable TypeElement classOf(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED ? (TypeElement) types.asElement(type) : null;
  }
}
