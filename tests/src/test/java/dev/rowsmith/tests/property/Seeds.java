package dev.rowsmith.tests.property;

import dev.rowsmith.tests.support.TestDb;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/** Runs a property for many seeds, each on fresh rows, and says which seeds fail. */
final class Seeds {
  static final int FIRST = Integer.getInteger("rowsmith.firstSeed", 0);
  static final int COUNT = Integer.getInteger("rowsmith.cases", 80);

  private Seeds() {}

  static void check(TestDb t, BiConsumer<RandomTerms, Snapshot> property) {
    World world = new World(t);
    List<String> failures = new ArrayList<>();
    Throwable first = null;
    for (int seed = FIRST; seed < FIRST + COUNT; seed++) {
      Random random = random(seed);
      try {
        world.with(random, now -> property.accept(new RandomTerms(random, world), now));
      } catch (AssertionError | RuntimeException e) {
        failures.add(String.valueOf(seed));
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw new AssertionError(
          failures.size() + " of " + COUNT + " seeds failed: " + failures, first);
    }
  }

  /** Neighbouring seeds would start with nearly the same numbers. */
  static Random random(int seed) {
    return new Random(new java.util.SplittableRandom(seed).nextLong());
  }
}
