package dev.rowsmith.internal.session;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the strongly connected components of a graph, in linear time and without recursion. */
final class Components {
  private record Visit<T>(T node, Iterator<T> next) {}

  private Components() {}

  /** Gives each node a leader. Two nodes share one if each can be reached from the other. */
  static <T> Map<T, T> of(
      Collection<T> nodes, Function<T, Stream<T>> forward, Function<T, Stream<T>> backward) {
    Deque<T> finished = new ArrayDeque<>();
    Set<T> seen = new HashSet<>();
    nodes.forEach(start -> walk(start, forward, seen, finished::push));
    seen.clear();
    Map<T, T> leaders = new HashMap<>();
    finished.forEach(start -> walk(start, backward, seen, node -> leaders.put(node, start)));
    return leaders;
  }

  /** Gives each node that was not seen before to the action, after all that it leads to. */
  private static <T> void walk(
      T start, Function<T, Stream<T>> edges, Set<T> seen, Consumer<T> action) {
    Deque<Visit<T>> path = new ArrayDeque<>();
    if (seen.add(start)) {
      path.push(new Visit<>(start, edges.apply(start).iterator()));
    }
    while (!path.isEmpty()) {
      Iterator<T> next = path.element().next();
      if (next.hasNext()) {
        T node = next.next();
        if (seen.add(node)) {
          path.push(new Visit<>(node, edges.apply(node).iterator()));
        }
      } else {
        action.accept(path.pop().node());
      }
    }
  }
}
