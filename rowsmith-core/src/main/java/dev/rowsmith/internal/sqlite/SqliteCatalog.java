package dev.rowsmith.internal.sqlite;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.internal.catalog.CascadeReach;
import dev.rowsmith.internal.catalog.Catalog;
import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.catalog.ColumnFacts;
import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.sql.Tokens;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Types;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads SQLite's catalog. A write transaction has the whole database to itself, so nothing needs
 * holding.
 */
final class SqliteCatalog implements Catalog {
  private static final String DEFINITIONS =
      """
      SELECT type, sql FROM (SELECT * FROM sqlite_master UNION ALL SELECT * FROM sqlite_temp_master)
      WHERE tbl_name = ? COLLATE NOCASE AND sql IS NOT NULL AND type <> 'index'
      """;
  private static final String SELF_REFERENCES =
      """
      SELECT id, "from", coalesce("to", (SELECT name FROM pragma_table_info(?1) WHERE pk = seq + 1))
      FROM pragma_foreign_key_list(?1) WHERE "table" = ?1 COLLATE NOCASE ORDER BY id, seq
      """;

  /** Whether a table is among those whose deletes reach its rows. */
  private static final String CASCADES_BACK =
      """
      WITH RECURSIVE parent (name, own) AS (
        SELECT ?1, 1
        UNION
        SELECT k."table", 0 FROM parent, pragma_foreign_key_list(parent.name) k
        WHERE k.on_delete NOT IN ('NO ACTION', 'RESTRICT'))
      SELECT 1 FROM parent WHERE NOT own AND name = ?1 COLLATE NOCASE
      """;

  /** A primary key is listed apart, because one that is the row id has no index. */
  private static final String UNIQUE_KEYS =
      """
    SELECT 'PRIMARY', name, 1 FROM pragma_table_info(?1) WHERE pk > 0
    UNION ALL SELECT i.name, c.name, NOT i.partial FROM pragma_index_list(?1) i, pragma_index_info(i.name) c
    WHERE i."unique" AND i.origin <> 'pk'
    """;

  /** Past the highest row id, SQLite picks unused ones at random. */
  private static final long SAFE_ROW_ID = Long.MAX_VALUE / 2;

  private record Definition(String type, String sql) {}

  private record ReferencePart(int key, String from, String to) {}

  private record Facts(
      TableModel table,
      Map<String, SqliteColumn> columns,
      Map<ColumnModel, String> objections,
      @Nullable String altersRows,
      boolean mayReuseReturnedKeys,
      boolean hidesCount,
      @Nullable Counter counter,
      List<SelfReference> selfReferences)
      implements TableFacts {
    @Override
    public @Nullable ColumnFacts column(ColumnModel column) {
      SqliteColumn found = columns.get(column.name());
      return found == null ? null : found.factsFor(table, column).objecting(objections.get(column));
    }
  }

  private final Syntax syntax = SqliteSyntax.INSTANCE;

