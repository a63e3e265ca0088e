/**
 * Turns a statement as the user built it into one that a database can run: fills in defaults, fits
 * values, and emulates or refuses what the database lacks.
 */
@NullMarked
package dev.rowsmith.internal.plan;

import org.jspecify.annotations.NullMarked;
