package dev.rowsmith.internal.api;

import dev.rowsmith.expr.Param;
import dev.rowsmith.expr.Sortable;
import dev.rowsmith.internal.tree.Command;
import dev.rowsmith.internal.tree.Projection;
import dev.rowsmith.internal.tree.SelectTree;
import dev.rowsmith.internal.tree.SetTree;
import dev.rowsmith.internal.tree.Window;
import dev.rowsmith.statement.Read;
import org.jspecify.annotations.Nullable;

/** A union, intersection or difference. */
public final class SetBuilder<T extends @Nullable Object> extends Built implements Read<T> {
  private final SetTree tree;
  private final Projection<T> projection;

  private SetBuilder(SetTree tree, Projection<T> projection) {
    this.tree = tree;
    this.projection = projection;
  }

  public static <T extends @Nullable Object> Read<T> of(
      SetTree.Operator operator, Read<T> left, Read<?> right) {
    SetTree tree = SetTree.of(operator, Command.of(left).tree(), Command.of(right).tree());
    if (tree.parts().stream()
        .anyMatch(part -> part instanceof SelectTree select && select.lock() != null)) {
      throw new IllegalArgumentException(
          "A select that locks rows cannot be combined with another. Run each by itself.");
    }
    return new SetBuilder<>(tree, Projections.of(left));
  }

  @Override
  public Read<T> orderBy(Sortable... keys) {
    SelectedColumns selected = new SelectedColumns(projection.nodes(), tree, "the first select");
    Window added =
        Window.ALL
            .thenBy(Operations.sortKeys(keys))
            .map(key -> tree.outputs().get(selected.position(key)));
    return within(tree.window().thenBy(added.order()));
  }

  @Override
  public Read<T> limit(long rows) {
    return within(tree.window().limit(rows));
  }

  @Override
  public Read<T> offset(long rows) {
    return within(tree.window().offset(rows));
  }

  private Read<T> within(Window window) {
    return new SetBuilder<>(tree.within(window), projection);
  }

  @Override
  public <V> Read<T> bind(Param<V> parameter, @Nullable V value) {
    return new SetBuilder<>((SetTree) bound(parameter, value), projection);
  }

  @Override
  public Command<?> command() {
    return Command.listing(tree, projection);
  }
}
