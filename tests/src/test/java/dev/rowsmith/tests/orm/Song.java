package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.References;

@Entity
public record Song(
    @Id @Identity Long id, @Index @References(Disc.class) long discId, String name) {}
