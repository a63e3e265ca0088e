package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A named statement.
 *
 * @param body null where a recursive CTE refers to itself. Otherwise a recursive one is a union of
 *     two parts.
 */
public record CteModel(
    String name,
    List<String> columns,
    List<TypeModel<?>> types,
    @Nullable Tree body,
    boolean recursive,
    Extent extent) {
  public static CteModel of(String name, Tree body) {
    List<Node> outputs = body.outputs();
    return new CteModel(
        name,
        names(outputs),
        outputs.stream().<TypeModel<?>>map(Node::type).toList(),
        body,
        false,
        Extent.around(body));
  }

  /**
   * What the step of a recursive CTE reads. Later rows need not keep within the limits of the
   * first.
   */
  public static CteModel self(String name, Tree start) {
    List<Node> outputs = start.outputs();
    return new CteModel(
        name,
        names(outputs),
        outputs.stream().<TypeModel<?>>map(node -> Types.unlimited(node.type())).toList(),
        null,
        true,
        Extent.LEAF.with(Trait.QUERY));
  }

  public CteModel withBody(Tree newBody) {
    return new CteModel(name, columns, types, newBody, recursive, Extent.around(newBody));
  }

  /** The outputs' own names, where they have short and distinct ones. */
  private static List<String> names(List<Node> outputs) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<String> names = new ArrayList<>();
    for (Node output : outputs) {
      String name =
          output.is(Op.LABEL)
              ? ((Node.Apply) output).detail(String.class)
              : output instanceof Node.Reference column ? column.name() : "";
      for (int n = names.size() + 1; !name.matches("\\w{1,60}") || !taken.add(name); n++) {
        name = "c" + n;
      }
      names.add(name);
    }
    return List.copyOf(names);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof CteModel cte
            && name.equals(cte.name)
            && Objects.equals(body, cte.body));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
