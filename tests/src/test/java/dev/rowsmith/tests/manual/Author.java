package dev.rowsmith.tests.manual;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.Length;

@Entity
record Author(@Id @Identity long id, @Length(80) String name) {}
