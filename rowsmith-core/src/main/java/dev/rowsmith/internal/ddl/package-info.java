/**
 * The SQL that creates and drops tables. Each database's differences come in through its {@code
 * DdlSyntax}.
 */
@NullMarked
package dev.rowsmith.internal.ddl;

import org.jspecify.annotations.NullMarked;
