/** What is written, and what must be stored afterwards. */
@NullMarked
package dev.rowsmith.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
