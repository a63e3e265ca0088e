/** Code of yours that runs before and after the writes to a table. */
@NullMarked
package dev.rowsmith.hook;

import org.jspecify.annotations.NullMarked;
