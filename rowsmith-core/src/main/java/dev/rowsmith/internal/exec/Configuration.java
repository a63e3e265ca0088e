package dev.rowsmith.internal.exec;

import dev.rowsmith.Settings;
import java.time.Clock;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A database's settings. */
public record Configuration(
    @Nullable String user,
    @Nullable String password,
    int connections,
    Clock time,
    boolean valuesShown)
    implements Settings {
  public static final Configuration DEFAULT =
      new Configuration(null, null, 10, Clock.systemUTC(), false);

  @Override
  public Settings credentials(String newUser, String newPassword) {
    return new Configuration(
        Objects.requireNonNull(newUser, "user"),
        Objects.requireNonNull(newPassword, "password"),
        connections,
        time,
        valuesShown);
  }

  @Override
  public Settings poolSize(int size) {
    if (size < 1) {
      throw new IllegalArgumentException("A pool needs at least 1 connection, not " + size + ".");
    }
    return new Configuration(user, password, size, time, valuesShown);
  }

  @Override
  public Settings clock(Clock clock) {
    return new Configuration(
        user, password, connections, Objects.requireNonNull(clock, "clock"), valuesShown);
  }

  @Override
  public Settings showValues(boolean show) {
    return new Configuration(user, password, connections, time, show);
  }

  /** Leaves the password out. */
  @Override
  public String toString() {
    return "Settings[user="
        + user
        + ", poolSize="
        + connections
        + ", clock="
        + time
        + ", showValues="
        + valuesShown
        + "]";
  }
}
