package dev.rowsmith;

import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.ddl.SchemaScript;
import dev.rowsmith.internal.exec.Vendors;
import dev.rowsmith.table.Table;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes the SQL that creates or drops tables, for a migration file. No connection is needed.
 *
 * <pre>{@code
 * Files.writeString(migration, Ddl.create(Dialect.POSTGRESQL, ARTIST, ALBUM));
 * }</pre>
 */
public final class Ddl {
  private Ddl() {}

  /**
   * A script that creates the tables, in dependency order, with their schemas, types, sequences and
   * indexes.
   */
  public static String create(Dialect dialect, Table<?>... tables) {
    return script(new SchemaScript(Vendors.of(dialect).ddl(), Terms.models(tables)).create());
  }

  /** A script that drops those of the tables that exist, and the enum types that only they use. */
  public static String drop(Dialect dialect, Table<?>... tables) {
    return script(new SchemaScript(Vendors.of(dialect).ddl(), Terms.models(tables)).drop());
  }

  private static String script(List<String> statements) {
    return statements.stream()
        .map(statement -> statement + ";\n")
        .collect(Collectors.joining("\n"));
  }
}
