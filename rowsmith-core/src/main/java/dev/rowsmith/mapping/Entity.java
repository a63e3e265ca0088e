package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a record or a mutable class to a table. For {@code User} the annotation processor writes
 * {@code UserTable}, in the same package, with the constant {@code USER}.
 *
 * <pre>
 * &#64;Entity(table = "user_account")
 * public record User(&#64;Id &#64;Identity Long id, String name, &#64;Nullable String fullname) {}
 * </pre>
 *
 * <p>A column is {@code NOT NULL} unless its attribute has JSpecify's {@code @Nullable}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Entity {
  /** The table's name. The default is the type's name in snake case. */
  String table() default "";

  /** The table's schema. The default is the connection's own. */
  String schema() default "";
}
