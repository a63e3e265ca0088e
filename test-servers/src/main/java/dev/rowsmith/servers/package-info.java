/**
 * Real databases for tests and benchmarks. Start at {@link dev.rowsmith.servers.ScratchDatabase}.
 */
@NullMarked
package dev.rowsmith.servers;

import org.jspecify.annotations.NullMarked;
