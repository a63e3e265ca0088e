package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.catalog.ChangeFacts;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.mariadb.DefinitionToken;
import dev.rowsmith.internal.mariadb.TableDescription;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table as SHOW CREATE TABLE gives it. That is MySQL's only account of a table that takes no
 * {@linkplain Snapshots snapshot}.
 */
final class TableDefinition {
  /** All are reserved words, so a column with such a name is always quoted. */
  private static final Set<String> NOT_COLUMNS =
      Set.of("PRIMARY", "UNIQUE", "KEY", "FULLTEXT", "SPATIAL", "CONSTRAINT");

  private static final Set<String> TEXT_TYPES =
      Set.of("char", "varchar", "tinytext", "text", "mediumtext", "longtext", "enum", "set");

  private final String name;
  private final List<List<DefinitionToken>> items;
  private final List<DefinitionToken> options;

  TableDefinition(String createTable) {
    List<DefinitionToken> tokens = DefinitionToken.split(createTable);
    int body = firstGroup(tokens);
    this.name = tokens.get(body - 1).name();
    this.items = tokens.get(body).items();
    this.options = tokens.subList(body + 1, tokens.size());
  }

  @Nullable String engine() {
    return after(options, "ENGINE");
  }

  List<TableDescription.Column> columns(Link link) throws SQLException {
    String usual = collation(link, after(options, "COLLATE"), after(options, "CHARSET"));
    List<TableDescription.Column> columns = new ArrayList<>();
    for (List<DefinitionToken> item : items) {
      if (!NOT_COLUMNS.contains(item.get(0).text())) {
        List<DefinitionToken> rest = item.subList(2, item.size());
        String own = collation(link, after(rest, "COLLATE"), after(rest, "CHARACTER", "SET"));
        String collation = own != null ? own : usual;
        String type = item.get(1).text();
        columns.add(
            new TableDescription.Column(
                item.get(0).name(),
                type + typeDetails(rest),
                TEXT_TYPES.contains(type) && !"binary".equals(collation) ? collation : null,
                defaultSql(rest)));
      }
    }
    return columns;
  }

  private static String typeDetails(List<DefinitionToken> rest) {
    return (!rest.isEmpty() && rest.get(0).isGroup() ? rest.get(0).text() : "")
        + (find(rest, "unsigned") >= 0 ? " unsigned" : "");
  }

  /** The definition may leave out a collation that is its character set's default. */
  private static @Nullable String collation(
      Link link, @Nullable String named, @Nullable String characterSet) throws SQLException {
    return named != null || characterSet == null
        ? named
        : link.query(
                "SELECT COLLATION(CONVERT('' USING " + characterSet + "))", row -> row.getString(1))
            .get(0);
  }

  private static @Nullable String defaultSql(List<DefinitionToken> rest) {
    if (find(rest, "AUTO_INCREMENT") >= 0) {
      return TableDescription.NEXT_KEY_SQL;
    }
    boolean hasDefault =
        !Objects.requireNonNullElse(after(rest, "DEFAULT"), "NULL").equals("NULL")
            || find(rest, "NOT", "NULL") >= 0
            || find(rest, "GENERATED") >= 0
            || find(rest, "ON", "UPDATE") >= 0;
    return hasDefault ? "DEFAULT" : null;
  }

  List<ChangeFacts.UniqueKey> uniqueKeys() {
    List<ChangeFacts.KeyPart> parts = new ArrayList<>();
    for (List<DefinitionToken> item : items) {
      if (item.get(0).is("PRIMARY") || item.get(0).is("UNIQUE")) {
        String key = item.get(0).is("PRIMARY") ? "PRIMARY" : item.get(2).name();
        for (List<DefinitionToken> part : item.get(firstGroup(item)).items()) {
          // A part is an expression in parentheses, or a column that may have a prefix's length.
          String column = part.get(0).isGroup() ? null : part.get(0).name();
          parts.add(new ChangeFacts.KeyPart(key, column, firstGroup(part) < 0));
        }
      }
    }
    return ChangeFacts.keys(parts);
  }

  /** A foreign key names its target's schema only if that is another. */
  boolean refersToItself() {
    for (List<DefinitionToken> item : items) {
      int target = find(item, "REFERENCES") + 1;
      if (target > 0
          && item.get(target + 1).isGroup()
          && item.get(target).name().equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  /** The value after some words and any equals sign; null if the words are not there. */
  private static @Nullable String after(List<DefinitionToken> tokens, String... words) {
    int at = find(tokens, words);
    if (at < 0) {
      return null;
    }
    int next = at + words.length;
    return tokens.get(tokens.get(next).is("=") ? next + 1 : next).text();
  }

  private static int find(List<DefinitionToken> tokens, String... words) {
    return Collections.indexOfSubList(
        tokens, Arrays.stream(words).map(DefinitionToken::new).toList());
  }

  private static int firstGroup(List<DefinitionToken> tokens) {
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).isGroup()) {
        return i;
      }
    }
    return -1;
  }
}
