/**
 * Just enough JSON to check, compare and build documents, so that the core needs no JSON library.
 */
@NullMarked
package dev.rowsmith.internal.json;

import org.jspecify.annotations.NullMarked;
