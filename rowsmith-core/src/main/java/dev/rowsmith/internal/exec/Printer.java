package dev.rowsmith.internal.exec;

import dev.rowsmith.Dialect;
import dev.rowsmith.error.RowsmithException;
import dev.rowsmith.internal.bulk.InsertRows;
import dev.rowsmith.internal.catalog.KnownTable;
import dev.rowsmith.internal.dialect.Vendor;
import dev.rowsmith.internal.jdbc.Attempt;
import dev.rowsmith.internal.plan.Planner;
import dev.rowsmith.internal.plan.WriteValues;
import dev.rowsmith.internal.render.NeutralSyntax;
import dev.rowsmith.internal.render.Rendered;
import dev.rowsmith.internal.render.SqlBuilder;
import dev.rowsmith.internal.render.StatementSql;
import dev.rowsmith.internal.render.Syntax;
import dev.rowsmith.internal.tree.BatchTree;
import dev.rowsmith.internal.tree.BulkTree;
import dev.rowsmith.internal.tree.InsertTree;
import dev.rowsmith.internal.tree.Items;
import dev.rowsmith.internal.tree.KeyedTree;
import dev.rowsmith.internal.tree.NameResolver;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.Tree;
import dev.rowsmith.internal.tree.WriteTree;
import dev.rowsmith.statement.SqlText;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives statements their text, with no connection. It is all that they know of the layers below
 * them.
 */
public final class Printer {
  /** A planned statement, and its text. */
  public record Printed(Syntax syntax, Tree tree, Rendered rendered) implements SqlText {
    @Override
    public String sql() {
      return rendered.sql();
    }

    @Override
    public List<@Nullable Object> values() {
      return rendered.binds().stream().<@Nullable Object>map(Node.Bind::stored).toList();
    }

    @Override
    public String inlined() {
      return StatementSql.inlined(syntax, tree);
    }

    @Override
    public String toString() {
      return sql();
    }
  }

  private Printer() {}

  public static SqlText render(Tree tree, Dialect dialect) {
    Vendor vendor = Vendors.of(Objects.requireNonNull(dialect, "dialect"));
    Syntax syntax = vendor.syntax();
    WriteValues writes = new WriteValues(syntax, write -> false);
    Tree whole = new NoStreams().tree(writes.asCtes(NameResolver.resolve(single(tree))));
    Tree planned = plan(whole, syntax, vendor.ddl()::nextValue, writes::requireNone);
    return new Printed(syntax, planned, StatementSql.render(syntax, planned));
  }

  /**
   * Text for people, which has no values, calls no default, and is given for a faulty statement
   * too.
   */
  public static String describe(Tree tree) {
    Tree single = single(tree);
    try {
      String sql =
          StatementSql.render(
                  NeutralSyntax.INSTANCE,
                  plan(
                      NameResolver.resolve(single),
                      NeutralSyntax.INSTANCE,
                      sequence -> null,
                      cell -> cell))
              .sql();
      long rows = single instanceof BulkTree bulk && bulk.takesRows() ? InsertRows.count(bulk) : 1;
      return rows < 0
          ? sql + " /* streamed rows */"
          : rows > (single instanceof KeyedTree ? 1 : InsertRows.SAMPLE)
              ? sql + " /* " + rows + " rows */"
              : sql;
    } catch (IllegalArgumentException | RowsmithException e) {
      return "/* " + e.getMessage() + " */";
    }
  }

  public static String describe(Node node) {
    try {
      return new SqlBuilder(NeutralSyntax.INSTANCE).expression(node).build().sql();
    } catch (IllegalArgumentException | RowsmithException e) {
      return "/* " + e.getMessage() + " */";
    }
  }

  private static Tree single(Tree tree) {
    return tree instanceof BatchTree batch ? batch.each() : tree;
  }

  private static Tree plan(
      Tree tree, Syntax syntax, Planner.Sequences sequences, UnaryOperator<Node> ready) {
    Attempt attempt =
        new Attempt(
            "render a statement on",
            tree instanceof WriteTree write ? write.table() : null,
            Attempt.Effect.READS,
            false);
    return new Planner(
            syntax,
            sequences,
            Clock.systemUTC(),
            (table, good) -> KnownTable.asMapped(table),
            ready,
            attempt)
        .plan(tree);
  }

  private static final class NoStreams extends Rewriter {
    @Override
    public Tree tree(Tree tree) {
      if (tree instanceof InsertTree insert
          && insert.input() instanceof InsertTree.Given
          && insert.inputs().toList().stream()
              .anyMatch(input -> input.items() instanceof Items.Streamed)) {
        throw new IllegalArgumentException(
            "Rendering the insert into "
                + insert.table()
                + " would use up its stream. Give it a list.");
      }
      return tree.map(this);
    }
  }
}
