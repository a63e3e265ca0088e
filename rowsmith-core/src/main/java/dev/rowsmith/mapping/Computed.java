package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The database computes this column. It can be read, and is never written. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface Computed {
  /**
   * The SQL expression, such as {@code price * quantity}. It is used only to create the table, so
   * leave it out for a table that exists already.
   */
  String value() default "";
}
