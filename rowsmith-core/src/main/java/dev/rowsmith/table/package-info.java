/** Tables, columns, data types and rows. */
@NullMarked
package dev.rowsmith.table;

import org.jspecify.annotations.NullMarked;
