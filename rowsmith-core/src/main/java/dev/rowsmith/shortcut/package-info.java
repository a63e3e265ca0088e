/** One-line forms of everyday statements. Start at {@code db.table(...)}. */
@NullMarked
package dev.rowsmith.shortcut;

import org.jspecify.annotations.NullMarked;
