/** Rowsmith, through its public API and with no option set. */
@NullMarked
package dev.rowsmith.benchmarks.rowsmith;

import org.jspecify.annotations.NullMarked;
