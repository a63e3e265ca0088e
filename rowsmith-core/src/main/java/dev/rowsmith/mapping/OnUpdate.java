package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.function.Supplier;

/** A value that Rowsmith sets in every update that does not set the column. Give one of the two. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface OnUpdate {
  /**
   * A {@link Supplier} of the attribute's type, with a no-argument constructor. It is called once a
   * statement.
   */
  Class<?> value() default void.class;

  /** An SQL expression, which is written into the statement. */
  String sql() default "";
}
