package dev.rowsmith.internal.sql;

/**
 * A stretch of SQL text, from its start up to its end.
 *
 * @param conditional whether it is in a comment that the server may run, depending on its version
 */
record Token(TokenType type, int start, int end, boolean conditional) {
  boolean isComment() {
    return type == TokenType.LINE_COMMENT || type == TokenType.BLOCK_COMMENT;
  }
}
