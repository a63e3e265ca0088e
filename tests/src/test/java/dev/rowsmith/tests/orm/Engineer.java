package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;
import org.jspecify.annotations.Nullable;

@Entity
public class Engineer extends Staff {
  @Nullable String language;
}
