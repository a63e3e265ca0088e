package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Unique;
import org.jspecify.annotations.Nullable;

@Entity
public class Engineer extends Staff {
  @Nullable String language;
  @Unique @Nullable Integer desk;
}
