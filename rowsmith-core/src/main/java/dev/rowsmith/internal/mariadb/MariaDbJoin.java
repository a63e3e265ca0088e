package dev.rowsmith.internal.mariadb;

import dev.rowsmith.internal.bulk.Run;
import dev.rowsmith.internal.bulk.Slot;
import dev.rowsmith.internal.keyed.Change;
import dev.rowsmith.internal.keyed.JoinRoute;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.render.Spellings;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** MariaDB's update that is joined to {@code VALUES}. */
public class MariaDbJoin implements JoinRoute.Spelling {
  @Override
  public void write(SqlBuilder sql, Run run, Change change, Runnable values) {
    // The server would fix the types of prepared VALUES by the first rows that it is given.
    change.begin(sql.append(MariaDbSyntax.IN_DRIVER));
    // The empty select names the columns, and gives the key its collation. The others stay untyped,
    // so that only their real column converts them.
    sql.append("(SELECT ")
        .join(
            ", ",
            run.slots(),
            slot ->
                sql.append(
                        change.finding().contains(slot) && otherCollation(run, slot) == null
                            ? sql.syntax().quote(slot.column().name())
                            : placeholder(slot))
                    .append(" AS c" + slot.index()));
    sql.append(" FROM ")
        .table(run.target())
        .format(" WHERE 1 = 0 UNION ALL {0}) AS rowsmith_input STRAIGHT_JOIN ", values)
        .table(run.target());
    forceKeyIndex(sql, run);
    Function<Slot, Node> cells =
        slot -> Nodes.raw(slot.fit().sent(), "rowsmith_input.c" + slot.index());
    change.writeSet(
        sql.append(" ON ")
            .expression(change.condition(slot -> comparable(run, slot, cells.apply(slot)))),
        cells,
        /* qualified= */ true);
  }

  /** What the empty select has for a column that takes its type from the values. */
  protected String placeholder(Slot slot) {
    return "NULL";
  }

  /**
   * For some seconds after a load, the statistics may say that the table is empty, and the server
   * would scan it.
   */
  static void forceKeyIndex(SqlBuilder sql, Run run) {
    List<ColumnModel> key = ((KeyedTree) run.write()).key();
    run.table().knownKeys().stream()
        .filter(index -> index.is(key))
        .findFirst()
        .ifPresent(index -> sql.append(" FORCE INDEX (").identifier(index.name()).append(")"));
  }

  /** A column's collation, if its character set is not the one that values come in. */
  private static @Nullable String otherCollation(Run run, Slot slot) {
    String collation = ((MariaDbFacts) run.facts()).collation(slot.column());
    return collation == null || collation.startsWith("utf8mb4_") ? null : collation;
  }

  /** A union would not convert the values to such a set, so the comparison does. */
  private static Node comparable(Run run, Slot slot, Node cell) {
    if (otherCollation(run, slot) == null) {
      return cell;
    }
    // MySQL makes a question mark of a character that the set lacks, which may be another row's
    // key.
    Node converted = inCollationOf(run, slot.column(), cell);
    return Node.Apply.of(
        Op.RAW,
        cell.type(),
        List.of(converted, cell, converted),
        List.of(
            "IF(HEX(CONVERT(", " USING utf8mb4)) = HEX(CONVERT(", " USING utf8mb4)), ", ", NULL)"));
  }

  /** Returns a value in the form that a column's index can look up. */
  public static Node inCollationOf(Run run, ColumnModel column, Node cell) {
    String collation = ((MariaDbFacts) run.facts()).collation(column);
    return collation == null
        ? cell
        : Spellings.wrap(
            "CONVERT(",
            cell,
            " USING " + collation.replaceFirst("_.*", "") + ") COLLATE " + collation);
  }
}
