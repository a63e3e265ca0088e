/** Finds the mistakes in a model. Not API. */
@NullMarked
package dev.rowsmith.processor.internal.rules;

import org.jspecify.annotations.NullMarked;
