/** Writes that take several statements, so that they do not see their own effects. */
@NullMarked
package dev.rowsmith.internal.staged;

import org.jspecify.annotations.NullMarked;
