package dev.rowsmith.internal.tree;

import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.sql.StatementKind;
import java.util.List;

/** A statement in the user's SQL. Its outputs only say how to read its columns. */
public record RawTree(Node sql, List<Node> outputs) implements Tree {
  /** Whether its words show that it changes nothing, on whichever database it can run. */
  public boolean onlyReads() {
    return StatementKind.of(text().fitting()) == StatementKind.READ;
  }

  /** What it does on the database whose lexers these are. */
  public StatementKind kind(List<Lexer> lexers) {
    return StatementKind.of(text().fitting(lexers));
  }

  public RawText text() {
    return ((Node.Apply) sql).detail(RawText.class);
  }

  @Override
  public List<Node> nodes() {
    return List.of(sql);
  }

  @Override
  public RawTree map(Rewriter rewriter) {
    return new RawTree(rewriter.node(sql), outputs);
  }
}
