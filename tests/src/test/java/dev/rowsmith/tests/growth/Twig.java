package dev.rowsmith.tests.growth;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;
import org.jspecify.annotations.Nullable;

/** A node of a tree, which may belong to an article. */
@Entity
record Twig(
    @Id long id,
    @Index @References(Twig.class) @Nullable Long parentId,
    @Index @References(Article.class) @Nullable Long articleId,
    @Length(5) @Nullable String name) {}
