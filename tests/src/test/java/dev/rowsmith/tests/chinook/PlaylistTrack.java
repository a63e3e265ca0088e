package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.References;

@Entity
public record PlaylistTrack(
    @Id @References(Playlist.class) int playlistId,
    @Id @Index @References(Track.class) int trackId) {}
