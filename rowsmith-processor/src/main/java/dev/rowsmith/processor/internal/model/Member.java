package dev.rowsmith.processor.internal.model;

import com.palantir.javapoet.TypeName;

/**
 * The Java side of an attribute.
 *
 * @param path the dotted name, from the entity
 * @param label the declaring type and the name, for messages
 * @param type the declared type, without its own {@code @Nullable}
 */
public record Member(
    Site site,
    String name,
    String path,
    String label,
    TypeName type,
    boolean nullable,
    Access access) {}
