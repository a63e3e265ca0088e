/**
 * The session: its objects, its flush, and keeping the objects in step. It builds statements, and
 * never SQL.
 */
@NullMarked
package dev.rowsmith.internal.session;

import org.jspecify.annotations.NullMarked;
