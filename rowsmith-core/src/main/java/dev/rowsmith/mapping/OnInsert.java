package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.function.Supplier;

/**
 * A default that Rowsmith supplies when an inserted row omits the column. Give one of the two.
 *
 * <p>An entity omits a column by holding null. A primitive is always written, so use a boxed type.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface OnInsert {
  /**
   * A {@link Supplier} of the attribute's type, with a no-argument constructor. It is called once a
   * row.
   */
  Class<?> value() default void.class;

  /** An SQL expression, which is written into the statement. */
  String sql() default "";
}
