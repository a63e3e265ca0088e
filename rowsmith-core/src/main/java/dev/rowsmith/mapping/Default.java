package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The column has a default in the database, so a row may omit it. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface Default {
  /**
   * The default as SQL, such as {@code 0}, {@code 'new'} or {@code CURRENT_TIMESTAMP}. It is used
   * only to create the table, so leave it out for a table that exists already.
   */
  String value() default "";
}
