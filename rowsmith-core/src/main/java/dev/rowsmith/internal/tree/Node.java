package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.table.DataType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An expression. */
public sealed interface Node {
  /** Low enough for every database's parser, and for a small thread's stack. */
  int MAX_DEPTH = 200;

  /** The most columns, values and operators in an expression, each counted wherever it is used. */
  int MAX_SIZE = 10_000_000;

  TypeModel<?> type();

  /** Its operands. A sub-query's expressions are not among them. */
  default List<Node> children() {
    return List.of();
  }

  default Extent extent() {
    return Extent.LEAF;
  }

  default boolean has(Trait trait) {
    return extent().has(trait);
  }

  default boolean is(Op wanted) {
    return false;
  }

  default Kind kind() {
    return type().kind();
  }

  /** Whether it is known never to be null, outer joins aside. */
  default boolean neverNull() {
    return false;
  }

  /** A column of a table or of a CTE. */
  sealed interface Reference extends Node {
    From source();

    String name();
  }

  record ColumnRef(Source source, ColumnModel column) implements Reference {
    @Override
    public TypeModel<?> type() {
      return column.type();
    }

    @Override
    public String name() {
      return column.name();
    }

    @Override
    public boolean neverNull() {
      return !column.nullable();
    }
  }

  record Output(CteUse source, int position) implements Reference {
    @Override
    public TypeModel<?> type() {
      return source.cte().types().get(position);
    }

    @Override
    public String name() {
      return source.cte().columns().get(position);
    }

    @Override
    public Extent extent() {
      return source.extent().named();
    }
  }

  /**
   * A value, in its stored form.
   *
   * @param unrounded a time as it was given, if it had to be rounded to be sent; otherwise null
   */
  record Bind(TypeModel<?> type, @Nullable Object stored, @Nullable Object unrounded)
      implements Node {
    private static final Extent EXTENT = Extent.LEAF.with(Trait.VALUE);

    public Bind(TypeModel<?> type, @Nullable Object stored) {
      this(type, stored, null);
    }

    @Override
    public Extent extent() {
      return EXTENT;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bind bind
          && kind() == bind.kind()
          && Objects.deepEquals(stored, bind.stored);
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(new Object[] {stored});
    }
  }

  /** A named place for a value. */
  record Parameter(String name, TypeModel<?> type) implements Node {
    @Override
    public Extent extent() {
      return Extent.LEAF.with(Trait.PARAMETER);
    }
  }

  /** A table's name, as an argument of raw SQL. */
  record TableName(Source source) implements Node {
    @Override
    public TypeModel<?> type() {
      return TypeModel.from(DataType.STRING);
    }
  }

  /**
   * A statement that stands for its one value, or for its rows after IN and EXISTS.
   *
   * @param origin the same object in every copy of one sub-query. It tells one write that is used
   *     twice from two writes that are built alike.
   */
  record Subquery(Tree tree, Extent extent, Object origin) implements Node {
    public static Subquery of(Tree tree) {
      return new Subquery(tree, Extent.around(tree), new Object());
    }

    public Subquery with(Tree newTree) {
      return new Subquery(newTree, Extent.around(newTree), origin);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Subquery query && tree.equals(query.tree);
    }

    @Override
    public int hashCode() {
      return tree.hashCode();
    }

    @Override
    public TypeModel<?> type() {
      return tree.outputs().get(0).type();
    }
  }

  /** An operation on other expressions. {@link Op} says what the operands and the detail are. */
  record Apply(
      Op op, TypeModel<?> type, List<Node> children, @Nullable Object detail, Extent extent)
      implements Node {
    public static Apply of(Op op, TypeModel<?> type, Node... operands) {
      return of(op, type, List.of(operands), null);
    }

    public static Apply of(Op op, TypeModel<?> type, List<Node> operands, @Nullable Object detail) {
      Extent extent = Extent.of(operands).deeper(1);
      return new Apply(
          op,
          type,
          operands,
          detail,
          op.isAggregate()
              ? extent.with(Trait.AGGREGATE)
              : op == Op.RAW
                  ? extent.with(Trait.RAW)
                  : op == Op.PROPOSED ? extent.with(Trait.PROPOSED) : extent);
    }

    public Node operand(int position) {
      return children.get(position);
    }

    public <T> T detail(Class<T> detailType) {
      return detailType.cast(Objects.requireNonNull(detail));
    }

    public Apply withOperands(List<Node> operands) {
      return of(op, type, operands, detail);
    }

    @Override
    public boolean is(Op wanted) {
      return op == wanted;
    }

    @Override
    public boolean neverNull() {
      return op == Op.COUNT
          || op == Op.COUNT_DISTINCT
          || (op == Op.LABEL && operand(0).neverNull());
    }
  }
}
