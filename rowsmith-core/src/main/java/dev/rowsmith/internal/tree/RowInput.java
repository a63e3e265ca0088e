package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.model.ColumnModel;
import dev.rowsmith.statement.MapOption;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Some of a write's rows: the user's objects, and the form they have. */
public record RowInput(Items items, Format format) {

  /** How an object gives a row's values. */
  public sealed interface Format {}

  public record FromCells() implements Format {}

  /** Rows with their children. */
  public record FromGraphs() implements Format {}

  public record FromEntities() implements Format {}

  public record FromMaps(Set<MapOption> options) implements Format {}

  public record FromTuples(List<ColumnModel> columns) implements Format {}

  public record FromObjects(List<ColumnModel> columns, List<Function<Object, ?>> getters)
      implements Format {}
}
