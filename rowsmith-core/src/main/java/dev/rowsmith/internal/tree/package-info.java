/** Statements and expressions as immutable trees. Nothing here knows of JDBC or of dialects. */
@NullMarked
package dev.rowsmith.internal.tree;

import org.jspecify.annotations.NullMarked;
