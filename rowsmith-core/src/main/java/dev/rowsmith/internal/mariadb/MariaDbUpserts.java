package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.UpsertSyntax;
import dev.rowsmith.internal.tree.Assignment;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Types;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * MariaDB's upsert, which has neither a target nor a condition. The first assignment fails unless
 * the row that was met has the target's values, and leaves its verdict in a variable for the
 * others.
 */
public class MariaDbUpserts implements UpsertSyntax {
  private static final String MARK = "@rowsmith_mark";

  /**
   * A variable that does not exist yet is taken to stay null, unless an assignment to it is parsed
   * first.
   */
  private static final List<Node> MARKS =
      List.of(
          Nodes.raw(Types.TEXT, "IF(1 = 0, " + MARK + " := 0, " + MARK + ")"),
          Nodes.raw(Types.TEXT, MARK + " := 0"));

  /** Fails as a sub-query with several rows does. */
  private static final String FAIL = "(SELECT 1 UNION ALL SELECT 2)";

  @Override
  public Node marking(int mark) {
    return new Node.Bind(Types.INT, mark);
  }

  @Override
  public List<Node> marks() {
    return MARKS;
  }

  @Override
  public void proposed(SqlBuilder sql, ColumnModel column) {
    sql.append("VALUES(").identifier(column.name()).append(")");
  }

  @Override
  public void write(SqlBuilder sql, Source target, ConflictClause clause) {
    if (!canWrite(
        Stream.concat(
                clause.assignments().stream().map(Assignment::value),
                Stream.ofNullable(clause.where()))
            .toList())) {
      throw sql.syntax()
          .lacks(
              "a sub-query that uses the proposed row in one statement, so Rowsmith runs several",
              "Run the upsert by itself");
    }
    boolean skips = clause.assignments().isEmpty();
    Node.ColumnRef any = idleColumn(target);
    List<Assignment> assignments = skips ? List.of(new Assignment(any, any)) : clause.assignments();
    Node yes = clause.mark() == null ? Nodes.ONE : marking(clause.mark());
    Runnable verdict =
        () ->
            sql.format(
                skips ? "- {0}" : clause.where() == null ? "{0}" : "IF({1}, {0}, - {0})",
                yes,
                Objects.requireNonNullElse(clause.where(), yes));
    List<Node> key = clause.target().parts();
    Runnable sameKey =
        () ->
            sql.join(
                " AND ",
                key,
                column ->
                    sql.format(
                        "{0} = {1}", column, Nodes.proposed(((Node.ColumnRef) column).column())));
    Runnable guarded =
        key.isEmpty() ? verdict : () -> sql.format("IF({0}, {1}, " + FAIL + ")", sameKey, verdict);
    boolean remembered = clause.mark() != null || clause.where() != null;
    sql.append(" ON DUPLICATE KEY UPDATE ");
    for (int i = 0; i < assignments.size(); i++) {
      Assignment set = assignments.get(i);
      Runnable value =
          () ->
              sql.assigned(
                  set.value().is(Op.DEFAULT)
                      ? Spellings.wrap("DEFAULT(", set.column(), ")")
                      : set.value(),
                  set.column().column());
      sql.append(i == 0 ? "" : ", ").identifier(set.column().name()).append(" = ");
      if (i == 0 && (skips || remembered || !key.isEmpty())) {
        sql.format(
            remembered ? "IF((" + MARK + " := {0}) > 0, {1}, {2})" : "IF({0} > 0, {1}, {2})",
            guarded,
            value,
            set.column());
      } else {
        sql.format(
            clause.where() != null ? "IF(" + MARK + " > 0, {0}, {1})" : "{0}", value, set.column());
      }
    }
  }

  /** A sub-query cannot see the proposed row. */
  @Override
  public boolean canWrite(List<Node> action) {
    return action.stream()
        .allMatch(
            node -> node instanceof Node.Subquery ? !proposes(node) : canWrite(node.children()));
  }

  private static boolean proposes(Node node) {
    AtomicBoolean found = new AtomicBoolean();
    new Rewriter() {
      @Override
      protected @Nullable Node replace(Node part) {
        found.compareAndSet(false, part.is(Op.PROPOSED));
        return null;
      }
    }.node(node);
    return found.get();
  }

  /**
   * Returns the column that a skip sets to itself. MySQL refuses to set a generated key where the
   * row that is met came from the same statement.
   */
  public static Node.ColumnRef idleColumn(Source target) {
    return target.ref(
        target.table().columns().stream()
            .filter(column -> !column.isComputed() && !column.isIdentity())
            .findFirst()
            .orElseGet(target.table()::anyWritableColumn));
  }
}
