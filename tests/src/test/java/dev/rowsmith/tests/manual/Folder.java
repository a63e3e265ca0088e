package dev.rowsmith.tests.manual;

import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.table.Json;
import org.jspecify.annotations.Nullable;

@Entity
record Folder(@Id long id, @Nullable Long parentId, @Nullable Json meta) {}
