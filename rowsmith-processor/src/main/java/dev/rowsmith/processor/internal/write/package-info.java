/** Writes a table class from a valid model. Not API. */
@NullMarked
package dev.rowsmith.processor.internal.write;

import org.jspecify.annotations.NullMarked;
