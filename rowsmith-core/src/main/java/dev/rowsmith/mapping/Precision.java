package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The digits that a decimal or time column keeps. Values are rounded to them, half up. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface Precision {
  /** For a decimal, its total digits (1 to 65). For a time, its fractional digits (0 to 6). */
  int value();

  /** For a decimal, the digits after the point (0 to 30). */
  int scale() default 0;
}
