package dev.rowsmith.internal.mysql;

import dev.rowsmith.internal.jdbc.Link;
import dev.rowsmith.internal.mariadb.MariaDbUpserts;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Types;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * The stored rows that an upsert met. Its condition notes each in a variable of the session, as a
 * sign and a token for its key, so that nothing depends on the driver's count.
 *
 * @param updated the tokens of the rows that were updated
 * @param skipped those of the rows that were passed over
 */
record Meetings(List<String> updated, List<String> skipped) {
  private static final String NOTES = "@rowsmith_met";

  /** The same action, which also notes the rows that it meets. The key may be empty. */
  static ConflictClause noting(ConflictClause clause, Source target, List<ColumnModel> key) {
    boolean skips = clause.assignments().isEmpty();
    Node.ColumnRef any = MariaDbUpserts.idleColumn(target);
    // A skip may be on any key, so the row that it meets need not have this one.
    Node token = token(skips ? key.stream().map(Nodes::proposed).toList() : target.refs(key));
    Node condition = skips ? Nodes.junction(Op.OR, List.of()) : Nodes.orTrue(clause.where());
    String note = "LENGTH(" + NOTES + " := CONCAT(" + NOTES + ", ";
    Node noted =
        Node.Apply.of(
            Op.RAW,
            Types.BOOLEAN,
            List.of(condition, token, token),
            List.of(
                "CASE WHEN ",
                " THEN " + note + "',+', ",
                ")) > 0 ELSE " + note + "',-', ",
                ")) = 0 END"));
    return new ConflictClause(
        clause.target(),
        skips ? List.of(new Assignment(any, any)) : clause.assignments(),
        noted,
        null);
  }

  /** Text that is the same for the same stored values. */
  static Node token(List<Node> key) {
    List<String> fragments = new ArrayList<>();
    key.forEach(
        part ->
            fragments.add(fragments.isEmpty() ? "CONCAT_WS('.', HEX(CONCAT(" : ")), HEX(CONCAT("));
    fragments.add(key.isEmpty() ? "'.'" : ")))");
    return Node.Apply.of(Op.RAW, Types.TEXT, key, fragments);
  }

  static void clear(Link link) throws SQLException {
    link.execute("SET " + NOTES + " = '.'");
  }

  static Meetings read(Link link) throws SQLException {
    Meetings met = new Meetings(new ArrayList<>(), new ArrayList<>());
    String[] notes = link.query("SELECT " + NOTES, row -> row.getString(1)).get(0).split(",", -1);
    for (int i = 1; i < notes.length; i++) {
      (notes[i].startsWith("+") ? met.updated : met.skipped).add(notes[i].substring(1));
    }
    return met;
  }
}
