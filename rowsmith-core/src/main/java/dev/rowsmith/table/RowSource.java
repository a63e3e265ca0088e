package dev.rowsmith.table;

import dev.rowsmith.expr.Selectable;
import dev.rowsmith.statement.Cte;
import org.jspecify.annotations.Nullable;

/**
 * Something that a statement can read from and join to: a {@link Table} or a {@link Cte}.
 *
 * @param <T> what each of its rows gives when it is selected
 */
public sealed interface RowSource<T extends @Nullable Object> extends Selectable<T>
    permits Table, Cte {}
