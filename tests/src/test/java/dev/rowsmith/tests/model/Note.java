package dev.rowsmith.tests.model;

import dev.rowsmith.mapping.CreatedAt;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.OnInsert;
import dev.rowsmith.mapping.OnUpdate;
import dev.rowsmith.mapping.Unique;
import dev.rowsmith.mapping.UpdatedAt;
import dev.rowsmith.mapping.Version;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has a version, stamps and on-update defaults. */
@Entity
public record Note(
    @Id int id,
    String text,
    @Version int version,
    @CreatedAt Instant created,
    @UpdatedAt Instant updated,
    @OnUpdate(sql = "'editor'") @Nullable String editor,
    @OnInsert(Note.Token.class) @OnUpdate(Note.Token.class) @Unique UUID token) {
  public static final class Token implements Supplier<UUID> {
    @Override
    public UUID get() {
      return UUID.randomUUID();
    }
  }
}
