/** Races ways of writing rows. Start at {@link dev.rowsmith.benchmarks.Benchmark}. */
@NullMarked
package dev.rowsmith.benchmarks;

import org.jspecify.annotations.NullMarked;
