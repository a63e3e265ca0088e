package dev.rowsmith.internal.sql;

import java.util.BitSet;
import java.util.Set;

/** Finds the arguments of raw SQL that one of the databases' own aggregate functions may take. */
public final class Aggregates {
  /** The last two start the clauses FILTER (...) and WITHIN GROUP (...). */
  private static final Set<String> NAMES =
      Set.of(
          """
          ANY_VALUE AVG BIT_AND BIT_OR BIT_XOR BOOL_AND BOOL_OR CORR COUNT COVAR_POP COVAR_SAMP
          EVERY GROUPING GROUP_CONCAT MAX MIN ST_COLLECT STD STDDEV STDDEV_POP STDDEV_SAMP SUM
          VARIANCE VAR_POP VAR_SAMP FILTER GROUP\
          """
              .split("\\s", -1));

  private Aggregates() {}

  /** The positions of those arguments. SQL with a select in it may do anything with any. */
  public static BitSet arguments(RawText text) {
    BitSet aggregated = new BitSet();
    for (Tokens tokens : text.fitting()) {
      int end = tokens.contains("SELECT") ? tokens.size() : 0;
      int argument = 0;
      for (int at = 0; at < tokens.size(); at++) {
        if (tokens.is(at, TokenType.PLACEHOLDER)) {
          if (at < end) {
            aggregated.set(argument);
          }
          argument++;
        } else if (at >= end && startsAggregate(tokens, at)) {
          end = tokens.next(at + 1);
        }
      }
    }
    return aggregated;
  }

  /** Before OVER it is a window function, whose arguments are computed for each group. */
  private static boolean startsAggregate(Tokens tokens, int at) {
    if (!tokens.is(at + 1, "(")) {
      return false;
    }
    String name = tokens.keyword(at);
    return (NAMES.contains(name) || name.contains("AGG") || name.startsWith("REGR_"))
        && !tokens.is(tokens.next(at + 1), "OVER");
  }
}
