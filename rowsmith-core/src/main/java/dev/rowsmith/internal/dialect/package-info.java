/** What a database's package must provide. */
@NullMarked
package dev.rowsmith.internal.dialect;

import org.jspecify.annotations.NullMarked;
