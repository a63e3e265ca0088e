package dev.rowsmith.internal.render;

import dev.rowsmith.error.DataException;
import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.internal.model.BadValue;
import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.TableModel;
import dev.rowsmith.internal.tree.ConflictClause;
import dev.rowsmith.internal.tree.Extras;
import dev.rowsmith.internal.tree.From;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.tree.Rewriter;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Source;
import dev.rowsmith.internal.tree.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects SQL text and its binds. */
public final class SqlBuilder {
  /** Some spellings repeat an operand, which nesting multiplies. */
  private static final int MAX_LENGTH = 1 << 27;

  private final Syntax syntax;
  private final boolean inline;
  private final StringBuilder text = new StringBuilder(128);
  private final List<Node.Bind> binds = new ArrayList<>();
  private final Scopes scopes;
  private final Whole whole;
  private final @Nullable WithClause with;

  /** For a piece of a statement. A CTE in it is defined where it is used. */
  public SqlBuilder(Syntax syntax) {
    this(syntax, false, new Whole(), null);
  }

  SqlBuilder(Syntax syntax, boolean inline, Whole whole, @Nullable WithClause with) {
    this.syntax = syntax;
    this.inline = inline;
    this.whole = whole;
    this.scopes = new Scopes(whole);
    this.with = with;
  }

  /**
   * An empty builder for another part of the same statement, which sees none of this part's tables.
   */
  SqlBuilder fork(@Nullable WithClause clause) {
    return new SqlBuilder(syntax, inline, whole, clause);
  }

  public Syntax syntax() {
    return syntax;
  }

  Operators operators() {
    return syntax.operators();
  }

  Scopes scopes() {
    return scopes;
  }

  Whole whole() {
    return whole;
  }

  @Nullable WithClause with() {
    return with;
  }

  public SqlBuilder append(String sql) {
    if (text.length() > MAX_LENGTH) {
      throw syntax.lacks("a statement of more than " + MAX_LENGTH + " characters", "Split it");
    }
    text.append(sql);
    return this;
  }

  SqlBuilder append(SqlBuilder other) {
    binds.addAll(other.binds);
    return append(other.text.toString());
  }

  public SqlBuilder identifier(String name) {
    return append(syntax.quote(name));
  }

  /** A table's own name, without any alias. */
  public SqlBuilder table(Source source) {
    whole.uses(source.table());
    return append(syntax.name(source.table().name()));
  }

  /** A bare placeholder, or a literal. */
  public SqlBuilder value(Node.Bind value) {
    check(syntax, value);
    Object stored = value.stored();
    if (inline) {
      return append(stored == null ? "NULL" : operators().literal(value.type(), stored));
    }
    binds.add(value);
    return append("?");
  }

  /** Refuses a value that the database would misread. */
  public static void check(Syntax syntax, Node.Bind value) {
    try {
      if (value.stored() != null) {
        syntax.operators().check(value.stored());
      }
    } catch (BadValue e) {
      throw new DataException(
          "A value of type " + value.type() + " " + e.getMessage() + ".", ErrorDetails.NONE, null);
    }
  }

  /** An expression that stands alone. */
  public SqlBuilder expression(Node node) {
    ExpressionSql.write(this, node);
    return this;
  }

  /** An expression beside any operator. */
  public SqlBuilder operand(Node node) {
    return operand(node, Precedence.ATOM);
  }

  /** An expression, in parentheses unless it binds at least so tightly. */
  SqlBuilder operand(Node node, Precedence least) {
    return Precedence.of(node).compareTo(least) >= 0
        ? expression(node)
        : append("(").expression(node).append(")");
  }

  /** An operation as the standard spells it. */
  public SqlBuilder standard(Node.Apply node) {
    ExpressionSql.writeStandard(this, node);
    return this;
  }

  /** The value for a column, which tells the database its type. */
  public SqlBuilder assigned(Node node, ColumnModel column) {
    if (node instanceof Node.Bind bind) {
      return value(bind);
    }
    Node fitted = node.is(Op.DEFAULT) ? node : operators().assignable(node, column);
    return fitted.is(Op.RAW) ? operand(fitted) : expression(fitted);
  }

