package dev.rowsmith.processor.internal.read;

import dev.rowsmith.processor.internal.model.Member;
import dev.rowsmith.processor.internal.model.Site;
import javax.lang.model.type.TypeMirror;

/** A mapped field, or the field behind a record component, with its type variables replaced. */
record Field(Member member, TypeMirror type, Annotations annotations) {
  String label() {
    return member.label();
  }

  Site site() {
    return member.site();
  }
}