  @Override
  public TableFacts read(Link link, TableModel table) throws SQLException {
    String name = table.name().toString();
    Map<String, SqliteColumn> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    link.query(
            "SELECT name, type, dflt_value, pk FROM pragma_table_xinfo(?)",
            row ->
                new SqliteColumn(
                    row.getString(1), row.getString(2), row.getString(3), row.getInt(4) > 0),
            name)
        .forEach(column -> columns.put(column.name(), column));
    if (columns.isEmpty()) {
      // The pragma is silent about a missing table. This lets SQLite say it.
      link.execute("SELECT 1 FROM " + syntax.name(table.name()));
    }
    boolean triggers = false;
    boolean rowIds = true;
    boolean view = false;
    String alters = null;
    for (Definition definition :
        link.query(DEFINITIONS, row -> new Definition(row.getString(1), row.getString(2)), name)) {
      Tokens sql = Lexer.SQLITE.read(definition.sql());
      if (definition.type().equals("trigger")) {
        triggers |= sql.contains("INSERT", "ON");
      } else if (definition.type().equals("view") || sql.contains("CREATE", "VIRTUAL")) {
        alters = "it is a view or a virtual table";
        rowIds = false;
        view |= definition.type().equals("view");
      } else {
        alters =
            Stream.of("IGNORE", "REPLACE", "FAIL")
                    .anyMatch(action -> sql.contains("ON", "CONFLICT", action))
                ? "the table has an ON CONFLICT clause"
                : alters;
        rowIds &= !sql.afterBrackets().contains("WITHOUT", "ROWID");
        if (sql.afterBrackets().contains("STRICT")) {
          columns.replaceAll((key, column) -> column.inStrictTable());
        }
      }
    }
    SqliteColumn rowIdKey = rowIds ? rowIdKey(link, name, columns) : null;
    if (rowIdKey != null) {
      columns.put(rowIdKey.name(), rowIdKey.asRowId());
    }
    return new Facts(
        table,
        columns,
        view ? Map.of() : SqliteContents.objections(link, table, columns),
        triggers ? "a trigger may change or drop rows" : alters,
        triggers,
        view,
        rowIds ? counter(link, table, columns, rowIdKey) : null,
        selfReferences(link, table));
  }

  /** A primary key with no index of its own is the row id. */
  private static @Nullable SqliteColumn rowIdKey(
      Link link, String table, Map<String, SqliteColumn> columns) throws SQLException {
    List<SqliteColumn> key = columns.values().stream().filter(SqliteColumn::primary).toList();
    return key.size() == 1
            && link.query(
                    "SELECT 1 FROM pragma_index_list(?) WHERE origin = 'pk'", row -> true, table)
                .isEmpty()
        ? key.get(0)
        : null;
  }

  private TableFacts.@Nullable Counter counter(
      Link link,
      TableModel table,
      Map<String, SqliteColumn> columns,
      @Nullable SqliteColumn rowIdKey)
      throws SQLException {
    String rowId =
        Stream.of("rowid", "_rowid_", "oid")
            .filter(alias -> !columns.containsKey(alias))
            .findFirst()
            .orElse(null);
    if (rowId == null
        || link.query(
                    "SELECT max(" + rowId + ") FROM " + syntax.name(table.name()),
                    row -> row.getLong(1))
                .get(0)
            > SAFE_ROW_ID) {
      return null;
    }
    ColumnModel column = rowIdKey == null ? null : mapped(table, rowIdKey.name()).orElse(null);
    Node value =
        column != null && column.kind().isInteger()
            ? new Node.ColumnRef(new Source(table), column)
            : Nodes.raw(Types.LONG, rowId);
    return new TableFacts.Counter(value, column, true);
  }

