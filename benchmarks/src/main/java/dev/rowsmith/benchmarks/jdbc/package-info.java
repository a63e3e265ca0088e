/**
 * Hand-written JDBC. Every way here is atomic, and right beside other writers. That rules out
 * reserving keys with {@code setval}, an upsert by {@code MERGE}, and switching off checks or
 * durability.
 */
@NullMarked
package dev.rowsmith.benchmarks.jdbc;

import org.jspecify.annotations.NullMarked;
