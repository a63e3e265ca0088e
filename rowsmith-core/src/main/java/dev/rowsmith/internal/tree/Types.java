package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.EnumType;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.Limits;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.table.DataType;
import java.util.List;

/** The types of computed values. */
public final class Types {
  public static final TypeModel<?> BOOLEAN = TypeModel.from(DataType.BOOLEAN);
  public static final TypeModel<?> INT = TypeModel.from(DataType.INT);
  public static final TypeModel<?> LONG = TypeModel.from(DataType.LONG);
  public static final TypeModel<?> DECIMAL = TypeModel.from(DataType.DECIMAL);
  public static final TypeModel<?> TEXT = TypeModel.from(DataType.STRING);
  public static final TypeModel<?> JSON = TypeModel.from(DataType.JSON);

  private Types() {}

  public static TypeModel<?> unlimited(TypeModel<?> type) {
    return type.withLimits(
        type.kind().hasTimeOfDay() ? Limits.ofTime(Limits.MICROSECONDS) : Limits.UNLIMITED);
  }

  /** A decimal keeps the scale that SQL gives it, so that it reads the same from every database. */
  public static TypeModel<?> scaled(TypeModel<?> type, long scale) {
    return type.kind() == Kind.DECIMAL && scale < Limits.NONE
        ? type.withLimits(new Limits(Limits.NONE, Limits.NONE, (int) scale))
        : unlimited(type);
  }

  /** Of a value that may be any of these. A column knows better than a value how it is stored. */
  public static TypeModel<?> common(List<Node> nodes) {
    Node model =
        nodes.stream()
            .filter(node -> !(node instanceof Node.Bind))
            .findFirst()
            .orElse(nodes.get(0));
    int scale = 0;
    for (Node node : nodes) {
      requireAlike(model, node);
      if (!(node instanceof Node.Bind value && value.stored() == null)) {
        scale = Math.max(scale, node.type().limits().scale());
      }
    }
    return scaled(
        holding(model.type(), nodes.stream().filter(node -> !(node instanceof Node.Bind)).toList()),
        scale);
  }

  /**
   * The type, stored as text if it is a native enum and one of these is not of that enum type. Raw
   * SQL may be of either, whatever it declares.
   */
  static TypeModel<?> holding(TypeModel<?> type, List<Node> nodes) {
    EnumType own = type.enumType();
    return own == null
            || nodes.stream()
                .allMatch(
                    node -> Nodes.unlabelled(node).is(Op.RAW) || own.equals(node.type().enumType()))
        ? type
        : new TypeModel<>(
            type.kind(), type.javaType(), type.limits(), type.converter(), type.element(), null);
  }

  /**
   * The compiler checks Java types, and two converters may store one Java type in different ways.
   */
  public static void requireAlike(Node one, Node other) {
    if (one.kind() != other.kind()) {
      throw new IllegalArgumentException(
          "Cannot mix "
              + describe(one.type())
              + " with "
              + describe(other.type())
              + ". Cast one of them.");
    }
  }

  public static String describe(TypeModel<?> type) {
    Class<?> stored = type.kind().storedType();
    return type + (type.javaType() == stored ? "" : " (stored as " + stored.getSimpleName() + ")");
  }
}
