package dev.rowsmith.processor.internal.model;

/**
 * A value for writes that give none.
 *
 * @param label the annotation that asked for it, for messages
 */
public record Default(Site site, String label, ValueSource source) {}
