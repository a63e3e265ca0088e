package dev.rowsmith.table;

import dev.rowsmith.error.MappingException;
import dev.rowsmith.expr.Tuple;
import dev.rowsmith.internal.api.TupleMapper;

/**
 * A table declared at run time. Its entities are {@link Tuple}s.
 *
 * <pre>{@code
 * DynamicTable events = DynamicTable.of(TableSpec.named("event")
 *     .column(ColumnSpec.of("id", DataType.LONG).identity())
 *     .column(ColumnSpec.of("title", DataType.STRING.length(40)))
 *     .primaryKey("id"));
 * Column<Tuple, String> title = events.column("title", String.class);
 * db.run(insert(events).row(events.row().set(title, "launch")));
 * }</pre>
 *
 * <p>The compiler cannot check that a row is complete, or that a column is this table's. Both are
 * checked before anything is sent.
 */
public final class DynamicTable extends Table<Tuple> {
  private DynamicTable(TableSpec spec, TupleMapper mapper) {
    super(spec, mapper);
    mapper.bind(columns());
  }

  private DynamicTable(DynamicTable original, String alias) {
    super(original, alias);
  }

  /**
   * Makes a table from its definition.
   *
   * @throws MappingException if the definition is invalid
   */
  public static DynamicTable of(TableSpec spec) {
    return new DynamicTable(spec, new TupleMapper());
  }

  @Override
  public DynamicTable as(String alias) {
    return new DynamicTable(this, alias);
  }

  /** Starts a row to insert, with nothing set. */
  public DynamicRow row() {
    return new DynamicRow();
  }
}
