package dev.rowsmith.tests.support;

import dev.rowsmith.servers.Engine;
import java.util.EnumMap;
import java.util.Map;

/**
 * A value with exceptions for some engines. An engine that is not named takes its {@linkplain
 * Engine#family family's} value, or else the usual one.
 *
 * <pre>{@code
 * String cascade = t.usually("").on(POSTGRESQL, " CASCADE").get();
 * }</pre>
 */
public final class ByEngine<T> {
  private final Engine engine;
  private final T usual;
  private final Map<Engine, T> exceptions = new EnumMap<>(Engine.class);

  ByEngine(Engine engine, T usual) {
    this.engine = engine;
    this.usual = usual;
  }

  /** Gives an engine, and the rest of its family, another value. */
  public ByEngine<T> on(Engine other, T value) {
    exceptions.put(other, value);
    return this;
  }

  /** Returns the value for the test's engine. */
  public T get() {
    return exceptions.getOrDefault(engine, exceptions.getOrDefault(engine.family(), usual));
  }
}
