package dev.rowsmith.tests.statement;

import dev.rowsmith.mapping.Computed;
import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.OnInsert;
import dev.rowsmith.mapping.OnUpdate;
import dev.rowsmith.mapping.UpdatedAt;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has defaults that Rowsmith supplies. */
@Entity
public record Archive(
    @Id @Identity Long id,
    String name,
    @Nullable String reason,
    @OnInsert(Archive.Token.class) @OnUpdate(Archive.Token.class) @Nullable UUID token,
    @UpdatedAt @Nullable Instant stamp,
    @Default("5") int stars,
    @Computed("stars * 2") @Nullable Integer doubled) {
  public static final class Token implements Supplier<UUID> {
    @Override
    public UUID get() {
      return UUID.randomUUID();
    }
  }
}
