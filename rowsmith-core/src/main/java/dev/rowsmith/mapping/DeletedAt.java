package dev.rowsmith.mapping;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes deletes soft: a delete stamps this nullable time instead of removing the row, and
 * statements pass over rows that have it. See {@code Sql.restore}, {@code Sql.hardDelete} and
 * {@code Statement.withDeleted}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
public @interface DeletedAt {}
