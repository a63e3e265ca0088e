/** Annotations that map records and classes to tables. The annotation processor reads them. */
@NullMarked
package dev.rowsmith.mapping;

import org.jspecify.annotations.NullMarked;
