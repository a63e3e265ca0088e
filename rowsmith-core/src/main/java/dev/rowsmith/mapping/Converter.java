package dev.rowsmith.mapping;

import java.util.function.Function;

/**
 * Turns a type of yours into one that Rowsmith stores, and back. Neither method is given null. One
 * instance serves all threads.
 *
 * @param <T> your type
 * @param <S> the stored type
 */
public interface Converter<T, S> {
  /** Returns what to store for a value. */
  S toStored(T value);

  /** Returns the value that was stored. */
  T fromStored(S stored);

  /** Makes a converter from two functions: {@code Converter.of(Email::text, Email::new)}. */
  static <T, S> Converter<T, S> of(Function<T, S> toStored, Function<S, T> fromStored) {
    return new Converter<>() {
      @Override
      public S toStored(T value) {
        return toStored.apply(value);
      }

      @Override
      public T fromStored(S stored) {
        return fromStored.apply(stored);
      }
    };
  }
}
