package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A foreign key: on an attribute, from its columns; on the type, from the attributes in {@link
 * #from}.
 *
 * <pre>
 * &#64;References(value = Artist.class, onDelete = ForeignKeyAction.CASCADE) long artistId
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT, ElementType.TYPE})
@Repeatable(References.List.class)
public @interface References {
  /** The entity referred to. */
  Class<?> value();

  /** This entity's attributes, when the annotation is on the type. */
  String[] from() default {};

  /** The attributes of a unique key of the other entity. The default is its primary key. */
  String[] to() default {};

  /** What happens to this row when the other is deleted. */
  ForeignKeyAction onDelete() default ForeignKeyAction.NO_ACTION;

  /** What happens to this row when the other's key changes. */
  ForeignKeyAction onUpdate() default ForeignKeyAction.NO_ACTION;

  /** The constraint's name. The default is {@code <table>_<columns>_fkey}. */
  String name() default "";

  /** Holds repeated annotations. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({ElementType.FIELD, ElementType.RECORD_COMPONENT, ElementType.TYPE})
  @interface List {
    /** The annotations. */
    References[] value();
  }
}
