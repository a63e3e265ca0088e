/** The entry points: {@code Database} runs statements, and {@code Sql} builds them. */
@NullMarked
package dev.rowsmith;

import org.jspecify.annotations.NullMarked;
