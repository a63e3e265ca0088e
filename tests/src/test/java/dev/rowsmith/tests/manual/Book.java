package dev.rowsmith.tests.manual;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Name;
import dev.rowsmith.mapping.References;
import dev.rowsmith.mapping.Unique;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Entity
@Unique({"authorId", "title"})
record Book(
    @Id @Identity long id,
    @References(value = Author.class, onDelete = ForeignKeyAction.CASCADE) long authorId,
    @Length(200) String title,
    @Index @Name("published_on") @Nullable LocalDate published) {}
