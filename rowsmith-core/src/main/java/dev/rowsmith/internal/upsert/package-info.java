/** Upserts: finds the key, works out what each row merges, and tells what became of it. */
@NullMarked
package dev.rowsmith.internal.upsert;

import org.jspecify.annotations.NullMarked;
