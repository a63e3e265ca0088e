/** Runs statements: joins trees, SQL, a database's package and JDBC. */
@NullMarked
package dev.rowsmith.internal.exec;

import org.jspecify.annotations.NullMarked;
