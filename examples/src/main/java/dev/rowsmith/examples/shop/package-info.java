/** Takes and cancels orders in sessions. Start at {@link dev.rowsmith.examples.shop.Shop}. */
@NullMarked
package dev.rowsmith.examples.shop;

import org.jspecify.annotations.NullMarked;