  private static List<TableFacts.SelfReference> selfReferences(Link link, TableModel table)
      throws SQLException {
    return link
        .query(
            SELF_REFERENCES,
            row ->
                new ReferencePart(
                    row.getInt(1), row.getString(2), String.valueOf(row.getString(3))),
            table.name().toString())
        .stream()
        .collect(Collectors.groupingBy(ReferencePart::key))
        .values()
        .stream()
        .map(
            parts ->
                TableFacts.SelfReference.of(
                    parts.stream().map(ReferencePart::from).toList(),
                    parts.stream().map(ReferencePart::to).toList(),
                    name -> mapped(table, name)))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<ColumnModel> mapped(TableModel table, String name) {
    return table.columns().stream()
        .filter(column -> column.name().equalsIgnoreCase(name))
        .findFirst();
  }

  @Override
  public String hold(Link link, TableModel table) throws SQLException {
    return link.query(
            "SELECT sql FROM sqlite_master WHERE tbl_name = ?1 COLLATE NOCASE UNION ALL SELECT sql FROM sqlite_temp_master WHERE tbl_name = ?1 COLLATE NOCASE",
            row -> String.valueOf(row.getString(1)),
            table.name().toString())
        .toString();
  }

  @Override
  public ChangeFacts readChangeFacts(Link link, TableModel table) throws SQLException {
    String name = table.name().toString();
    List<ChangeFacts.KeyPart> parts =
        link.query(
            UNIQUE_KEYS,
            row -> new ChangeFacts.KeyPart(row.getString(1), row.getString(2), row.getBoolean(3)),
            name);
    boolean triggers =
        link.query(
                DEFINITIONS,
                row ->
                    row.getString(1).equals("trigger")
                        && firesOnChange(Lexer.SQLITE.read(row.getString(2))),
                name)
            .contains(true);
    return new ChangeFacts(
        ChangeFacts.keys(parts),
        triggers,
        false,
        !link.query(SELF_REFERENCES, row -> true, name).isEmpty());
  }

  @Override
  public CascadeReach readCascadeReach(Link link, TableModel table) throws SQLException {
    return link.query(CASCADES_BACK, row -> true, table.name().toString()).isEmpty()
        ? CascadeReach.OTHER_TABLES
        : CascadeReach.ITSELF;
  }

  private static boolean firesOnChange(Tokens trigger) {
    return trigger.contains("DELETE", "ON")
        || trigger.contains("UPDATE", "ON")
        || trigger.contains("UPDATE", "OF");
  }

  @Override
  public boolean exists(Link link, QualifiedName table) throws SQLException {
    return !link.query(
            "SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type IN ('table', 'view')",
            row -> true,
            table.toString())
        .isEmpty();
  }

  @Override
  public String identity(Link link, QualifiedName table) throws SQLException {
    return link.query("SELECT lower(?)", row -> row.getString(1), table.toString()).get(0);
  }

  @Override
  public List<String> referrers(Link link, QualifiedName table) throws SQLException {
    return link.query(
        "SELECT lower(t.name) FROM sqlite_master t, pragma_foreign_key_list(t.name) k WHERE t.type = 'table' AND k.\"table\" = ? COLLATE NOCASE",
        row -> row.getString(1),
        table.toString());
  }

  @Override
  public long[] nextValues(
      Link link, QualifiedName name, ValueSource.FromSequence sequence, int count)
      throws SQLException {
    List<long[]> taken = advance(link, name, count);
    if (taken.isEmpty()) {
      String problem =
          exists(link, name)
              ? "SQLite has no sequences, and Rowsmith takes no values from the table "
                  + name
                  + ", with which Hibernate stands in for one. Generate the key with GenerationType.IDENTITY, or give each row its key."
              : "The sequence "
                  + name
                  + " has no row in "
                  + SqliteDdl.SEQUENCES
                  + ". Create it with createTables or Ddl.create.";
      throw new MappingException(problem, ErrorDetails.NONE, null);
    }
    long next = taken.get(0)[0];
    long step = taken.get(0)[1];
    // A sum past the range becomes a float, which reads as the highest long.
    if (next == Long.MAX_VALUE) {
      throw new DataException(
          "The sequence " + name + " has run out of values.", ErrorDetails.NONE, null);
    }
    return LongStream.range(0, count).map(i -> next - (count - i) * step).toArray();
  }

  /**
   * The sequence's next value afterwards, and its increment; empty if there is no such sequence.
   */
  private List<long[]> advance(Link link, QualifiedName sequence, int count) throws SQLException {
    try {
      return link.query(
          "UPDATE "
              + SqliteDdl.SEQUENCES
              + " SET next_value = next_value + increment * ? WHERE name = ? RETURNING next_value, increment",
          row -> new long[] {row.getLong(1), row.getLong(2)},
          count,
          sequence.toString());
    } catch (SQLException e) {
      if (String.valueOf(e.getMessage()).contains("no such table: " + SqliteDdl.SEQUENCES)) {
        return List.of();
      }
      throw e;
    }
  }
}
