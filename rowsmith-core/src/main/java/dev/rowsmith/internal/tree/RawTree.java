package dev.rowsmith.internal.tree;

import java.util.List;
import java.util.regex.Pattern;

/** A statement in the user's SQL. Its outputs only say how to read its columns. */
public record RawTree(Node sql, List<Node> outputs) implements Tree {
  private static final String START =
      "(?is)(?:\\s|\\(|--[^\\n]*+|/\\*.*?\\*/|SET STATEMENT .*? FOR )*+";
  private static final Pattern READ =
      Pattern.compile(
          START + "(?:SELECT|VALUES|TABLE|SHOW|WITH(?!.*\\b(?:INSERT|UPDATE|DELETE|MERGE)\\b))\\b");
  private static final Pattern DML =
      Pattern.compile(
          START + "(?:SELECT|VALUES|TABLE|SHOW|WITH|INSERT|REPLACE|UPDATE|DELETE|MERGE)\\b");

  /** Whether its words show that it changes nothing. */
  public boolean onlyReads() {
    return READ.matcher(text()).lookingAt();
  }

  /** Whether it reads or writes rows, rather than, say, defining a table. */
  public boolean isPlainDml() {
    return DML.matcher(text()).lookingAt();
  }

  private String text() {
    return String.join("?", Nodes.fragments((Node.Apply) sql));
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
