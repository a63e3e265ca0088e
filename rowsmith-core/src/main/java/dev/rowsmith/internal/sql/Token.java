package dev.rowsmith.internal.sql;

/**
 * A stretch of SQL text, from its start up to its end.
 *
 * @param conditional whether it is in a comment that the server may run, depending on its version
 */
record Token(Type type, int start, int end, boolean conditional) {
  enum Type {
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

  boolean isComment() {
    return type == Type.LINE_COMMENT || type == Type.BLOCK_COMMENT;
  }
}
