package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.catalog.CascadeReach;
import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.model.QualifiedName;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Follows a table's foreign keys, and theirs in turn, to see whether a delete can come back to it.
 * It reads SHOW CREATE TABLE, which takes no snapshot and shows the actions to any account.
 */
final class MariaDbCascades {
  private static final int NO_SUCH_TABLE = 1146;

  private MariaDbCascades() {}

  static CascadeReach of(Link link, QualifiedName table) throws SQLException {
    Set<QualifiedName> seen = new HashSet<>();
    Deque<QualifiedName> due = new ArrayDeque<>(List.of(table));
    while (!due.isEmpty()) {
      QualifiedName next = due.remove();
      String definition;
      try {
        definition =
            link.query(
                    "SHOW CREATE TABLE " + MariaDbSyntax.INSTANCE.name(next),
                    row -> row.getString(2))
                .get(0);
      } catch (SQLException e) {
        if (e.getErrorCode() == MariaDbCatalog.ACCESS_DENIED) {
          return CascadeReach.ITSELF;
        }
        if (e.getErrorCode() == NO_SUCH_TABLE) {
          continue;
        }
        throw e;
      }
      if (next.equals(table) && definition.startsWith("CREATE TEMPORARY")) {
        return CascadeReach.NOTHING;
      }
      for (QualifiedName parent : cascadingParents(definition, next)) {
        // Whatever its schema, since the mapping may not name the table's own.
        if (parent.name().equalsIgnoreCase(table.name())) {
          return CascadeReach.ITSELF;
        }
        if (seen.add(parent)) {
          due.add(parent);
        }
      }
    }
    return CascadeReach.OTHER_TABLES;
  }

  /** The tables whose deletes change this one's rows. */
  private static List<QualifiedName> cascadingParents(String definition, QualifiedName table) {
    List<QualifiedName> parents = new ArrayList<>();
    for (List<DefinitionToken> item :
        DefinitionToken.split(definition).stream()
            .filter(DefinitionToken::isGroup)
            .limit(1)
            .flatMap(body -> body.items().stream())
            .toList()) {
      int target = item.indexOf(new DefinitionToken("REFERENCES")) + 1;
      int action = item.indexOf(new DefinitionToken("DELETE")) + 1;
      if (target > 0
          && action > target
          && (item.get(action).is("CASCADE") || item.get(action).is("SET"))) {
        String first = item.get(target).name();
        parents.add(
            item.get(target + 1).is(".")
                ? new QualifiedName(first, item.get(target + 2).name())
                : table.sibling(first));
      }
    }
    return parents;
  }
}
