package dev.rowsmith.internal.mariadb;

import static dev.rowsmith.internal.mariadb.TableDescription.NEXT_KEY_SQL;

import dev.rowsmith.internal.catalog.CascadeReach;
import dev.rowsmith.internal.catalog.Catalog;
import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Types;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads MariaDB's catalog. */
public class MariaDbCatalog implements Catalog {
  /** Room in a packet for what is not the rows. */
  private static final int PACKET_MARGIN = 2048;

  /** A temporary table is not listed, and so has neither a type nor an engine here. */
  private static final String TRAITS =
      """
      SELECT @@max_allowed_packet,
        (SELECT coalesce(engine, table_type) FROM information_schema.tables
          WHERE table_schema = coalesce(?, database()) AND table_name = ?),
        EXISTS (SELECT 1 FROM information_schema.triggers WHERE event_object_schema = coalesce(?, database())
          AND event_object_table = ? AND event_manipulation = 'INSERT'),
        @@sql_mode
      """;

  /**
   * An account with few rights sees foreign keys in key_column_usage, and not in
   * referential_constraints.
   */
  private static final String CHANGE_TRAITS =
      """
    SELECT EXISTS (SELECT 1 FROM information_schema.triggers WHERE event_object_schema = coalesce(?, database())
        AND event_object_table = ? AND event_manipulation <> 'INSERT'),
      EXISTS (SELECT 1 FROM information_schema.key_column_usage WHERE table_schema = coalesce(?, database())
        AND table_name = ? AND referenced_table_schema = table_schema AND referenced_table_name = table_name)
    """;

  /** What the facts depend on besides a table's definition. */
  private static final String SURROUNDINGS =
      """
    SELECT concat_ws(' ', database(), @@max_allowed_packet, @@sql_mode, group_concat(DISTINCT event_manipulation))
    FROM information_schema.triggers WHERE event_object_schema = coalesce(?, database()) AND event_object_table = ?
    """;

  private static final Pattern NEXT_KEY = Pattern.compile(" AUTO_INCREMENT=\\d+");

  private static final Pattern QUOTES = Pattern.compile("[`\"]");

  static final int ACCESS_DENIED = 1142;

  /** Ends each part of a stamp, so that no part is the start of another. */
  private static final char END = 0;

  /**
   * A row's position in its statement. Unlike a generated key, no trigger can change it, which
   * matters because triggers are hidden from a user without the TRIGGER right.
   */
  private static final TableFacts.Counter POSITION =
      new TableFacts.Counter(Nodes.raw(Types.LONG, "ROWNUM()"), null, false);

  private final Syntax syntax = MariaDbSyntax.INSTANCE;

  @Override
  public TableFacts read(Link link, TableModel table) throws SQLException {
    TableDescription found = describe(link, table);
    Map<String, String> types = new HashMap<>();
    Map<String, String> defaults = new HashMap<>();
    Map<String, String> collations = new HashMap<>();
    for (TableDescription.Column column : found.columns()) {
      String key = MariaDbFacts.key(column.name());
      types.put(key, column.type());
      if (column.collation() != null) {
        collations.put(key, column.collation());
      }
      if (column.defaultSql() != null) {
        defaults.put(key, column.defaultSql());
      }
    }
    boolean view = found.isView();
    String alters =
        view ? "it is a view" : found.insertTriggers() ? "a trigger may change rows" : null;
    // Galera changes the step between keys whenever a node joins or leaves, so they cannot be
    // counted from the first. It also reruns an auto-committed statement that lost a conflict.
    boolean galera = Galera.isNode(link);
    return new MariaDbFacts(
        types,
        defaults,
        collations,
        checkedJson(link, table, types),
        found.sqlMode().contains("EMPTY_STRING_IS_NULL"),
        sendsTextAsBytes(link, found.sqlMode()),
        MariaDbWire.sendsBulk(link.connection()),
        galera,
        "InnoDB".equals(found.engine()) && !galera ? generated(table, defaults) : null,
        alters,
        view ? null : cannotUndo(link, found.engine()),
        POSITION,
        found.packet() - PACKET_MARGIN);
  }

  /** Asks the server about a table. */
  protected TableDescription describe(Link link, TableModel table) throws SQLException {
    QualifiedName name = table.name();
    List<TableDescription.Column> columns =
        link.query(
            "SHOW FULL COLUMNS FROM " + syntax.name(name),
            row ->
                new TableDescription.Column(
                    row.getString("Field"),
                    row.getString("Type"),
                    row.getString("Collation"),
                    defaultSql(row)));
    return link.query(
            TRAITS,
            row ->
                new TableDescription(
                    columns, row.getString(2), row.getBoolean(3), row.getLong(1), row.getString(4)),
            name.schema(),
            name.name(),
            name.schema(),
            name.name())
        .get(0);
  }

  /** Whether the driver writes text that has a quote, a backslash or a line's end as bytes. */
  protected boolean sendsTextAsBytes(Link link, String sqlMode) throws SQLException {
    return false;
  }

  /** The text columns of mapped documents that MariaDB checks, and so limits in depth. */
  private Set<String> checkedJson(Link link, TableModel table, Map<String, String> types)
      throws SQLException {
    List<String> documents =
        table.columns().stream()
            .filter(column -> column.kind() == Kind.JSON)
            .map(column -> MariaDbFacts.key(column.name()))
            .filter(key -> !"json".equals(types.get(key)))
            .toList();
    String definition = documents.isEmpty() ? null : definition(link, table);
    if (definition == null || !JsonLimits.serverLimitsDepth(link)) {
      return Set.of();
    }
    String unquoted = MariaDbFacts.key(QUOTES.matcher(definition).replaceAll(""));
    return documents.stream()
        .filter(
            key ->
                unquoted.contains("check (json_valid(" + QUOTES.matcher(key).replaceAll("") + "))"))
        .collect(Collectors.toSet());
  }

