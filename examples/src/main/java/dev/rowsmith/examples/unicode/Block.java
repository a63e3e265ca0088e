package dev.rowsmith.examples.unicode;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;

/** A named range of code points, such as Basic Latin. The database gives it its key. */
@Entity(table = "unicode_block")
public record Block(@Id @Identity Long id, @Unique @Length(80) String name) {}
