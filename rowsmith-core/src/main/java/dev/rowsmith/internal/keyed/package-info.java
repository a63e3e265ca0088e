/** Updates and deletes by key. */
@NullMarked
package dev.rowsmith.internal.keyed;

import org.jspecify.annotations.NullMarked;
