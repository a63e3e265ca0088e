/**
 * Connections, transactions, binding and errors. Each database's differences come in through its
 * {@code Wire}.
 */
@NullMarked
package dev.rowsmith.internal.jdbc;

import org.jspecify.annotations.NullMarked;
