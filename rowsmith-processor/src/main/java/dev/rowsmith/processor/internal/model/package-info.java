/** What a mapping says, whichever annotations said it. Not API. */
@NullMarked
package dev.rowsmith.processor.internal.model;

import org.jspecify.annotations.NullMarked;
