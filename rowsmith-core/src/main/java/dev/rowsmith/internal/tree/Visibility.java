package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.statement.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows statements see.
 *
 * @param lifted scopes of the transaction or the database that do not apply
 * @param answers the conditions that the running statement has asked its scopes for; null outside
 *     one
 */
public record Visibility(
    List<ScopeModel> scopes,
    List<ScopeModel> lifted,
    boolean seesDeleted,
    @Nullable Map<ScopeModel, Node> answers) {
  public static final Visibility ALL = new Visibility(List.of(), List.of(), false);

  private Visibility(List<ScopeModel> scopes, List<ScopeModel> lifted, boolean seesDeleted) {
    this(scopes, lifted, seesDeleted, null);
  }

  /** For one statement and its steps, which ask each scope for its condition at most once. */
  public Visibility forOneStatement() {
    return scopes.isEmpty() ? this : new Visibility(scopes, lifted, seesDeleted, new HashMap<>());
  }

  private Node condition(ScopeModel scope) {
    return answers == null
        ? scope.condition()
        : answers.computeIfAbsent(scope, ScopeModel::condition);
  }

  /** What the checked scopes ask of a row that is written to a table; null if nothing. */
  public @Nullable Node check(Source written) {
    return scopes.isEmpty()
        ? null
        : Nodes.all(
            scopes.stream()
                .filter(scope -> !lifted.contains(scope))
                .map(scope -> scope.check(written, this::condition))
                .filter(Objects::nonNull)
                .toList());
  }

  public Visibility adding(Scope... more) {
    return new Visibility(
        Lists.concat(scopes, Stream.of(more).map(ScopeModel.class::cast).toList()),
        lifted,
        seesDeleted);
  }

  public Visibility lifting(Scope scope) {
    return new Visibility(scopes, Lists.append(lifted, (ScopeModel) scope), seesDeleted);
  }

  public Visibility withDeleted() {
    return new Visibility(scopes, lifted, true);
  }

  Visibility under(Visibility outer) {
    if (outer.equals(ALL)) {
      return this;
    }
    return new Visibility(
        Lists.concat(scopes, outer.scopes).stream().distinct().toList(),
        Lists.concat(lifted, outer.lifted),
        seesDeleted || outer.seesDeleted,
        answers != null ? answers : outer.answers);
  }

  /** Gives each table its scope. One that has it already is left as it is. */
  public Tree applyTo(Tree tree) {
    return mayConcern(tree) ? new Scoper().tree(tree) : tree;
  }

  public Node applyTo(Node node) {
    return node.has(Trait.QUERY) ? new Scoper().node(node) : node;
  }

  /** A table with its scope; null if nothing could hide any of its rows. */
  public @Nullable Source scoped(TableModel table) {
    if (scopes.isEmpty() && table.deletedAt() == null) {
      return null;
    }
    Source source = new Scoper().source(new Source(table));
    return source.scope() == null ? null : source;
  }

  /** Spares the commonest statements a copy. */
  private boolean mayConcern(Tree tree) {
    if (!scopes.isEmpty() || !tree.parts().isEmpty() || Extent.of(tree).has(Trait.QUERY)) {
      return !(tree instanceof RawTree) || Extent.of(tree).has(Trait.WRITE);
    }
    if (tree instanceof InsertTree insert && insert.takesRows()) {
      return insert.table().deletedAt() != null;
    }
    Set<From> used = Nodes.sources(tree.nodes());
    used.addAll(tree.named());
    return used.stream()
        .anyMatch(from -> from instanceof Source source && source.table().deletedAt() != null);
  }

  private final class Scoper extends Rewriter {
    private final Map<TableModel, List<Node>> conditions;

    /** The target of a write that meets softly deleted rows. Its table's aliases do not. */
    private final @Nullable Source unhidden;

    Scoper() {
      this.conditions = new HashMap<>();
      this.unhidden = null;
    }

    private Scoper(Scoper outer, WriteTree write) {
      super(outer);
      this.conditions = outer.conditions;
      this.unhidden = reachesDeleted(write) ? write.target() : null;
    }

    /** A write sees the same rows inside another statement as it does alone. */
    @Override
    public Tree tree(Tree tree) {
      return tree.map(tree instanceof WriteTree write ? new Scoper(this, write) : this);
    }

    @Override
    protected Source source(Source source) {
      if (source.scope() != null) {
        return source;
      }
      TableModel table = source.table();
      List<Node> tests = conditions.computeIfAbsent(table, this::conditions);
      ColumnModel stamp = table.deletedAt();
      if (stamp != null && !seesDeleted && !source.equals(unhidden)) {
        tests = Lists.append(tests, Nodes.test(Op.IS_NULL, new Source(table).ref(stamp)));
      }
      // An empty condition still marks the table as seen to, so that the statement's steps do not
      // hide its rows again.
      return tests.isEmpty() && stamp == null
          ? source
          : new Source(table, source.alias(), Nodes.junction(Op.AND, tests));
    }

    private List<Node> conditions(TableModel table) {
      return scopes.stream()
          .filter(scope -> !lifted.contains(scope))
          .map(scope -> scope.on(table, Visibility.this::condition))
          .filter(Objects::nonNull)
          .toList();
    }
  }

  /** A hard delete, and a restore. */
  private static boolean reachesDeleted(WriteTree write) {
    ColumnModel stamp = write.table().deletedAt();
    if (write instanceof UpdateTree update && stamp != null) {
      return Assignment.valueOf(update.assignments(), update.target().ref(stamp))
              instanceof Node.Bind value
          && value.stored() == null
          && Nodes.conjuncts(update.selection().where())
              .contains(Nodes.test(Op.NOT, Nodes.test(Op.IS_NULL, update.target().ref(stamp))));
    }
    return write.deletesForGood();
  }
}
