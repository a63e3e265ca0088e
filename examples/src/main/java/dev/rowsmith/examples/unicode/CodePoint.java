package dev.rowsmith.examples.unicode;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;

/** An assigned character. */
@Entity
public record CodePoint(
    @Id int code,
    @Length(120) String name,
    boolean letter,
    @References(Block.class) long blockId) {}
