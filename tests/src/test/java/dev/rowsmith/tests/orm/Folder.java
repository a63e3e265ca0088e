package dev.rowsmith.tests.orm;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.References;
import org.jspecify.annotations.Nullable;

/** Refers to itself, and has keys that are given. */
@Entity
public class Folder {
  @Id int id;

  @References(Folder.class)
  @Nullable Integer parentId;

  static Folder of(int id, Integer parentId) {
    Folder folder = new Folder();
    folder.id = id;
    folder.parentId = parentId;
    return folder;
  }
}
