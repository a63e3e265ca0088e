/** Reads annotated types into the model. Not API. */
@NullMarked
package dev.rowsmith.processor.internal.read;

import org.jspecify.annotations.NullMarked;
