package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.NativeEnum;
import dev.rowsmith.mapping.Precision;
import dev.rowsmith.table.Json;
import dev.rowsmith.tests.model.Mood;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The columns of the sample table that random expressions use, as a mutable entity. */
@Entity(table = "sample")
public class Draft {
  @Id @Identity long id;
  @Nullable Boolean flag;
  @Nullable Short small;
  @Nullable Integer whole;
  @Nullable Long big;
  @Nullable Float single;
  @Nullable Double real;

  @Precision(value = 12, scale = 2)
  @Nullable BigDecimal money;

  @Precision(value = 40, scale = 10)
  @Nullable BigDecimal wide;

  @Nullable BigDecimal free;
  @Nullable String text;
  byte @Nullable [] bytes;
  @Nullable UUID uuid;
  @Nullable Mood mood;
  @NativeEnum @Nullable Mood nativeMood;
  @Nullable LocalDate day;
  @Nullable LocalTime clock;
  @Nullable Instant instant;
  @Nullable Json json;
}
