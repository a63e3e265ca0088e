/** Takes each entity through reading, checking and writing. Not API. */
@NullMarked
package dev.rowsmith.processor.internal;

import org.jspecify.annotations.NullMarked;
