/** Writes to a family of entities that take several statements on its real tables. */
@NullMarked
package dev.rowsmith.internal.inherit;

import org.jspecify.annotations.NullMarked;
