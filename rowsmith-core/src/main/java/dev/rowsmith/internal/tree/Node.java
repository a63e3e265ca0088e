package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.Lists;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.table.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. */
public sealed interface Node {
  TypeModel<?> type();

  default List<Node> children() {
    return List.of();
  }

  /** Whether it is known never to be null. */
  default boolean neverNull() {
    return false;
  }

  /** An expression that is true, false or unknown. */
  sealed interface Predicate extends Node {
    @Override
    default TypeModel<?> type() {
      return TypeModel.from(DataType.BOOLEAN);
    }
  }

  record ColumnRef(Source source, ColumnModel column) implements Node {
    @Override
    public TypeModel<?> type() {
      return column.type();
    }

    @Override
    public boolean neverNull() {
      return !column.nullable();
    }
  }

  /** A value, in its stored form. */
  record Bind(TypeModel<?> type, @Nullable Object stored) implements Node {}

  record Now(TypeModel<?> type) implements Node {}

  record CountAll() implements Node {
    @Override
    public TypeModel<?> type() {
      return TypeModel.from(DataType.LONG);
    }
  }

  /** The user's SQL: its fragments, with an argument between each two. */
  record Raw(TypeModel<?> type, List<String> fragments, List<Node> children) implements Node {}

  record Labelled(Node node, String label) implements Node {
    @Override
    public TypeModel<?> type() {
      return node.type();
    }

    @Override
    public List<Node> children() {
      return List.of(node);
    }
  }

  enum Operator {
    PLUS,
    MINUS,
    TIMES
  }

  record Arithmetic(Node left, Operator operator, Node right) implements Node {
    @Override
    public TypeModel<?> type() {
      return left.type().withLimits(Limits.UNLIMITED);
    }

    @Override
    public List<Node> children() {
      return List.of(left, right);
    }
  }

  record Concat(Node left, Node right) implements Node {
    @Override
    public TypeModel<?> type() {
      return TypeModel.from(DataType.STRING);
    }

    @Override
    public List<Node> children() {
      return List.of(left, right);
    }
  }

  enum Comparator {
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL
  }

  record Comparison(Node left, Comparator comparator, Node right) implements Predicate {
    @Override
    public List<Node> children() {
      return List.of(left, right);
    }
  }

  record InList(Node node, List<Node> values) implements Predicate {
    @Override
    public List<Node> children() {
      return Lists.concat(List.of(node), values);
    }
  }

  record IsNull(Node node) implements Predicate {
    @Override
    public List<Node> children() {
      return List.of(node);
    }
  }

  record Not(Node node) implements Predicate {
    @Override
    public List<Node> children() {
      return List.of(node);
    }
  }

  /** A chain of ANDs (all) or ORs, kept flat so that a long one is no deeper than a short one. */
  record Junction(boolean all, List<Node> children) implements Predicate {
    public static Node and(@Nullable Node left, Node right) {
      return left == null
          ? right
          : new Junction(true, Lists.concat(parts(true, left), parts(true, right)));
    }

    public static Node or(Node left, Node right) {
      return new Junction(false, Lists.concat(parts(false, left), parts(false, right)));
    }

    private static List<Node> parts(boolean all, Node node) {
      return node instanceof Junction junction && junction.all == all
          ? junction.children
          : List.of(node);
    }
  }
}
