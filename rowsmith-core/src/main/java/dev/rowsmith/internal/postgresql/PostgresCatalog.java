package dev.rowsmith.internal.postgresql;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.MappingException;
import dev.rowsmith.internal.catalog.Catalog;
import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.catalog.TableFacts;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads PostgreSQL's catalog. */
final class PostgresCatalog implements Catalog {
  /**
   * A row for each column, with the table's facts repeated. In tgtype, 1 is per row, 2 before and 4
   * insert. A catalog row with an xmax may have been replaced since a long-lived snapshot was
   * taken.
   */
  private static final String COLUMNS =
      """
      WITH RECURSIVE target AS MATERIALIZED (
        SELECT oid, relkind, xmax::text <> '0' AS replaced FROM pg_class WHERE oid = CAST(CAST(? AS text) AS regclass)),
      family AS (
        SELECT oid, relkind FROM target
        UNION ALL
        SELECT c.oid, c.relkind FROM family f JOIN pg_inherits i ON i.inhparent = f.oid
        JOIN pg_class c ON c.oid = i.inhrelid WHERE f.relkind = 'p'),
      triggers AS (
        SELECT g.tgtype FROM family f JOIN pg_trigger g ON g.tgrelid = f.oid
        WHERE NOT g.tgisinternal AND g.tgenabled <> 'D' AND g.tgtype & 4 = 4),
      traits AS MATERIALIZED (
        SELECT t.oid, t.relkind = 'v' AS is_view,
          EXISTS (SELECT FROM family WHERE relkind = 'f') AS is_foreign,
          EXISTS (SELECT FROM triggers WHERE tgtype & 3 = 3) AS before_row,
          EXISTS (SELECT FROM triggers WHERE tgtype & 3 <> 3) AS other_trigger,
          EXISTS (SELECT FROM pg_rewrite WHERE ev_class = t.oid AND ev_type = '3') AS has_rules,
          row_security_active(t.oid) AS row_security,
          current_setting('transaction_isolation') <> 'read committed' AND (t.replaced
            OR EXISTS (SELECT FROM pg_attribute WHERE attrelid = t.oid AND xmax::text <> '0')) AS outdated,
          EXISTS (SELECT FROM pg_constraint WHERE conrelid = t.oid AND confrelid = t.oid) AS refers_to_itself
        FROM target t)
      SELECT t.*, a.attname, a.attidentity = 'a' AS always,
        a.atthasdef OR a.attidentity <> '' OR own.typdefault IS NOT NULL OR t.is_view OR t.has_rules AS has_default,
        coalesce(pg_get_expr(d.adbin, d.adrelid) ~ '(currval|lastval)[(]', false) AS reads_sequence,
        scalar.oid AS scalar_oid, scalar.oid <> base.oid AS is_array,
        scalar.typtype = 'e' OR scalar.typname = 'citext' AS is_text,
        CASE WHEN own.typtype = 'd' THEN own.typtypmod ELSE a.atttypmod END AS modifier,
        format_type(base.oid, -1) AS type_name, s.seqrelid::regclass::text AS sequence,
        has_sequence_privilege(s.seqrelid, 'USAGE, UPDATE')
          AND has_column_privilege(t.oid, a.attnum, 'INSERT') AS may_use_sequence,
        has_column_privilege(t.oid, a.attnum, 'SELECT') AS readable,
        EXISTS (SELECT FROM pg_collation WHERE oid = a.attcollation AND NOT collisdeterministic)
          OR scalar.typname = 'citext' AS loose,
        concat(a.attname, ' ', a.atttypid, ' ', a.atttypmod) AS signature
      FROM traits t
      JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum > 0 AND NOT a.attisdropped
      JOIN pg_type own ON own.oid = a.atttypid
      JOIN pg_type base ON base.oid = CASE WHEN own.typtype = 'd' THEN own.typbasetype ELSE own.oid END
      JOIN pg_type scalar ON scalar.oid = CASE WHEN base.typcategory = 'A' AND base.typelem <> 0 THEN base.typelem ELSE base.oid END
      LEFT JOIN pg_attrdef d ON d.adrelid = t.oid AND d.adnum = a.attnum
      LEFT JOIN pg_sequence s ON s.seqincrement > 0 AND NOT s.seqcycle AND s.seqrelid = CASE
        WHEN a.attidentity <> '' THEN (
          SELECT objid FROM pg_depend WHERE refclassid = 'pg_class'::regclass AND refobjid = t.oid
            AND refobjsubid = a.attnum AND classid = 'pg_class'::regclass AND deptype = 'i' LIMIT 1)
        WHEN a.atthasdef THEN (
          SELECT refobjid FROM pg_depend WHERE classid = 'pg_attrdef'::regclass AND objid = d.oid
            AND pg_get_expr(d.adbin, d.adrelid) = format('nextval(%L::regclass)', refobjid::regclass) LIMIT 1) END
      """;

