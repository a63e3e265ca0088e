package dev.rowsmith.processor.internal.read;

import dev.rowsmith.processor.internal.model.Member;
import dev.rowsmith.processor.internal.model.Site;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/**
 * Where in an entity a record or class sits.
 *
 * @param site the entity, or the attribute that embeds the type
 * @param path goes before the names of its attributes
 * @param prefix goes before the names of its columns
 * @param nullable whether a value that embeds it is nullable
 * @param types the entity, and the embedded types down to this one
 */
record Scope(Site site, String path, String prefix, boolean nullable, List<TypeElement> types) {
  static Scope of(TypeElement entity, Site site) {
    return new Scope(site, "", "", false, List.of(entity));
  }

  Scope embed(Member member, TypeElement type, String columnPrefix) {
    return new Scope(
        member.site(),
        member.path() + ".",
        prefix + columnPrefix,
        nullable || member.nullable(),
        Stream.concat(types.stream(), Stream.of(type)).toList());
  }
}
