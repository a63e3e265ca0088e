package dev.rowsmith.internal.tree;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.statement.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A scope. It is compared by identity, so that one can be lifted without knowing its condition. */
public final class ScopeModel implements Scope {
  private final Source table;
  private final Supplier<Node> condition;

  private final boolean checked;

  public ScopeModel(Source table, Supplier<Node> condition) {
    this(table, condition, /* checked= */ false);
  }

  private ScopeModel(Source table, Supplier<Node> condition, boolean checked) {
    this.table = table;
    this.condition = condition;
    this.checked = checked;
  }

  @Override
  public Scope checked() {
    return checked ? this : new ScopeModel(table, condition, /* checked= */ true);
  }

  /**
   * What a row that was just written must meet; null if nothing.
   *
   * @param asked gives a scope's condition
   */
  @Nullable Node check(Source written, Function<ScopeModel, Node> asked) {
    TableModel own = table.table();
    if (!checked || !(written.table().isA(own) || own.isA(written.table()))) {
      return null;
    }
    if (readsOwnTable(asked.apply(this))) {
      throw new UnsupportedFeatureException(
          "Cannot check a write to "
              + written.table()
              + " against a scope that has a sub-query on that same table, which would not see the written rows. Test the row's own columns, or other tables. Nothing was written.",
          ErrorDetails.NONE.table(written.table().name().name()),
          null);
    }
    if (written.table().isA(own)) {
      return written.adopt(asked.apply(this), table);
    }
    Node ofOwnClass =
        Subclasses.raise(new Source(own).adopt(asked.apply(this), table), own, written);
    return Nodes.junction(
        Op.OR, List.of(Nodes.test(Op.NOT, Subclasses.test(written, own)), ofOwnClass));
  }

  /** Of a {@link #condition}, in which just the tables of sub-queries have scopes. */
  private boolean readsOwnTable(Node asked) {
    TableModel own = table.table();
    List<Source> queried = new ArrayList<>();
    new Rewriter() {
      @Override
      protected Source source(Source source) {
        queried.add(source);
        return source;
      }
    }.node(asked);
    return queried.stream().anyMatch(source -> source.scope() != null && Nodes.isOf(source, own))
        || Nodes.anyPart(
            asked,
            part ->
                part.is(Op.RAW)
                    && RawWords.mayQuery((Node.Apply) part)
                    && RawWords.mentions((Node.Apply) part, own.name().name()));
  }

  /** What it asks of a table's rows; null if none of them can be of its class. */
  @Nullable Node on(TableModel other, Function<ScopeModel, Node> asked) {
    if (other.isA(table.table())) {
      return new Source(other).adopt(asked.apply(this), table);
    }
    return table.table().isA(other) ? onAncestor(new Source(other), asked.apply(this)) : null;
  }

  /**
   * The condition, with an empty scope on each table that its sub-queries read. That keeps them
   * unscoped, and apart from the tables of the statement that the condition is added to.
   */
  Node condition() {
    Node given = condition.get();
    if (!given.has(Trait.QUERY)) {
      return given;
    }
    Node marked =
        new Rewriter() {
          @Override
          protected @Nullable Node replace(Node node) {
            return node instanceof Node.TableName ? node : null;
          }

          @Override
          protected Source source(Source source) {
            return unscoped(source);
          }
        }.node(NameResolver.resolve(given, List.of(table)));
    return OuterRewriter.replaceColumns(
        marked,
        column -> column.source().equals(unscoped(table)) ? table.ref(column.column()) : null);
  }

  private static Source unscoped(Source source) {
    return new Source(source.table(), source.alias(), Nodes.orTrue(null));
  }

  /** The rows of other classes pass. Its own are looked up, since they may have more tables. */
  private Node onAncestor(Source ancestor, Node test) {
    // The empty scope keeps the steps of a statement from scoping this look-up in its turn.
    Source own = new Source(table.table(), "rowsmith_scoped", Nodes.orTrue(null));
    Node passes = Nodes.and(Subclasses.sameKey(ancestor, own), own.adopt(test, table));
    return Nodes.junction(
        Op.OR,
        List.of(
            Nodes.test(Op.NOT, Subclasses.test(ancestor, table.table())),
            Nodes.test(
                Op.EXISTS, Node.Subquery.of(SelectTree.ofAny(List.of(Nodes.ONE), own, passes)))));
  }

  @Override
  public String toString() {
    return "a scope on " + table;
  }
}
