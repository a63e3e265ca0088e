package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the root of a family of entity classes. Each member is an {@link Entity} with a table class
 * of its own, and a column that no attribute maps says which class a row is.
 *
 * <pre>
 * &#64;Entity
 * &#64;Inheritance(strategy = Strategy.JOINED, subclasses = {Manager.class, Engineer.class})
 * public class Employee { ... }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Inheritance {
  /** Where the columns of the subclasses go. */
  enum Strategy {
    /** In the root's table, where they allow null. */
    SINGLE_TABLE,
    /** In a table for each subclass, which shares the root's primary key. */
    JOINED
  }

  /** Where the columns of the subclasses go. */
  Strategy strategy() default Strategy.SINGLE_TABLE;

  /** All the entities that extend this one, directly or not. */
  Class<?>[] subclasses();

  /** The name of the column, in the root's table, that holds each row's {@link Discriminator}. */
  String column() default "kind";
}
