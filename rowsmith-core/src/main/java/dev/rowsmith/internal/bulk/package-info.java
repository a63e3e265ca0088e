/**
 * The pipeline of a many-row write: input, defaults, pages, runs of like rows, a route, and
 * results.
 */
@NullMarked
package dev.rowsmith.internal.bulk;

import org.jspecify.annotations.NullMarked;
