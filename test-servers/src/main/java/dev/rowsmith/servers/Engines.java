package dev.rowsmith.servers;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The engines that this run covers.
 *
 * <p>By default those are all that can start on this machine, and {@link LeftOut} reports the rest.
 * An engine that {@code -Drowsmith.engines} names is never left out, so its tests fail if it cannot
 * start.
 */
public final class Engines {
  private static final String PROPERTY = "rowsmith.engines";

  private Engines() {}

  /** Returns the engines of this run. It may start their servers, to see whether they can start. */
  public static Set<Engine> selected() {
    return Arrays.stream(Engine.values())
        .filter(Engines::isSelected)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Engine.class)));
  }

  /** Returns whether this run covers the engine. It may start that engine's server. */
  public static boolean isSelected(Engine engine) {
    String names = System.getProperty(PROPERTY, "");
    return names.isBlank() ? canStart(engine) : parse(names).contains(engine);
  }

  /** Reads a list of names with commas. A blank one, or {@code all}, means every engine. */
  public static Set<Engine> parse(String names) {
    if (names.isBlank() || names.strip().equalsIgnoreCase("all")) {
      return EnumSet.allOf(Engine.class);
    }
    return Arrays.stream(names.split(",", -1))
        .map(name -> named(name.strip()))
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Engine.class)));
  }

  private static boolean canStart(Engine engine) {
    try {
      Hosts.get(engine, Durability.FAST);
      return true;
    } catch (StartFailure e) {
      LeftOut.note(engine, e);
      return false;
    }
  }

  private static Engine named(String name) {
    for (Engine engine : Engine.values()) {
      if (engine.name().equalsIgnoreCase(name)) {
        return engine;
      }
    }
    throw new IllegalArgumentException(
        "%s names '%s', which is not one of %s"
            .formatted(PROPERTY, name, Arrays.toString(Engine.values())));
  }
}
