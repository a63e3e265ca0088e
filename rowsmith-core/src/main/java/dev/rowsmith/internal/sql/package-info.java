/** Reads SQL text: its quotes, comments, placeholders and keywords, as each database does. */
@NullMarked
package dev.rowsmith.internal.sql;

import org.jspecify.annotations.NullMarked;
