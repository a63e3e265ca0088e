package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Length;
import org.jspecify.annotations.Nullable;

@Entity
public record Playlist(@Id int playlistId, @Length(120) @Nullable String name) {}
