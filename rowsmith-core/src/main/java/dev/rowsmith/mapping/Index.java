package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An index: on an attribute, of its columns; on the type, of the attributes named. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT, ElementType.TYPE})
@Repeatable(Index.List.class)
public @interface Index {
  /** The attributes of the index, when the annotation is on the type. */
  String[] value() default {};

  /** The index's name. The default is {@code <table>_<columns>_idx}. */
  String name() default "";

  /** Holds repeated annotations. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({ElementType.FIELD, ElementType.RECORD_COMPONENT, ElementType.TYPE})
  @interface List {
    /** The annotations. */
    Index[] value();
  }
}
