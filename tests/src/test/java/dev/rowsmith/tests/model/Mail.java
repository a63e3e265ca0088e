package dev.rowsmith.tests.model;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.ForeignKeyAction;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;
import org.jspecify.annotations.Nullable;

/** A user's address. */
@Entity
public record Mail(
    @Id @Identity Long id,
    @References(value = User.class, onDelete = ForeignKeyAction.CASCADE) long userId,
    @Length(40) String address,
    @Nullable String city) {}
