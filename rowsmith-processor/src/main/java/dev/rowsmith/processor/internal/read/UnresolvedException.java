package dev.rowsmith.processor.internal.read;

/** A mapping uses a type or constant that does not exist yet. Another processor may write it. */
public final class UnresolvedException extends RuntimeException {
  UnresolvedException(String what) {
    super(what, null, false, false);
  }
}
