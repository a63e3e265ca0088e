package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@code short}, {@code int} or {@code long} as the row's version. It starts at 0, and
 * every update raises it by one. An update or delete by key must give it, and fails with {@code
 * StaleVersionException} if the row has another.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface Version {}
