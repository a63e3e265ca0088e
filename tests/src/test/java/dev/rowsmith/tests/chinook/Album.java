package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.References;

@Entity
public record Album(
    @Id int albumId, @Length(160) String title, @Index @References(Artist.class) int artistId) {}
