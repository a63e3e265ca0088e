package dev.rowsmith.internal.exec;

import dev.rowsmith.Settings;
import dev.rowsmith.hook.Hook;
import dev.rowsmith.hook.Interceptor;
import dev.rowsmith.internal.tree.Tuning;
import dev.rowsmith.statement.Scope;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A database's settings. */
public record Configuration(
    @Nullable String user,
    @Nullable String password,
    int connections,
    Clock time,
    boolean valuesShown,
    Tuning tuning,
    Hooks registered,
    Interceptors intercepting)
    implements Settings {
  public static final Configuration DEFAULT =
      new Configuration(
          null, null, 10, Clock.systemUTC(), false, Tuning.NONE, Hooks.NONE, Interceptors.NONE);

  @Override
  public Settings credentials(String newUser, String newPassword) {
    return new Configuration(
        Objects.requireNonNull(newUser, "user"),
        Objects.requireNonNull(newPassword, "password"),
        connections,
        time,
        valuesShown,
        tuning,
        registered,
        intercepting);
  }

  @Override
  public Settings poolSize(int size) {
    if (size < 1) {
      throw new IllegalArgumentException("A pool needs at least 1 connection, not " + size + ".");
    }
    return new Configuration(
        user, password, size, time, valuesShown, tuning, registered, intercepting);
  }

  @Override
  public Settings clock(Clock clock) {
    return new Configuration(
        user,
        password,
        connections,
        Objects.requireNonNull(clock, "clock"),
        valuesShown,
        tuning,
        registered,
        intercepting);
  }

  @Override
  public Settings showValues(boolean show) {
    return new Configuration(
        user, password, connections, time, show, tuning, registered, intercepting);
  }

  @Override
  public Settings timeout(Duration limit) {
    return with(tuning.withTimeout(limit));
  }

  @Override
  public Settings fetchSize(int rows) {
    return with(tuning.withFetchSize(rows));
  }

  @Override
  public Settings pageSize(int rows) {
    return with(tuning.withPageSize(rows));
  }

  @Override
  public Settings hooks(Hook... hooks) {
    return new Configuration(
        user,
        password,
        connections,
        time,
        valuesShown,
        tuning,
        registered.and(hooks),
        intercepting);
  }

  @Override
  public Settings scopes(Scope... scopes) {
    return with(tuning.seeing(visibility -> visibility.adding(scopes)));
  }

  @Override
  public Settings interceptors(Interceptor... interceptors) {
    return new Configuration(
        user,
        password,
        connections,
        time,
        valuesShown,
        tuning,
        registered,
        intercepting.and(interceptors));
  }

  private Settings with(Tuning newTuning) {
    return new Configuration(
        user, password, connections, time, valuesShown, newTuning, registered, intercepting);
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
