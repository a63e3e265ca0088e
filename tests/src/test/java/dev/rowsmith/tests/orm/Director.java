package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Discriminator;
import dev.rowsmith.mapping.Entity;

@Entity
@Discriminator("board")
public class Director extends Manager {
  @Default("3")
  Integer shares;
}
