package dev.rowsmith.tests.support;

import static dev.rowsmith.servers.Engine.MYSQL;

import dev.rowsmith.servers.Engine;
import java.util.Set;

/** Something that Rowsmith can do on most engines. Each names the engines that lack it. */
public enum Capability {
  /** The server's own RETURNING, which costs no further statement and needs no key. */
  RETURNING(MYSQL),
  /** Names with a brace, or with a backslash at their end or before a backtick. */
  ESCAPES_IN_NAMES(MYSQL),
  /** Keys and indexes on text of more than 768 characters. */
  KEYS_ON_LONG_TEXT(MYSQL);

  // The set is immutable.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<Engine> lacking;

  Capability(Engine... lacking) {
    this.lacking = Set.of(lacking);
  }

  boolean isOn(Engine engine) {
    return !lacking.contains(engine);
  }
}
