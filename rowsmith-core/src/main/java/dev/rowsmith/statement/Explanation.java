package dev.rowsmith.statement;

import dev.rowsmith.internal.bulk.RouteChoice;
import java.util.Map;

/** The route that a write would take, and why. Its {@code toString} says it all in a few lines. */
public sealed interface Explanation permits RouteChoice {
  /** The route. */
  Route route();

  /** Why that route is taken. */
  String reason();

  /** The routes that would otherwise have been tried first, each with what speaks against it. */
  Map<Route, String> passedOver();
}
