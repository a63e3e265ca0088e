package dev.rowsmith.internal.model;

import java.util.List;

/** An enum type of the database's own. */
public record EnumType(QualifiedName name, List<String> labels) {}
