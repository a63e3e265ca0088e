package dev.rowsmith.processor.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A primary key, a unique key or an index.
 *
 * @param name null if core is to make one up
 * @param attributes paths; that of an embedded value stands for all its columns
 */
public record Key(Site site, Kind kind, @Nullable String name, List<String> attributes) {
  /** What a key is for. */
  public enum Kind {
    PRIMARY,
    UNIQUE,
    INDEX
  }
}
