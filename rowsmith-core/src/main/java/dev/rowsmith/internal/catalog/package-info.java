/** What a table is really like in the database, which may be more or less than its mapping says. */
@NullMarked
package dev.rowsmith.internal.catalog;

import org.jspecify.annotations.NullMarked;
