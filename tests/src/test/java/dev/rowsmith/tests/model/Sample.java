package dev.rowsmith.tests.model;

import dev.rowsmith.mapping.Convert;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.NativeEnum;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A nullable column of every type. */
@Entity
@SuppressWarnings("ArrayRecordComponent")
public record Sample(
    @Id @Identity Long id,
    @Nullable Boolean flag,
    @Nullable Byte tiny,
    @Nullable Short small,
    @Nullable Integer whole,
    @Nullable Long big,
    @Nullable Float single,
    @Nullable Double real,
    @Precision(value = 12, scale = 2) @Nullable BigDecimal money,
    @Precision(value = 40, scale = 10) @Nullable BigDecimal wide,
    @Nullable BigDecimal free,
    @Nullable Character letter,
    @Nullable String text,
    byte @Nullable [] bytes,
    @Nullable UUID uuid,
    @Nullable Mood mood,
    @NativeEnum @Nullable Mood nativeMood,
    @Nullable LocalDate day,
    @Nullable LocalTime clock,
    @Nullable LocalDateTime local,
    @Nullable Instant instant,
    @Nullable OffsetDateTime offsetTime,
    @Nullable Json json,
    @Convert(Email.AsText.class) @Nullable Email email,
    @Nullable List<@Nullable String> words,
    @NativeEnum @Nullable Mood @Nullable [] moods,
    int @Nullable [] counts,
    double @Nullable [] weights,
    @Nullable List<@Nullable Instant> times,
    @Precision(value = 8, scale = 3) @Nullable List<@Nullable BigDecimal> prices,
    @Nullable List<@Nullable UUID> uuids) {}
