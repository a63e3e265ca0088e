package dev.rowsmith.internal.catalog;

import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.TableModel;
import java.sql.SQLException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads tables' facts, and remembers them so that a one-row write costs no extra query. */
public final class KnownTables {
  /** Tables declared at run time may come and go without end. */
  private static final int CAPACITY = 2048;

  private final Catalog catalog;
  private final ConcurrentMap<TableModel, KnownTable> remembered = new ConcurrentHashMap<>();

  public KnownTables(Catalog catalog) {
    this.catalog = catalog;
  }

  public Catalog catalog() {
    return catalog;
  }

  /** The facts as they are now, which stay true until the transaction ends. */
  public KnownTable held(Link link, TableModel table) throws SQLException {
    String stamp = catalog.hold(link, table);
    KnownTable known = remembered.get(table);
    return known != null && known.isStamped(stamp) ? known : read(link, table, stamp);
  }

  /** The facts as they are now. */
  public KnownTable fresh(Link link, TableModel table) throws SQLException {
    return read(link, table, null);
  }

  private KnownTable read(Link link, TableModel table, @Nullable String stamp) throws SQLException {
    KnownTable known = new KnownTable(table, catalog.read(link, table), stamp);
    if (remembered.size() >= CAPACITY) {
      remembered.clear();
    }
    remembered.put(table, known);
    return known;
  }

  /** The remembered facts if they pass a test, and otherwise fresh ones. */
  public KnownTable recent(Supplier<Link> link, TableModel table, Predicate<KnownTable> good)
      throws SQLException {
    KnownTable known = remembered.get(table);
    return known != null && good.test(known) ? known : fresh(link.get(), table);
  }

  public void forget(TableModel table) {
    remembered.remove(table);
  }

  public void forgetAll() {
    remembered.clear();
  }
}
