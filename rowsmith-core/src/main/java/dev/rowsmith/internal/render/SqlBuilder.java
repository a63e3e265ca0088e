package dev.rowsmith.internal.render;

import dev.rowsmith.error.ErrorDetails;
import dev.rowsmith.error.UnsupportedFeatureException;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects SQL text and its binds. */
public final class SqlBuilder {
  private final Syntax syntax;
  private final StringBuilder text = new StringBuilder();
  private final List<Node.Bind> binds = new ArrayList<>();

  public SqlBuilder(Syntax syntax) {
    this.syntax = syntax;
  }

  public Syntax syntax() {
    return syntax;
  }

  public SqlBuilder append(String sql) {
    text.append(sql);
    return this;
  }

  public SqlBuilder identifier(String name) {
    return append(syntax.quote(name));
  }

  public SqlBuilder table(Source source) {
    return append(syntax.name(source.table().name()));
  }

  public SqlBuilder bind(Node.Bind value, String placeholder) {
    binds.add(value);
    return append(placeholder);
  }

  /** An expression that stands alone. */
  public SqlBuilder expression(Node node) {
    ExpressionSql.write(this, node);
    return this;
  }

  /** An expression beside an operator. */
  public SqlBuilder operand(Node node) {
    return ExpressionSql.isAtom(node) ? expression(node) : append("(").expression(node).append(")");
  }

  /**
   * An expression whose type the database takes from the column it is assigned to or compared with.
   */
  public SqlBuilder valueFor(Node node) {
    return node instanceof Node.Bind value ? bind(value, "?") : operand(node);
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

  public Rendered build() {
    if (binds.size() > syntax.maxBinds()) {
      throw new UnsupportedFeatureException(
          "The statement has "
              + binds.size()
              + " values, and this database takes "
              + syntax.maxBinds()
              + ". Split it, or insert the values into a table first.",
          ErrorDetails.NONE,
          null);
    }
    return new Rendered(text.toString(), List.copyOf(binds));
  }
}
