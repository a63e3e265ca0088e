package dev.rowsmith.internal.sql;

/** What a {@link Token} is. */
enum TokenType {
  /** A keyword, a bare name or a number. */
  WORD,
  /** Text in double quotes counts as a name, since a setting can make it one on any database. */
  QUOTED_NAME,
  STRING,
  PLACEHOLDER,
  NAMED_PARAMETER,
  /** One character of punctuation, or {@code ??}. */
  SYMBOL,
  LINE_COMMENT,
  BLOCK_COMMENT
}
