package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Spreads a value object, a record or a mutable class, over one column for each of its attributes.
 * The columns of {@code address} are then {@code USER.address.city} and so on. A nullable value
 * reads as null when all its columns are null.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface Embedded {
  /**
   * Goes before each column's name; may be empty. A {@code *} stands for the attribute's name in
   * snake case.
   */
  String prefix() default "*_";
}
