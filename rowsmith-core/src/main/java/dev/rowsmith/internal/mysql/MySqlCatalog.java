package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.mariadb.MariaDbCatalog;
import dev.rowsmith.internal.mariadb.TableDescription;
import dev.rowsmith.internal.model.QualifiedName;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.model.ValueSource;
import dev.rowsmith.internal.mysql.KnownTriggers.Trigger;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads MySQL's catalog in ways that leave a transaction's {@linkplain Snapshots snapshot} open. A
 * MariaDB server's catalog takes no snapshot, and is read as its own dialect reads it.
 */
final class MySqlCatalog extends MariaDbCatalog {
  private static final Pattern PREPARES_ON_SERVER =
      Pattern.compile("(?i)\\buseServerPrepStmts=(true|yes)");

  private record Session(String schema, long packet, String sqlMode) {
    static Session read(Link link, QualifiedName table) throws SQLException {
      return link.query(
              "SELECT coalesce(?, database()), @@max_allowed_packet, @@sql_mode",
              row -> new Session(row.getString(1), row.getLong(2), row.getString(3)),
              table.schema())
          .get(0);
    }

    List<Trigger> triggers(Link link, QualifiedName table) throws SQLException {
      return KnownTriggers.of(link).on(link, schema, table.name());
    }
  }

  @Override
  protected TableDescription describe(Link link, TableModel table) throws SQLException {
    if (Servers.isMariaDb(link.connection())) {
      return super.describe(link, table);
    }
    String text = definition(link, table);
    if (text == null) {
      TableDescription listed = Snapshots.readAside(link, () -> super.describe(link, table));
      return listed.isView() ? withMappedCounter(listed, table) : listed;
    }
    var definition = new TableDefinition(text);
    Session session = Session.read(link, table.name());
    return new TableDescription(
        definition.columns(link),
        definition.engine(),
        session.triggers(link, table.name()).stream().anyMatch(Trigger::onInsert),
        session.packet(),
        session.sqlMode());
  }

  /** MySQL does not say which column of a view is AUTO_INCREMENT in the table behind it. */
  private static TableDescription withMappedCounter(TableDescription view, TableModel table) {
    List<TableDescription.Column> columns = new ArrayList<>();
    for (TableDescription.Column column : view.columns()) {
      boolean counts =
          table.columns().stream()
              .anyMatch(each -> each.isIdentity() && each.name().equalsIgnoreCase(column.name()));
      columns.add(
          counts
              ? new TableDescription.Column(
                  column.name(), column.type(), null, TableDescription.NEXT_KEY_SQL)
              : column);
    }
    return new TableDescription(
        columns, view.engine(), view.insertTriggers(), view.packet(), view.sqlMode());
  }

  @Override
  protected String surroundings(Link link, QualifiedName table) throws SQLException {
    if (Servers.isMariaDb(link.connection())) {
      return super.surroundings(link, table);
    }
    Session session = Session.read(link, table);
    return session + " " + session.triggers(link, table);
  }

  @Override
  public ChangeFacts readChangeFacts(Link link, TableModel table) throws SQLException {
    if (Servers.isMariaDb(link.connection())) {
      return super.readChangeFacts(link, table);
    }
    String text = definition(link, table);
    if (text == null) {
      return Snapshots.readAside(link, () -> super.readChangeFacts(link, table));
    }
    var definition = new TableDefinition(text);
    List<Trigger> triggers = Session.read(link, table.name()).triggers(link, table.name());
    return new ChangeFacts(
        definition.uniqueKeys(),
        !triggers.stream().allMatch(Trigger::onInsert),
        false,
        definition.refersToItself());
  }

  @Override
  protected boolean sendsTextAsBytes(Link link, String sqlMode) throws SQLException {
    return sqlMode.contains("NO_BACKSLASH_ESCAPES")
        && !PREPARES_ON_SERVER.matcher(link.connection().getMetaData().getURL()).find();
  }

  /** A lone statement that failed would be undone with the values that it took from a sequence. */
  @Override
  public @Nullable String guard(TableModel table, String stamp) {
    return table.hasSequence() ? null : super.guard(table, stamp);
  }

  @Override
  public boolean undoesSequences() {
    return true;
  }

  @Override
  public long[] nextValues(
      Link link, QualifiedName name, ValueSource.FromSequence sequence, int count)
      throws SQLException {
    return SequenceTable.take(link, name, count);
  }
}
