package dev.rowsmith.tests.insert;

import dev.rowsmith.mapping.Computed;
import dev.rowsmith.mapping.CreatedAt;
import dev.rowsmith.mapping.Default;
import dev.rowsmith.mapping.Entity;
import dev.rowsmith.mapping.Id;
import dev.rowsmith.mapping.Identity;
import dev.rowsmith.mapping.OnInsert;
import dev.rowsmith.mapping.OnUpdate;
import dev.rowsmith.mapping.Sequence;
import dev.rowsmith.mapping.UpdatedAt;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Has every kind of default. */
@Entity
public record Post(
    @Id @Identity Long id,
    String title,
    @Sequence(start = 100, increment = 10) Long ticket,
    @Default("'draft'") String state,
    @Default("3") @Nullable Integer stars,
    @Computed("stars * 2") @Nullable Integer doubled,
    @OnInsert(sql = "lower('ANON')") @OnUpdate(sql = "lower('EDITOR')") String author,
    @OnInsert(Post.Token.class) @OnUpdate(Post.Token.class) UUID token,
    @CreatedAt Instant created,
    @UpdatedAt LocalDateTime updated) {

  public static final class Token implements Supplier<UUID> {
    @Override
    public UUID get() {
      return UUID.randomUUID();
    }
  }
}
