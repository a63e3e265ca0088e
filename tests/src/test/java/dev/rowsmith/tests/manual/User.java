package dev.rowsmith.tests.manual;

import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Unique;
import org.jspecify.annotations.Nullable;

@Entity(table = "user_account")
public record User(
    @Id @Identity Long id,
    @Unique @Length(30) String name,
    @Nullable String fullname,
    @Default("0") int logins) {}
