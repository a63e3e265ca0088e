package dev.rowsmith.internal.api;

import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.CteUse;
import dev.rowsmith.internal.tree.DeleteTree;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.RawTree;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.Selection;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.SortKey;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tables;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.UpdateTree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.Part;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Shows a statement's tree in its public form. */
public final class Parts {
  /** A part. */
  public record Piece(Part.Kind kind, String name, Optional<Object> value, List<Part> children)
      implements Part {
    /** Leaves values out. */
    @Override
    public String toString() {
      return name + (children.isEmpty() ? "" : children);
    }
  }

  private final List<Part> clauses = new ArrayList<>();

  private Parts() {}

  public static List<Part> flattened(Part root) {
    List<Part> all = new ArrayList<>(List.of(root));
    root.children().forEach(child -> all.addAll(flattened(child)));
    return all;
  }

  public static Part of(Tree tree) {
    if (tree instanceof BatchTree batch) {
      return of(batch.each());
    }
    Parts parts = new Parts();
    String keyword = parts.read(tree);
    if (tree instanceof WriteTree write) {
      parts.expressions("RETURNING", write.outputs());
      parts.tables("WITH", write.extras().with());
    }
    return part(Part.Kind.STATEMENT, keyword, parts.clauses);
  }

  private String read(Tree tree) {
    if (tree instanceof SelectTree select) {
      expressions("SELECT", select.outputs());
      Set<From> tables = new LinkedHashSet<>(select.selection().named());
      tables.addAll(Nodes.sources(select.nodes()));
      selection(tables, select.selection());
      expressions("GROUP BY", select.grouping().keys());
      expressions("HAVING", Nodes.conjuncts(select.grouping().having()));
      tables("WITH", select.extras().with());
      return "SELECT";
    }
    if (tree instanceof SetTree set) {
      set.parts().forEach(part -> clauses.add(of(part)));
      return set.operator().name().replace('_', ' ');
    }
    if (tree instanceof RawTree raw) {
      expressions("ARGUMENTS", raw.sql().children());
      return "RAW";
    }
    WriteTree write = (WriteTree) tree;
    clauses.add(table(write.target(), true));
    if (write instanceof UpdateTree update) {
      update.assignments().forEach(set -> expressions("SET", List.of(set.column(), set.value())));
      selection(
          Tables.beside(update.target(), update.selection(), update.assigned()),
          update.selection());
      return "UPDATE";
    }
    if (write instanceof DeleteTree delete) {
      selection(Tables.beside(delete.target(), delete.selection(), List.of()), delete.selection());
      return "DELETE";
    }
    if (write instanceof KeyedTree keyed) {
      expressions("WHERE", Nodes.conjuncts(keyed.filter().where()));
      return keyed.deletes() ? "DELETE" : "UPDATE";
    }
    InsertTree insert = (InsertTree) write;
    if (insert.conflict() != null) {
      clauses.add(
          part(
              Part.Kind.CLAUSE,
              "ON CONFLICT",
              Lists.concat(insert.conflict().target().parts(), insert.conflict().nodes()).stream()
                  .map(Parts::expression)
                  .toList()));
    }
    insert
        .fixed()
        .forEach(
            (column, value) -> expressions("SET", List.of(insert.target().ref(column), value)));
    insert
        .fallbacks()
        .forEach(
            (column, value) ->
                expressions("FALLBACK", List.of(insert.target().ref(column), value)));
    if (insert.input() instanceof InsertTree.Queried queried) {
      clauses.add(of(queried.query()));
    }
    return "INSERT";
  }

  private void selection(Collection<From> tables, Selection selection) {
    tables("FROM", tables);
    selection.joins().forEach(join -> expressions("ON", Nodes.conjuncts(join.on())));
    expressions("WHERE", Nodes.conjuncts(selection.where()));
    expressions("ORDER BY", selection.window().order().stream().map(SortKey::node).toList());
  }

  private void expressions(String keyword, List<Node> nodes) {
    clause(keyword, nodes.stream().map(Parts::expression).toList());
  }

  private void tables(String keyword, Collection<From> tables) {
    clause(keyword, tables.stream().map(from -> table(from, true)).toList());
  }

  private void clause(String keyword, List<Part> children) {
    if (!children.isEmpty()) {
      clauses.add(part(Part.Kind.CLAUSE, keyword, children));
    }
  }

  private static Part table(From from, boolean whole) {
    if (from instanceof CteUse use) {
      Tree body = use.cte().body();
      return part(
          Part.Kind.CTE, use.cte().name(), whole && body != null ? List.of(of(body)) : List.of());
    }
    return part(Part.Kind.TABLE, ((Source) from).table().toString(), List.of());
  }

  private static Part expression(Node node) {
    if (node instanceof Node.Reference column) {
      return part(Part.Kind.COLUMN, column.name(), List.of(table(column.source(), false)));
    }
    if (node instanceof Node.Bind value) {
      return new Piece(Part.Kind.VALUE, "?", Optional.ofNullable(value.stored()), List.of());
    }
    if (node instanceof Node.Parameter parameter) {
      return part(Part.Kind.PARAMETER, parameter.name(), List.of());
    }
    if (node instanceof Node.Apply apply) {
      return part(
          Part.Kind.OPERATION,
          apply.op().name(),
          apply.children().stream().map(Parts::expression).toList());
    }
    return node instanceof Node.Subquery query
        ? of(query.tree())
        : table(((Node.TableName) node).source(), true);
  }

  private static Part part(Part.Kind kind, String name, List<Part> children) {
    return new Piece(kind, name, Optional.empty(), List.copyOf(children));
  }
}
