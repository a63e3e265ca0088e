/** Times jobs at one size and at ten times that, to show that the work grows as the job does. */
@NullMarked
package dev.rowsmith.benchmarks.growth;

import org.jspecify.annotations.NullMarked;
