package dev.rowsmith.processor.internal.model;

import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.stream.Stream;

/**
 * The attributes of an entity or an embedded value.
 *
 * @param isRecord whether the constructor takes the attributes; otherwise they are set one by one
 */
public record Structure(TypeName type, boolean isRecord, List<Attribute> attributes) {
  public List<Attribute.Basic> columns() {
    return attributes.stream().flatMap(attribute -> attribute.columns().stream()).toList();
  }

  /** The attributes at every depth, each before those that it embeds. */
  public Stream<Attribute> descendants() {
    return attributes.stream()
        .flatMap(
            attribute ->
                attribute instanceof Attribute.Embedded embedded
                    ? Stream.concat(Stream.of(attribute), embedded.structure().descendants())
                    : Stream.of(attribute));
  }
}
