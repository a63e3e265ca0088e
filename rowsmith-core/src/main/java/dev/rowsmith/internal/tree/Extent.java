package dev.rowsmith.internal.tree;

import java.util.List;

/**
 * How deep and how large an expression is, and what it contains. Each node keeps its own, so that
 * these questions need no walk, and so that a tree too deep or too large to walk is never built.
 *
 * @param size the number of its nodes, where one that is used twice counts twice
 */
public record Extent(int depth, int traits, long size) {
  static final Extent NOTHING = new Extent(0, 0, 0);
  static final Extent LEAF = new Extent(0, 0, 1);

  /** A query takes more stack than an operator does, and MariaDB nests at most 63. */
  private static final int QUERY_DEPTH = 4;

  static Extent of(List<Node> nodes) {
    if (nodes instanceof Operands chain) {
      return chain.extent();
    }
    long size = 0;
    int depth = 0;
    int traits = 0;
    for (Node node : nodes) {
      Extent extent = node.extent();
      depth = Math.max(depth, extent.depth);
      traits |= extent.traits;
      size += extent.size;
    }
    return new Extent(depth, traits, size);
  }

  /** Of all that is in a statement. */
  public static Extent of(Tree tree) {
    if (tree instanceof InsertTree insert && insert.isBare()) {
      return of(insert.outputs());
    }
    Extent extent = of(tree.nodes());
    for (From from : tree.named()) {
      extent = extent.and(from.extent().named());
    }
    for (Tree part : tree.parts()) {
      extent = extent.and(of(part).deeper(1));
    }
    return extent;
  }

  /** Of a statement that stands inside another. */
  static Extent around(Tree tree) {
    Extent inner = of(tree).deeper(QUERY_DEPTH).with(Trait.QUERY);
    Extent outer = new Extent(inner.depth, inner.traits & ~bit(Trait.AGGREGATE), inner.size);
    return tree instanceof WriteTree ? outer.with(Trait.WRITE) : outer;
  }

  /** Of a mention of a CTE, whose body is written only once. */
  Extent named() {
    return size == 1 ? this : new Extent(depth, traits, 1);
  }

  Extent and(Extent other) {
    return new Extent(Math.max(depth, other.depth), traits | other.traits, size + other.size);
  }

  Extent deeper(int levels) {
    if (depth + levels > Node.MAX_DEPTH) {
      throw new IllegalArgumentException(
          "The expression is nested more than "
              + Node.MAX_DEPTH
              + " levels deep, where a sub-query or CTE counts as "
              + QUERY_DEPTH
              + ". A chain of ANDs, ORs or WHENs is one level, however long.");
    }
    if (size >= Node.MAX_SIZE) {
      throw new IllegalArgumentException(
          "The expression has more than "
              + Node.MAX_SIZE
              + " columns, values and operators, where a part counts each time that it is used. Put a part that is used many times in a CTE, or a long list in a table.");
    }
    return new Extent(depth + levels, traits, size + 1);
  }

  Extent with(Trait trait) {
    return new Extent(depth, traits | bit(trait), size);
  }

  public boolean has(Trait trait) {
    return (traits & bit(trait)) != 0;
  }

  @SuppressWarnings("EnumOrdinal")
  private static int bit(Trait trait) {
    return 1 << trait.ordinal();
  }
}
