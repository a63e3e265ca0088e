/** Loads the JDK's Unicode data. Start at {@link dev.rowsmith.examples.unicode.Demo}. */
@NullMarked
package dev.rowsmith.examples.unicode;

import org.jspecify.annotations.NullMarked;
