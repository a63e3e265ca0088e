package dev.rowsmith.examples.unicode;

import java.lang.Character.UnicodeBlock;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The Unicode data that comes with the JDK. */
final class Unicode {
  private Unicode() {}

  /** The blocks, in code order. */
  static List<UnicodeBlock> blocks() {
    return codes().mapToObj(UnicodeBlock::of).filter(Objects::nonNull).distinct().toList();
  }

  /** The assigned characters, without those for private use and surrogates. */
  static IntStream characters() {
    return codes()
        .filter(Character::isDefined)
        .filter(code -> Character.getType(code) != Character.PRIVATE_USE)
        .filter(code -> Character.getType(code) != Character.SURROGATE);
  }

  private static IntStream codes() {
    return IntStream.rangeClosed(Character.MIN_CODE_POINT, Character.MAX_CODE_POINT);
  }
}
