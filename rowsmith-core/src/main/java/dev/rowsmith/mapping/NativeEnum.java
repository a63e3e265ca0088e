package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Stores an enum in an enum type of PostgreSQL's own. Other databases store its name as text. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface NativeEnum {
  /** The type's name, in the table's schema. The default is the enum's name in snake case. */
  String value() default "";
}
