/**
 * Relations between tables: for joins, for loading related rows, and for inserting them together.
 */
@NullMarked
package dev.rowsmith.relation;

import org.jspecify.annotations.NullMarked;
