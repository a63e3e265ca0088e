package dev.rowsmith.internal.api;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.statement.Cte;
import dev.rowsmith.statement.Extensible;
import dev.rowsmith.table.Table;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@link Extensible}.
 *
 * @param <S> the statement's public type
 */
abstract class ExtensibleBuilder<S> extends Built {
  abstract S extend(UnaryOperator<Extras> change);

  public final S with(Cte<?> cte) {
    return extend(extras -> extras.and(Terms.from(cte)));
  }

  public final S prefix(String sql) {
    return text(null, null, sql);
  }

  public final S prefix(Dialect dialect, String sql) {
    return text(Objects.requireNonNull(dialect, "dialect"), null, sql);
  }

  public final S hint(Table<?> table, String sql) {
    return text(null, Terms.source(table), sql);
  }

  public final S hint(Dialect dialect, Table<?> table, String sql) {
    return text(Objects.requireNonNull(dialect, "dialect"), Terms.source(table), sql);
  }

  private S text(@Nullable Dialect only, @Nullable Source table, String sql) {
    return extend(extras -> extras.and(new Extras.Text(only, table, RawSql.inserted(sql))));
  }
}
