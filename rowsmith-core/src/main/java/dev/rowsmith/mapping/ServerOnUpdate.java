package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that the database changes the column when its row is updated, by a trigger or {@code ON
 * UPDATE CURRENT_TIMESTAMP}. Rowsmith creates neither, and gives the column no value of its own.
 *
 * <p>The column can be inserted, and set by an update that names it. Updates and merges that take
 * whole entities leave it out, and {@code returningGenerated()} returns what an update left in it.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface ServerOnUpdate {}
