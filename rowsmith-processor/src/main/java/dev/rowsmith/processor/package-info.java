/** The annotation processor, which writes a table class for each entity. */
@NullMarked
package dev.rowsmith.processor;

import org.jspecify.annotations.NullMarked;
