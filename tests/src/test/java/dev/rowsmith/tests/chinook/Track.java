package dev.rowsmith.tests.chinook;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Index;
import dev.rowsmith.mapping.Length;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.mapping.References;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

@Entity
public record Track(
    @Id int trackId,
    @Length(200) String name,
    @Index @References(Album.class) @Nullable Integer albumId,
    @Index @References(MediaType.class) int mediaTypeId,
    @Index @References(Genre.class) @Nullable Integer genreId,
    @Length(220) @Nullable String composer,
    int milliseconds,
    @Nullable Integer bytes,
    @Precision(value = 10, scale = 2) BigDecimal unitPrice) {}