  private static final String SELF_REFERENCES =
      """
      SELECT
        ARRAY(SELECT attname::text FROM unnest(conkey) WITH ORDINALITY k(number, place)
          JOIN pg_attribute ON attrelid = conrelid AND attnum = number ORDER BY place),
        ARRAY(SELECT attname::text FROM unnest(confkey) WITH ORDINALITY k(number, place)
          JOIN pg_attribute ON attrelid = conrelid AND attnum = number ORDER BY place)
      FROM pg_constraint WHERE conrelid = to_regclass(?) AND confrelid = conrelid AND NOT condeferred
      """;

  /** A row for each part of each unique key. */
  private static final String UNIQUE_KEYS =
      """
    SELECT c.relname, a.attname, i.indisunique AND i.indimmediate AND i.indisvalid AND i.indpred IS NULL
    FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
    CROSS JOIN generate_series(0, i.indnkeyatts - 1) part
    LEFT JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[part]
    WHERE i.indrelid = to_regclass(?) AND (i.indisunique OR i.indisexclusion)
    ORDER BY i.indexrelid, part
    """;

  /** In tgtype, 8 is delete and 16 update. */
  private static final String CHANGE_TRIGGERS =
      """
    WITH target AS (SELECT to_regclass(?) AS oid),
    triggers AS (
      SELECT tgtype FROM target t JOIN pg_trigger
        ON tgrelid = t.oid OR tgrelid IN (SELECT relid FROM pg_partition_tree(t.oid))
      WHERE NOT tgisinternal AND tgenabled <> 'D' AND tgtype & 24 <> 0)
    SELECT EXISTS (SELECT FROM triggers) OR EXISTS (SELECT FROM pg_rewrite WHERE ev_class = t.oid),
      EXISTS (SELECT FROM triggers WHERE tgtype & 16 = 16 AND tgtype & 3 <> 3),
      EXISTS (SELECT FROM pg_constraint WHERE conrelid = t.oid AND confrelid = t.oid),
      EXISTS (SELECT FROM pg_foreign_table WHERE ftrelid = t.oid OR ftrelid IN (SELECT relid FROM pg_partition_tree(t.oid)))
    FROM target t
    """;

  private record Traits(
      @Nullable String altersRows,
      @Nullable String needsRowByRow,
      @Nullable String refusesCopy,
      boolean hasRules,
      boolean refersToItself) {}

  private record Line(
      Traits traits,
      String name,
      PostgresColumn column,
      boolean readsSequence,
      boolean loose,
      String signature) {}

  private final PostgresSyntax syntax = PostgresSyntax.INSTANCE;

  @Override
  public TableFacts read(Link link, TableModel table) throws SQLException {
    String name = syntax.name(table.name());
    List<Line> lines = link.query(COLUMNS, row -> line(row), name);
    if (lines.isEmpty()) {
      throw new MappingException(
          table + " has no columns that this transaction can see.",
          ErrorDetails.NONE.table(table.name().name()),
          null);
    }
    Map<String, PostgresColumn> columns = new HashMap<>();
    lines.forEach(line -> columns.put(line.name(), line.column()));
    Traits traits = lines.get(0).traits();
    return new PostgresFacts(
        columns,
        lines.stream().filter(Line::loose).map(Line::name).toList(),
        traits.altersRows(),
        traits.needsRowByRow(),
        traits.refusesCopy(),
        traits.hasRules(),
        lines.stream().anyMatch(Line::readsSequence),
        Unnest.bindsInBinary(link.connection()),
        " /* types "
            + Integer.toHexString(lines.stream().map(Line::signature).sorted().toList().hashCode())
            + " */",
        counter(table, columns),
        traits.refersToItself() ? selfReferences(link, table) : List.of());
  }

  @Override
  public @Nullable String hold(Link link, TableModel table) throws SQLException {
    String name = syntax.name(table.name());
    // Planning an insert takes its lock, which keeps ALTER TABLE out. LOCK TABLE would need more
    // rights.
    List<String> stamps =
        link.query(
            "EXPLAIN INSERT INTO " + name + " DEFAULT VALUES; " + PostgresStamp.query(table.name()),
            1,
            row -> row.getString(1));
    return stamps.isEmpty() ? null : stamps.get(0);
  }

  @Override
  public String guard(TableModel table, String stamp) {
    return PostgresStamp.condition(table.name(), stamp);
  }

