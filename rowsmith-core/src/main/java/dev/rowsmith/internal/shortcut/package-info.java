/** The shortcuts. They build statements, and never SQL. */
@NullMarked
package dev.rowsmith.internal.shortcut;

import org.jspecify.annotations.NullMarked;
