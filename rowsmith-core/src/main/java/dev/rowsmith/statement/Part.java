package dev.rowsmith.statement;

import dev.rowsmith.internal.api.Parts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A part of a statement.
 *
 * <pre>{@code
 * List<String> tables = statement.structure().walk()
 *     .filter(part -> part.kind() == Part.Kind.TABLE).map(Part::name).toList();
 * }</pre>
 */
public sealed interface Part permits Parts.Piece {
  /** What a part can be. More may be added. */
  enum Kind {
    /** Named by its keyword, such as {@code SELECT} or {@code UNION}; raw SQL is {@code RAW}. */
    STATEMENT,
    /** Named by its keyword, such as {@code WHERE}. */
    CLAUSE,
    /** Named as the table is, with any schema. */
    TABLE,
    /** Its child is its query. */
    CTE,
    /** Its child is its table or CTE, which has no children here. */
    COLUMN,
    /** A bound value. */
    VALUE,
    /** A parameter that has no value yet. */
    PARAMETER,
    /** An operator or function, such as {@code EQUAL}, whose children are its operands. */
    OPERATION
  }

  /** What it is. */
  Kind kind();

  /** Its name; see {@link Kind}. */
  String name();

  /** A value's content after any converter, if it is not null. */
  Optional<Object> value();

  /** The parts directly inside it. The rows of an insert are not among them. */
  List<Part> children();

  /** This part and all those inside it, each before its children. */
  default Stream<Part> walk() {
    return Parts.flattened(this).stream();
  }
}
