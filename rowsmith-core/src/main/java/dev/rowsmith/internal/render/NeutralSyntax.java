package dev.rowsmith.internal.render;

import dev.rowsmith.Dialect;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.sql.Lexer;
import dev.rowsmith.internal.sql.RawText;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Nodes;
import java.util.List;

/** The SQL of no database in particular, which has every feature. It is for people to read. */
public final class NeutralSyntax implements Syntax, Operators, UpsertSyntax {
  public static final NeutralSyntax INSTANCE = new NeutralSyntax();

  private NeutralSyntax() {}

  @Override
  public String database() {
    return "SQL";
  }

  @Override
  public boolean speaks(Dialect dialect) {
    return false;
  }

  @Override
  public boolean has(Feature feature) {
    return true;
  }

  @Override
  public List<Lexer> lexers() {
    return Lexer.ALL;
  }

  /** SQL that the databases read differently can still be shown. */
  @Override
  public List<String> fragments(RawText text) {
    return text;
  }

  @Override
  public Operators operators() {
    return this;
  }

  @Override
  public int maxBinds() {
    return Integer.MAX_VALUE;
  }

  @Override
  public String quote(String identifier) {
    return identifier.matches("[a-z_][a-z0-9_]*") ? identifier : Syntax.super.quote(identifier);
  }

  @Override
  public String now(Kind kind) {
    return "now()";
  }

  /** Values stay out of what may be logged. */
  @Override
  public String literal(TypeModel<?> type, Object stored) {
    return "?";
  }

  @Override
  public UpsertSyntax upserts() {
    return this;
  }

  @Override
  public Node marking(int mark) {
    return Nodes.ONE;
  }

  @Override
  public List<Node> marks() {
    return List.of();
  }
}
