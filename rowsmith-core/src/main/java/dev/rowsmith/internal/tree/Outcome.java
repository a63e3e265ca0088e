package dev.rowsmith.internal.tree;

import java.util.function.Consumer;

/** The form of a statement's result. */
public sealed interface Outcome {
  record Count() implements Outcome {}

  record All() implements Outcome {}

  record One() implements Outcome {}

  record AtMostOne() implements Outcome {}

  record Each(Consumer<?> action) implements Outcome {}
}
