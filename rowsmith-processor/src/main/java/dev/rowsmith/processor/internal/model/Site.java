package dev.rowsmith.processor.internal.model;

import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The place in the source that an error points to. */
public record Site(Element element, @Nullable AnnotationMirror annotation) {}
