/** Converts and checks single values, in the same way for every database. */
@NullMarked
package dev.rowsmith.internal.value;

import org.jspecify.annotations.NullMarked;
