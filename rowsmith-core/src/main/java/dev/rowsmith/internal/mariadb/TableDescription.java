package dev.rowsmith.internal.mariadb;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the server says of a table and of the session, from which {@link MariaDbCatalog} makes the
 * table's facts.
 *
 * @param engine {@code VIEW} for a view, and null if it is not known
 * @param packet the session's max_allowed_packet
 */
public record TableDescription(
    List<Column> columns,
    @Nullable String engine,
    boolean insertTriggers,
    long packet,
    String sqlMode) {
  /** What has a key generated. DEFAULT would be 0, which Rowsmith's sql_mode stores as it is. */
  public static final String NEXT_KEY_SQL = "NULL";

  /**
   * One column.
   *
   * @param type as SHOW COLUMNS spells it
   * @param defaultSql what a row that leaves the column out says in its place; null if the column
   *     then holds null
   */
  public record Column(
      String name, String type, @Nullable String collation, @Nullable String defaultSql) {}

  public boolean isView() {
    return "VIEW".equals(engine);
  }
}
