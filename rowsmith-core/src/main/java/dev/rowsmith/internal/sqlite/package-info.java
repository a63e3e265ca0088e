/** All that is particular to SQLite. */
@NullMarked
package dev.rowsmith.internal.sqlite;

import org.jspecify.annotations.NullMarked;
