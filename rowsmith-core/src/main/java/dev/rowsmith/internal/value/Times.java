package dev.rowsmith.internal.value;

import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rounds dates and times, and writes and reads them as text. */
public final class Times {
  private static final int[] NANOS_PER_UNIT = {
    1_000_000_000, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1_000
  };
  private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant END = Instant.parse("+10000-01-01T00:00:00Z");
  private static final Instant LAST = END.minus(1, ChronoUnit.MICROS);
  private static final Set<Object> LAST_MICROSECONDS =
      Set.of(LAST, utc(LAST), utc(LAST).toLocalTime());

  private Times() {}

  /**
   * Rounds half up to so many fractional digits, and checks the year. Returns the same object if it
   * is unchanged.
   */
  public static Object fit(Object value, int digits) {
    int unit = NANOS_PER_UNIT[Math.min(digits, Limits.MICROSECONDS)];
    if (value instanceof LocalTime time) {
      long step = step(time, unit);
      // Rounding up must not wrap round to the start of the day.
      return time.plusNanos(step > 0 && time.plusNanos(step).isBefore(time) ? step - unit : step);
    }
    if (value instanceof Instant instant) {
      return checked(checked(instant).plusNanos(step(instant, unit)));
    }
    if (value instanceof LocalDateTime time) {
      checkYear(time.getYear());
      LocalDateTime rounded = time.plusNanos(step(time, unit));
      checkYear(rounded.getYear());
      return rounded;
    }
    checkYear(((LocalDate) value).getYear());
    return value;
  }

  /** The time without its nanoseconds. Its year is checked. */
  public static Object floor(Object time) {
    return fit(((Temporal) time).minus(nanos(time), ChronoUnit.NANOS), Limits.MICROSECONDS);
  }

  /**
   * The first whole microsecond from a time on; null past the last of a day or of the year 9999.
   */
  public static @Nullable Object ceiling(Object time) {
    Temporal floor = (Temporal) floor(time);
    if (nanos(time) == 0) {
      return floor;
    }
    return LAST_MICROSECONDS.contains(floor) ? null : floor.plus(1, ChronoUnit.MICROS);
  }

  /** Whether the nearest microsecond to a time in the year 9999 is in the next year. */
  public static boolean roundsPastLastYear(Object time) {
    return !(time instanceof LocalTime)
        && step((TemporalAccessor) time, NANOS_PER_UNIT[Limits.MICROSECONDS]) > 0
        && ceiling(time) == null;
  }

  private static int nanos(Object time) {
    return ((TemporalAccessor) time).get(ChronoField.NANO_OF_SECOND)
        % NANOS_PER_UNIT[Limits.MICROSECONDS];
  }

  private static long step(TemporalAccessor time, int unit) {
    int rest = time.get(ChronoField.NANO_OF_SECOND) % unit;
    return rest * 2L >= unit ? unit - rest : -rest;
  }

  private static Instant checked(Instant instant) {
    if (instant.isBefore(FIRST) || !instant.isBefore(END)) {
      throw badYear();
    }
    return instant;
  }

  private static void checkYear(int year) {
    if (year < 1 || year > 9999) {
      throw badYear();
    }
  }

  private static BadValue badYear() {
    return new BadValue("is outside the years 1 to 9999");
  }

  public static LocalDateTime utc(Instant instant) {
    return LocalDateTime.ofEpochSecond(instant.getEpochSecond(), instant.getNano(), ZoneOffset.UTC);
  }

  /**
   * SQL's form, such as {@code 2024-05-31 13:45:00.25}, which sorts as the times do. An instant is
   * in UTC.
   */
  public static String format(Object value) {
    if (value instanceof Instant instant) {
      return format(utc(instant));
    }
    if (value instanceof LocalDateTime time) {
      return append(
          new StringBuilder(29).append(time.toLocalDate()).append(' '), time.toLocalTime());
    }
    return value instanceof LocalTime time ? append(new StringBuilder(18), time) : value.toString();
  }

  /** As {@link DateTimeFormatter#ISO_LOCAL_TIME} writes it, which takes several times as long. */
  private static String append(StringBuilder text, LocalTime time) {
    twoDigits(
        twoDigits(twoDigits(text, time.getHour()).append(':'), time.getMinute()).append(':'),
        time.getSecond());
    if (time.getNano() > 0) {
      text.append('.');
    }
    for (int rest = time.getNano(), unit = NANOS_PER_UNIT[1]; rest > 0; rest %= unit, unit /= 10) {
      text.append((char) ('0' + rest / unit));
    }
    return text.toString();
  }

  private static StringBuilder twoDigits(StringBuilder text, int value) {
    return text.append((char) ('0' + value / 10)).append((char) ('0' + value % 10));
  }

  /** Reads {@link #format}'s text, and also ISO text, which other programs write. */
  public static Object parse(Kind kind, String text) {
    try {
      if (kind == Kind.TIME) {
        return LocalTime.parse(text);
      }
      String iso = text.length() == 10 ? text + "T00:00" : text.replace(' ', 'T');
      TemporalAccessor parsed =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
      return as(
          kind,
          parsed instanceof OffsetDateTime time
              ? time.toInstant()
              : ((LocalDateTime) parsed).toInstant(ZoneOffset.UTC));
    } catch (DateTimeException e) {
      throw new BadValue("is not a date or time in ISO form");
    }
  }

  private static Object as(Kind kind, Instant instant) {
    if (kind == Kind.INSTANT) {
      return instant;
    }
    LocalDateTime time = utc(instant);
    if (kind == Kind.DATE && !time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      throw new BadValue("has a time of day, which a date cannot hold");
    }
    return kind == Kind.DATE ? time.toLocalDate() : time;
  }
}
