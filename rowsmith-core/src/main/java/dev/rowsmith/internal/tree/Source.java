package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table as a statement refers to it.
 *
 * @param scope what the scopes in force ask of its rows, in terms of the table without alias or
 *     scope
 */
public record Source(TableModel table, @Nullable String alias, @Nullable Node scope)
    implements From {
  public Source(TableModel table) {
    this(table, null, null);
  }

  public Source(TableModel table, @Nullable String alias) {
    this(table, alias, null);
  }

  @Override
  public Extent extent() {
    return Extent.LEAF;
  }

  public Node.ColumnRef ref(ColumnModel column) {
    return new Node.ColumnRef(this, column);
  }

  public Node.ColumnRef ref(String column) {
    return ref(table.columnNamed(column).orElseThrow());
  }

  /** The column, or what stands for it if no table has it. */
  public Node value(ColumnModel column) {
    return table.derives(column) ? Subclasses.derivedDiscriminator(this) : ref(column);
  }

  public List<Node> refs(List<ColumnModel> columns) {
    List<Node> refs = new ArrayList<>(columns.size());
    columns.forEach(column -> refs.add(value(column)));
    return refs;
  }

  /**
   * What must be true of a row for the statement to see it: that it is in scope, and of the right
   * class. Null if nothing.
   */
  public @Nullable Node restriction() {
    Node own =
        scope == null || Nodes.conjuncts(scope).isEmpty() ? null : adopt(scope, new Source(table));
    return table.isSubclass() && !table.spansTables()
        ? Nodes.and(own, Subclasses.test(this, table))
        : own;
  }

  /** An expression on a table, or on a class that this one extends, as one on this. */
  public Node adopt(Node node, Source original) {
    if (equals(original)) {
      return node;
    }
    return new OuterRewriter() {
      @Override
      protected @Nullable Node replaceOuter(Node part) {
        if (part instanceof Node.TableName name && name.source().equals(original)) {
          return new Node.TableName(Source.this);
        }
        return part instanceof Node.ColumnRef column && column.source().equals(original)
            ? ref(table.columnNamed(column.name()).orElse(column.column()))
            : null;
      }
    }.node(readyToMove(node, original));
  }

  /**
   * Resolves an expression on another table, and renames any use of this one in its sub-queries,
   * which would otherwise take the columns that are moved here for its own.
   */
  Node readyToMove(Node node, Source original) {
    if (!node.has(Trait.QUERY)) {
      return node;
    }
    return new Rewriter() {
      @Override
      protected Source source(Source named) {
        return named.equals(Source.this) ? new Source(table, "rowsmith_inner", scope) : named;
      }

      @Override
      protected Tree cteBody(Tree body) {
        return body;
      }
    }.node(NameResolver.resolve(node, List.of(original)));
  }

  @Override
  public int hashCode() {
    return table.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source source
        && table.equals(source.table)
        && Objects.equals(alias, source.alias)
        && Objects.equals(scope, source.scope);
  }

  @Override
  public String toString() {
    return alias == null ? table.toString() : alias;
  }
}
