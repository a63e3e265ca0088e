/** All that is particular to PostgreSQL. */
@NullMarked
package dev.rowsmith.internal.postgresql;

import org.jspecify.annotations.NullMarked;