  /** The value for a column in an insert's VALUES. */
  public SqlBuilder inserted(Node node, ColumnModel column, TableModel table) {
    boolean apart = !syntax.has(Feature.VALUES_READ_TARGET) && Nodes.queries(node, table);
    // The limit has the inner select run by itself, before the insert opens the table.
    return assigned(
        apart ? Spellings.wrap("(SELECT c1 FROM (SELECT ", node, " AS c1 LIMIT 1) AS q)") : node,
        column);
  }

  /**
   * Writes a template, in which {@code {0}} stands for the first argument: a node, a piece of SQL,
   * or a {@link Runnable} that writes one.
   */
  public SqlBuilder format(String template, Object... arguments) {
    int start = 0;
    for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', open + 1)) {
      if (!Character.isDigit(template.charAt(open + 1))) {
        continue;
      }
      append(template.substring(start, open));
      start = open + 3;
      Object argument = arguments[template.charAt(open + 1) - '0'];
      if (argument instanceof Node node) {
        operand(node);
      } else if (argument instanceof Runnable writer) {
        writer.run();
      } else {
        append(argument.toString());
      }
    }
    return append(template.substring(start));
  }

  public <T> SqlBuilder join(String separator, Iterable<T> items, Consumer<T> writer) {
    String before = "";
    for (T item : items) {
      text.append(before);
      writer.accept(item);
      before = separator;
    }
    return this;
  }

  public SqlBuilder where(@Nullable Node condition) {
    return condition == null ? this : append(" WHERE ").expression(condition);
  }

  /** A query in parentheses. */
  public SqlBuilder subquery(Tree query) {
    append("(");
    SelectSql.write(this, query, Outputs.PLAIN);
    return append(")");
  }

  /** A query for a FROM clause. Its columns are named as {@link SetTree#columnName} says. */
  public SqlBuilder derived(Tree query) {
    SelectSql.derived(this, query, Outputs.PLAIN);
    return this;
  }

  /** Writes expressions that see a table's current row. */
  public SqlBuilder reading(Source table, Runnable writer) {
    scopes.within(List.of(table), List::of, writer);
    return this;
  }

  /** The end of an upsert. */
  public SqlBuilder conflict(Source target, ConflictClause clause) {
    // A sub-query must not hide the proposed row. MariaDB lets it read the table only by an alias.
    String taken = syntax.has(Feature.CONFLICT_TARGET) ? "excluded" : target.table().name().name();
    return reading(
        target,
        () -> scopes.reserving(List.of(taken), () -> syntax.upserts().write(this, target, clause)));
  }

  /**
   * An expression as an index has it: with bare columns, literals and the standard's spelling. With
   * a placeholder, the database could not tell that it is the index's.
   */
  public SqlBuilder asIndexed(Node node) {
    SqlBuilder plain = new SqlBuilder(NeutralSyntax.INSTANCE);
    plain.expression(
        new Rewriter() {
          @Override
          protected @Nullable Node replace(Node part) {
            if (part instanceof Node.Bind value) {
              return Nodes.raw(
                  value.type(),
                  value.stored() == null
                      ? "NULL"
                      : syntax.operators().literal(value.type(), value.stored()));
            }
            return part instanceof Node.ColumnRef column
                ? Nodes.raw(column.type(), syntax.quote(column.name()))
                : null;
          }
        }.node(node));
    return node instanceof Node.ColumnRef ? append(plain) : append("(").append(plain).append(")");
  }

  /** The RETURNING clause, if anything is returned. */
  public SqlBuilder returning(Source target, List<Node> outputs) {
    if (!outputs.isEmpty()) {
      if (!syntax.has(Feature.RETURNING)) {
        throw syntax.lacks(
            "returning from a write in one statement, so Rowsmith runs it as several",
            "Render it without returning(...)");
      }
      reading(target, () -> append(" RETURNING ").join(", ", outputs, this::expression));
    }
    return this;
  }

  /** The user's prefixes or, given a table, its hints. */
  public SqlBuilder extras(Extras extras, @Nullable From table) {
    for (Extras.Text extra : extras.texts()) {
      if (Objects.equals(extra.table(), table)
          && (extra.only() == null || syntax.speaks(extra.only()))) {
        append(" ").append(extra.sql());
      }
    }
    return this;
  }

  public Rendered build() {
    return new Rendered(text.toString(), Collections.unmodifiableList(binds));
  }
}
