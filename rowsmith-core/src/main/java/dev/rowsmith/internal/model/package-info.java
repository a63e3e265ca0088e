/** Types and tables as Rowsmith understands them, with no notion of SQL or JDBC. */
@NullMarked
package dev.rowsmith.internal.model;

import org.jspecify.annotations.NullMarked;
