/** What it takes to enter a race. */
@NullMarked
package dev.rowsmith.benchmarks.contender;

import org.jspecify.annotations.NullMarked;