  private static Line line(ResultSet row) throws SQLException {
    boolean outdated = row.getBoolean("outdated");
    boolean rules = row.getBoolean("has_rules");
    String opaque =
        row.getBoolean("is_view")
            ? "it is a view"
            : rules ? "the table has a rule on insert" : null;
    String unknown =
        outdated ? "the table may have been altered since this transaction's snapshot" : null;
    String alters =
        first(
            opaque,
            unknown,
            row.getBoolean("before_row") ? "a trigger may change or drop rows" : null,
            row.getBoolean("is_foreign") ? "another server holds the rows" : null);
    String rowByRow =
        first(
            opaque,
            row.getBoolean("other_trigger")
                ? "a trigger fires when a statement starts or ends, and would see other rows than it does one by one"
                : null);
    String copy =
        first(
            unknown,
            row.getBoolean("row_security")
                ? "row-level security applies, which COPY does not support"
                : null);
    return new Line(
        new Traits(alters, rowByRow, copy, rules, row.getBoolean("refers_to_itself")),
        row.getString("attname"),
        PostgresColumn.read(row, !outdated),
        row.getBoolean("reads_sequence"),
        row.getBoolean("loose"),
        row.getString("signature"));
  }

  private static @Nullable String first(@Nullable String... reasons) {
    return Stream.of(reasons).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static TableFacts.@Nullable Counter counter(
      TableModel table, Map<String, PostgresColumn> columns) {
    for (ColumnModel column : table.columns()) {
      PostgresColumn found = columns.get(column.name());
      if (found != null && found.sequence() != null && column.kind().isInteger()) {
        return new TableFacts.Counter(new Node.ColumnRef(new Source(table), column), column, false);
      }
    }
    return null;
  }

  private List<TableFacts.SelfReference> selfReferences(Link link, TableModel table)
      throws SQLException {
    return link
        .query(
            SELF_REFERENCES,
            row -> TableFacts.SelfReference.of(names(row, 1), names(row, 2), table::columnNamed),
            syntax.name(table.name()))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static List<String> names(ResultSet row, int index) throws SQLException {
    return List.of((String[]) row.getArray(index).getArray());
  }

  @Override
  public ChangeFacts readChangeFacts(Link link, TableModel table) throws SQLException {
    String name = syntax.name(table.name());
    List<ChangeFacts.UniqueKey> keys =
        ChangeFacts.keys(
            link.query(
                UNIQUE_KEYS,
                row ->
                    new ChangeFacts.KeyPart(row.getString(1), row.getString(2), row.getBoolean(3)),
                name));
    return link.query(CHANGE_TRIGGERS, row -> changeFacts(keys, row), name).get(0);
  }

  /**
   * A foreign table may have any keys and triggers on its own server, so its rows go one by one.
   * That also has that server find each by its key, where a join would fetch and lock them all.
   */
  private static ChangeFacts changeFacts(List<ChangeFacts.UniqueKey> keys, ResultSet row)
      throws SQLException {
    boolean foreign = row.getBoolean(4);
    return new ChangeFacts(
        foreign ? List.of(ChangeFacts.UniqueKey.FOREIGN) : keys,
        foreign || row.getBoolean(1),
        row.getBoolean(2),
        row.getBoolean(3));
  }

  @Override
  public boolean exists(Link link, QualifiedName table) throws SQLException {
    // CREATE TABLE uses the first schema of the search path, whatever the later ones hold.
    return !link.query(
            "SELECT 1 FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.relname = CAST(? AS name) AND n.nspname = coalesce(CAST(? AS name), current_schema())",
            row -> true,
            table.name(),
            table.schema())
        .isEmpty();
  }

  @Override
  public String identity(Link link, QualifiedName table) throws SQLException {
    return link.query(
            "SELECT coalesce(to_regclass(?)::text, '')",
            row -> row.getString(1),
            syntax.name(table))
        .get(0);
  }

  @Override
  public List<String> referrers(Link link, QualifiedName table) throws SQLException {
    return link.query(
        "SELECT conrelid::regclass::text FROM pg_constraint WHERE confrelid = to_regclass(?) AND conparentid = 0",
        row -> row.getString(1),
        syntax.name(table));
  }

  @Override
  public long[] nextValues(
      Link link, QualifiedName name, ValueSource.FromSequence sequence, int count)
      throws SQLException {
    return nextValues(link, syntax.name(name), count);
  }

  /** The sequence is given by its quoted name. */
  static long[] nextValues(Link link, String sequence, int count) throws SQLException {
    // As one string of bytes, which costs far less to send and to read than a row or a number's
    // text for each.
    byte[] packed =
        link.query(
                "SELECT string_agg(int8send(nextval((SELECT CAST(CAST(? AS text) AS regclass)))), '') FROM generate_series(1, ?)",
                row -> row.getBytes(1),
                sequence,
                count)
            .get(0);
    long[] values = new long[count];
    ByteBuffer.wrap(packed).asLongBuffer().get(values);
    return values;
  }
}
