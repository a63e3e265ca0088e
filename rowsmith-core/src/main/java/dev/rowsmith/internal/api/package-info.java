/** The classes behind the public interfaces. They check arguments and build trees. */
@NullMarked
package dev.rowsmith.internal.api;

import org.jspecify.annotations.NullMarked;
