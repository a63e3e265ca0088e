package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.Lists;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides, for each column in a statement, which statement's table it belongs to, and refuses what
 * cannot be decided. It runs before anything else rewrites the statement.
 *
 * <p>In its result every select names all the tables that it reads, and a column belongs to the
 * nearest statement that names its table. A later step can then move an expression into another
 * statement without changing what it means. Resolving twice changes nothing more.
 */
public final class NameResolver extends Rewriter {
  /** The tables whose current row the expressions at this level can use. */
  private final List<From> visible;

  private NameResolver() {
    this.visible = List.of();
  }

  private NameResolver(NameResolver outer, List<From> visible) {
    super(outer);
    this.visible = visible;
  }

  /** A statement with no sub-query has only one level, and is left as it is. */
  public static Tree resolve(Tree tree) {
    return Extent.of(tree).has(Trait.QUERY) ? new NameResolver().tree(tree) : tree;
  }

  /** Resolves an expression that will stand in a statement on these tables. */
  public static Node resolve(Node node, List<From> tables) {
    return node.has(Trait.QUERY) ? new NameResolver().seeing(tables).node(node) : node;
  }

  private NameResolver seeing(List<From> tables) {
    return new NameResolver(this, tables);
  }

  @Override
  protected @Nullable Node replace(Node node) {
    if (node.is(Op.IN_QUERY)
        && ((Node.Subquery) node.children().get(1)).tree() instanceof SelectTree select) {
      requireMeaningAfterIn(select);
    }
    if (node instanceof Node.Apply raw && raw.is(Op.RAW) && raw.has(Trait.QUERY)) {
      return raw.withOperands(
          seeing(Lists.concat(visible, RawWords.tables(raw))).nodes(raw.children()));
    }
    return node.is(Op.OWNER_COLUMN) ? node(node.children().get(0)) : null;
  }

  @Override
  protected Tree cteBody(Tree body) {
    return seeing(List.of()).tree(body);
  }

  @Override
  public Tree tree(Tree tree) {
    if (tree instanceof SelectTree select) {
      return select(select);
    }
    if (!(tree instanceof WriteTree write)) {
      return tree.map(this);
    }
    // Even as a part of another statement, a write sees no table of that statement.
    NameResolver ownRow = seeing(List.of(write.target()));
    WriteTree bare = write.returning(List.of());
    WriteTree resolved;
    if (bare instanceof UpdateTree update) {
      UpdateTree all = update.map(seeing(tables(update, update.selection(), update.assigned())));
      resolved = all.with(all.selection().within(update.selection().window().map(ownRow::node)));
    } else if (bare instanceof DeleteTree delete) {
      DeleteTree all = delete.map(seeing(tables(delete, delete.selection(), List.of())));
      resolved = all.with(all.selection().within(delete.selection().window().map(ownRow::node)));
    } else if (bare instanceof InsertTree insert) {
      resolved = insert(insert, ownRow);
    } else {
      resolved = (WriteTree) bare.map(ownRow);
    }
    return resolved.returning(ownRow.nodes(write.outputs()));
  }

  private List<From> tables(WriteTree write, Selection selection, List<Node> assigned) {
    List<From> others = Tables.beside(write.target(), selection, assigned);
    for (From other : others) {
      if (visible.contains(other) && !selection.named().contains(other)) {
        throw new IllegalArgumentException(
            "A write that stands as a value runs once, before its statement, so it cannot use that statement's row of "
                + other
                + ". To read the whole table there, name it with join(...).");
      }
    }
    return Lists.append(others, write.target());
  }

  private InsertTree insert(InsertTree insert, NameResolver ownRow) {
    InsertTree resolved =
        insert.with(Map.of(), insert.fallbacks()).with((Conflict) null).map(seeing(List.of()));
    NameResolver sourceRow =
        seeing(
            insert.input() instanceof InsertTree.Queried queried
                ? tablesOf(queried.query())
                : List.of());
    Conflict conflict = insert.conflict();
    return resolved
        .with(InsertTree.map(insert.fixed(), sourceRow), resolved.fallbacks())
        .with(conflict == null ? null : conflict.map(ownRow));
  }

  /** The tables that a query's outputs come from. Those of a union are its first select's. */
  public static List<From> tablesOf(Tree query) {
    Tree first = SetTree.first(query);
    if (first instanceof SelectTree select) {
      return Tables.of(select, from -> false).stream().map(Join::from).toList();
    }
    return first instanceof WriteTree write
        ? List.of(write.target())
        : List.copyOf(Nodes.sources(first.outputs()));
  }