  /** The mapped column that is AUTO_INCREMENT, if any. */
  private static @Nullable ColumnModel generated(TableModel table, Map<String, String> defaults) {
    return table.columns().stream()
        .filter(column -> NEXT_KEY_SQL.equals(defaults.get(MariaDbFacts.key(column.name()))))
        .findFirst()
        .orElse(null);
  }

  /** It holds nothing, but its stamp costs far less than the facts. */
  @Override
  public @Nullable String hold(Link link, TableModel table) throws SQLException {
    String definition = definition(link, table);
    return definition == null ? null : definition + END + surroundings(link, table.name()) + END;
  }

  /** Text that changes with the table's triggers, and with the settings that facts depend on. */
  protected String surroundings(Link link, QualifiedName table) throws SQLException {
    return link.query(SURROUNDINGS, row -> row.getString(1), table.schema(), table.name()).get(0);
  }

  @Override
  public @Nullable String guard(TableModel table, String stamp) {
    return "";
  }

  /** Looking for triggers takes five times as long as the rest. */
  @Override
  public boolean confirms(Link link, KnownTable table, boolean triggers) throws SQLException {
    String found = triggers ? hold(link, table.model()) : definition(link, table.model());
    return found != null
        && Objects.requireNonNull(table.stamp()).startsWith(triggers ? found : found + END);
  }

  /** Null for a view, whose columns depend on more, and for an account that may not see it. */
  protected final @Nullable String definition(Link link, TableModel table) throws SQLException {
    try {
      String text =
          link.query("SHOW CREATE TABLE " + syntax.name(table.name()), row -> row.getString(2))
              .get(0);
      return text.startsWith("CREATE ALGORITHM") ? null : NEXT_KEY.matcher(text).replaceFirst("");
    } catch (SQLException e) {
      if (e.getErrorCode() != ACCESS_DENIED) {
        throw e;
      }
      return null;
    }
  }

  private static @Nullable String defaultSql(ResultSet column) throws SQLException {
    String extra = column.getString("Extra");
    if (extra.contains("auto_increment")) {
      return NEXT_KEY_SQL;
    }
    boolean hasDefault =
        column.getString("Default") != null
            || column.getString("Null").equals("NO")
            || !extra.isEmpty();
    return hasDefault ? "DEFAULT" : null;
  }

  private static @Nullable String cannotUndo(Link link, @Nullable String engine)
      throws SQLException {
    if (engine == null || engine.equals("InnoDB")) {
      return null;
    }
    boolean transactional =
        !link.query(
                "SELECT 1 FROM information_schema.engines WHERE engine = ? AND transactions = 'YES'",
                row -> true,
                engine)
            .isEmpty();
    return transactional ? null : "the " + engine + " engine has no transactions";
  }

  @Override
  public ChangeFacts readChangeFacts(Link link, TableModel table) throws SQLException {
    QualifiedName name = table.name();
    List<ChangeFacts.UniqueKey> keys =
        ChangeFacts.keys(
            link.query(
                "SHOW INDEX FROM " + syntax.name(name) + " WHERE Non_unique = 0",
                row ->
                    new ChangeFacts.KeyPart(
                        row.getString("Key_name"),
                        row.getString("Column_name"),
                        row.getObject("Sub_part") == null)));
    return link.query(
            CHANGE_TRAITS,
            row -> new ChangeFacts(keys, row.getBoolean(1), false, row.getBoolean(2)),
            name.schema(),
            name.name(),
            name.schema(),
            name.name())
        .get(0);
  }

  @Override
  public CascadeReach readCascadeReach(Link link, TableModel table) throws SQLException {
    return MariaDbCascades.of(link, table.name());
  }

  @Override
  public boolean exists(Link link, QualifiedName table) throws SQLException {
    return !link.query(
            "SELECT 1 FROM information_schema.tables WHERE table_schema = coalesce(?, database()) AND table_name = ?",
            row -> true,
            table.schema(),
            table.name())
        .isEmpty();
  }

  @Override
  public String identity(Link link, QualifiedName table) throws SQLException {
    return link.query(
            "SELECT " + folded("coalesce(?, database(), '')", "?"),
            row -> row.getString(1),
            table.schema(),
            table.name(),
            table.schema(),
            table.name())
        .get(0);
  }

  @Override
  public List<String> referrers(Link link, QualifiedName table) throws SQLException {
    return link.query(
        "SELECT "
            + folded("table_schema", "table_name")
            + " FROM information_schema.key_column_usage WHERE BINARY "
            + folded("referenced_table_schema", "referenced_table_name")
            + " = ?",
        row -> row.getString(1),
        identity(link, table));
  }

  /** A full name, in lower case on a server that does not tell cases apart. */
  private static String folded(String schema, String table) {
    String name = "concat(" + schema + ", '.', " + table + ")";
    return "if(@@lower_case_table_names = 0, " + name + ", lower(" + name + "))";
  }

  @Override
  public long[] nextValues(
      Link link, QualifiedName name, ValueSource.FromSequence sequence, int count)
      throws SQLException {
    // seq_1_to_n is a virtual table that every schema has.
    String rows = count == 1 ? "" : " FROM " + syntax.name(name.sibling("seq_1_to_" + count));
    return link
        .query("SELECT NEXT VALUE FOR " + syntax.name(name) + rows, row -> row.getLong(1))
        .stream()
        .mapToLong(Long::longValue)
        .toArray();
  }
}
