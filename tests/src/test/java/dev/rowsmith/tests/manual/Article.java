package dev.rowsmith.tests.manual;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Version;

@Entity
record Article(@Id long id, String title, @Version int version) {}
