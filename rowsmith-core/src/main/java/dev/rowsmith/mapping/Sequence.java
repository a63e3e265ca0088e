package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A named sequence supplies this short, int or long when a row has none. Tables may share one. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface Sequence {
  /** The sequence's name, in the table's schema. The default is {@code <table>_<column>_seq}. */
  String value() default "";

  /** The first value. */
  long start() default 1;

  /** The step between values; at least 1. */
  int increment() default 1;
}
