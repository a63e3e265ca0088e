/**
 * Turns trees into SQL text and binds. Each database's differences come in through its {@code
 * Syntax}.
 */
@NullMarked
package dev.rowsmith.internal.render;

import org.jspecify.annotations.NullMarked;
