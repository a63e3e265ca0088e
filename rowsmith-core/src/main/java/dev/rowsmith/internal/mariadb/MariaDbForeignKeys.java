package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.check.RealForeignKey;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.QualifiedName;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a table's foreign keys. The catalog hides their actions from a user who may only select, so
 * those come from the table's definition.
 */
final class MariaDbForeignKeys {
  private static final String PAIRS =
      """
      SELECT constraint_name, column_name, referenced_table_schema, referenced_table_name, referenced_column_name
      FROM information_schema.key_column_usage
      WHERE table_schema = coalesce(?, database()) AND table_name = ? AND referenced_table_name IS NOT NULL
      ORDER BY ordinal_position
      """;

  private record Pair(String key, String from, QualifiedName target, String to) {}

  private MariaDbForeignKeys() {}

  static List<RealForeignKey> read(Link link, QualifiedName table, String show)
      throws SQLException {
    List<Pair> pairs =
        link.query(
            PAIRS,
            row ->
                new Pair(
                    row.getString(1),
                    row.getString(2),
                    new QualifiedName(row.getString(3), row.getString(4)),
                    row.getString(5)),
            table.schema(),
            table.name());
    if (pairs.isEmpty()) {
      return List.of();
    }
    String definition;
    try {
      definition =
          link.query(show + MariaDbSyntax.INSTANCE.name(table), row -> row.getString(2)).get(0);
    } catch (SQLException e) {
      if (e.getErrorCode() != MariaDbCatalog.ACCESS_DENIED) {
        throw e;
      }
      // To an account with rights to some columns alone, MariaDB lists no keys in the first place.
      return List.of();
    }
    return RealForeignKey.of(
        pairs.stream()
            .map(
                pair ->
                    new RealForeignKey.Part(
                        pair.key(),
                        pair.from(),
                        pair.target(),
                        pair.to(),
                        action(definition, pair.key(), "DELETE"),
                        action(definition, pair.key(), "UPDATE")))
            .toList());
  }

  private static String action(String definition, String key, String event) {
    // The session's settings decide the quotes, and some versions do not double one in the name.
    String name = Pattern.quote(key).replace("`", "\\E``?\\Q").replace("\"", "\\E\"\"?\\Q");
    Matcher clause =
        Pattern.compile(
                "\n  CONSTRAINT [`\"]?"
                    + name
                    + "[`\"]? FOREIGN KEY .* ON "
                    + event
                    + " (CASCADE|SET NULL|SET DEFAULT|NO ACTION)[A-Z ]*,?\n")
            .matcher(definition);
    return clause.find() ? clause.group(1) : "RESTRICT";
  }
}