  private SelectTree select(SelectTree select) {
    Selection selection = select.selection();
    List<Join> joins = Tables.of(select, visible::contains);
    List<From> own = joins.stream().map(Join::from).toList();
    List<From> all = Lists.concat(visible, own);
    own.forEach(table -> all.forEach(other -> requireDistinctNames(table, other)));
    From owner = Tables.owner(select);
    if (owner != null && !visible.contains(owner)) {
      requireTiedToARow(owner, select, own);
    }
    select.nodes().forEach(node -> requireOwnAggregates(node, own));
    if (selectsOnlyOuterColumns(select) && unlinked(own, select, own) != null) {
      throw takesOuterRow(select);
    }
    return select
        .with(new Selection(joins, selection.where(), selection.window()))
        .map(seeing(all));
  }

  /** Two things of one name in one statement are most likely one thing, named in two ways. */
  public static void requireDistinctNames(From one, From other) {
    boolean same =
        (one instanceof Source source && other instanceof Source second)
            ? source.table().equals(second.table())
                && Objects.equals(source.alias(), second.alias())
            : one.equals(other)
                || (one instanceof CteUse && one.alias() == null && other.alias() == null);
    if (!same && !one.isInternal() && one.toString().equalsIgnoreCase(other.toString())) {
      throw twoOfOneName(one);
    }
  }

  public static IllegalArgumentException twoOfOneName(From table) {
    return new IllegalArgumentException(
        "The statement reads two things named " + table + ". Give one an alias with as(...).");
  }

  /** One of these tables that a sub-query does not link to an enclosing statement's row. */
  private @Nullable From unlinked(List<From> tables, SelectTree select, List<From> own) {
    return Tables.unlinked(
        tables,
        select.selection().conditions(),
        from -> own.contains(from) || visible.contains(from),
        from -> !own.contains(from));
  }

  /**
   * Whoever writes such a sub-query most likely means it to read the table that it selects from.
   */
  private boolean selectsOnlyOuterColumns(SelectTree select) {
    Set<From> selected = Nodes.sources(select.outputs());
    return !selected.isEmpty()
        && select.selection().joins().isEmpty()
        && Tables.of(select, visible::contains).stream()
            .noneMatch(join -> selected.contains(join.from()));
  }

  /** After IN the two readings agree, as long as a key is selected and no limit cuts the rows. */
  private void requireMeaningAfterIn(SelectTree select) {
    if (selectsOnlyOuterColumns(select)) {
      List<Node> selected = select.outputs().stream().map(Nodes::unlabelled).toList();
      boolean hasKey =
          Nodes.sources(selected).stream()
              .allMatch(
                  from ->
                      from instanceof Source source
                          && source.table().keys().stream()
                              .anyMatch(key -> selected.containsAll(source.refs(key.columns()))));
      if (!hasKey || select.selection().window().cuts()) {
        throw takesOuterRow(select);
      }
    }
  }

  private static IllegalArgumentException takesOuterRow(SelectTree select) {
    return new IllegalArgumentException(
        "A sub-query selects only from "
            + Nodes.sources(select.outputs()).iterator().next()
            + ", which there means the enclosing statement's one row. To read the whole table, name it with from(...), and link it to the others.");
  }

  /** Otherwise the relation's sub-query would give the same answer for every row. */
  private void requireTiedToARow(From owner, SelectTree select, List<From> own) {
    if (unlinked(List.of(owner), select, own) != null) {
      throw new IllegalArgumentException(
          "A relation leads from "
              + owner
              + " to "
              + own.get(0)
              + ", and the statement has no row of "
              + owner
              + " for it to start from"
              + (visible.isEmpty() ? "" : ": it reads " + visible)
              + ". Join "
              + owner
              + ", or use a relation that starts from one of the statement's tables.");
    }
  }

  /**
   * SQL would take such an aggregate for one of the enclosing statement, and fold that one's rows.
   */
  private static void requireOwnAggregates(Node node, List<From> own) {
    if (node instanceof Node.Apply apply && apply.op().isAggregate()) {
      Set<From> used = Nodes.sources(apply.children());
      if (!used.isEmpty() && Collections.disjoint(used, own)) {
        throw new IllegalArgumentException(
            "A sub-query aggregates "
                + used.iterator().next()
                + ", which there means the enclosing statement's one row. To read the whole table, name it with from(...).");
      }
    } else if (node.has(Trait.AGGREGATE)) {
      node.children().forEach(child -> requireOwnAggregates(child, own));
    }
  }
}
