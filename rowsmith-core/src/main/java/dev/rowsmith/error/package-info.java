/** The exceptions that Rowsmith throws. All are unchecked and extend {@code RowsmithException}. */
@NullMarked
package dev.rowsmith.error;

import org.jspecify.annotations.NullMarked;
