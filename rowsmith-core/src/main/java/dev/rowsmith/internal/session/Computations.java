package dev.rowsmith.internal.session;

import dev.rowsmith.expr.JsonPath;
import dev.rowsmith.internal.api.Terms;
import dev.rowsmith.internal.json.JsonEdits;
import dev.rowsmith.internal.model.Kind;
import dev.rowsmith.internal.model.TypeModel;
import dev.rowsmith.internal.model.Unchecked;
import dev.rowsmith.internal.tree.Node;
import dev.rowsmith.internal.tree.Op;
import dev.rowsmith.internal.value.Casts;
import dev.rowsmith.internal.value.Collations;
import dev.rowsmith.internal.value.Decimals;
import dev.rowsmith.internal.value.Likes;
import dev.rowsmith.internal.value.Numbers;
import dev.rowsmith.internal.value.Times;
import dev.rowsmith.table.Json;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The operations on values that are not null, as every database is made to do them. Whole numbers
 * are longs, and floats doubles.
 */
final class Computations {
  private Computations() {}

  static @Nullable Object apply(Node.Apply node, List<Object> operands) {
    Object first = operands.get(0);
    Object last = operands.get(operands.size() - 1);
    if (node.op().isArithmetic()) {
      return arithmetic(node.op(), node.kind(), (Number) first, (Number) last);
    }
    List<Object> path = node.detail() instanceof JsonPath json ? json.steps() : List.of();
    return switch (node.op()) {
      case NOT -> !(Boolean) first;
      case LESS -> compare(first, last) < 0;
      case LESS_OR_EQUAL -> compare(first, last) <= 0;
      case GREATER -> compare(first, last) > 0;
      case GREATER_OR_EQUAL -> compare(first, last) >= 0;
      case LIKE -> like((String) first, (String) last);
      case ILIKE ->
          like(ascii(first).toLowerCase(Locale.ROOT), ascii(last).toLowerCase(Locale.ROOT));
      case CONCAT -> operands.stream().map(Object::toString).collect(Collectors.joining());
      case LOWER -> ascii(first).toLowerCase(Locale.ROOT);
      case UPPER -> ascii(first).toUpperCase(Locale.ROOT);
      case LENGTH -> ((String) first).codePoints().count();
      case CAST -> cast(first, node.operand(0).type(), node.type());
      case JSON_GET -> json(JsonEdits.get(first.toString(), path));
      case JSON_TEXT -> jsonText(first.toString(), path);
      case JSON_SET -> json(JsonEdits.set(first.toString(), path, last.toString()));
      case JSON_INSERT -> json(JsonEdits.insert(first.toString(), path, last.toString()));
      case JSON_REMOVE -> json(JsonEdits.remove(first.toString(), path));
      default -> throw new Evaluator.Doubt("only the database knows " + Terms.describe(node));
    };
  }

  /** A computed number as its own kind stores it. */
  static Object narrowed(Object value, Kind kind) {
    return value instanceof Number number
        ? kind == Kind.FLOAT ? Float.valueOf(number.floatValue()) : Numbers.convert(number, kind)
        : value;
  }

  static boolean equal(Object left, Object right) {
    if (left instanceof String one && right instanceof String other) {
      if (!one.equals(other) && Collations.folded(one).equals(Collations.folded(other))) {
        throw new Evaluator.Doubt("whether two texts are equal depends on the column's collation");
      }
      return one.equals(other);
    }
    return left instanceof Number ? compare(left, right) == 0 : Objects.deepEquals(left, right);
  }

  private static int compare(Object left, Object right) {
    if (left instanceof Number one && right instanceof Number other) {
      if (one instanceof Double || one instanceof Float) {
        return Double.compare(finite(one.doubleValue()) + 0.0, finite(other.doubleValue()) + 0.0);
      }
      return Numbers.decimal(one).compareTo(Numbers.decimal(other));
    }
    if (left instanceof String) {
      throw new Evaluator.Doubt("the order of texts depends on the column's collation");
    }
    if (left instanceof byte[] one && right instanceof byte[] other) {
      return Arrays.compareUnsigned(one, other);
    }
    return left instanceof UUID
        ? left.toString().compareTo(right.toString())
        : Unchecked.<Comparable<Object>>cast(left).compareTo(right);
  }

  private static @Nullable Object arithmetic(Op op, Kind kind, Number left, Number right) {
    if ((op == Op.DIVIDE || op == Op.MODULO) && Numbers.decimal(right).signum() == 0) {
      return null;
    }
    if (kind == Kind.FLOAT || kind == Kind.DOUBLE) {
      double a = left.doubleValue();
      double b = right.doubleValue();
      return finite(
          switch (op) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case DIVIDE -> a / b;
            default -> {
              if (a == 0) {
                throw new Evaluator.Doubt("the sign of a zero depends on the database");
              }
              yield op == Op.NEGATE ? -a : Math.abs(a);
            }
          });
    }
    BigDecimal a = Numbers.decimal(left);
    BigDecimal b = Numbers.decimal(right);
    BigDecimal result =
        Objects.requireNonNull(
            switch (op) {
              case PLUS -> a.add(b);
              case MINUS -> a.subtract(b);
              case TIMES -> a.multiply(b);
              case DIVIDE ->
                  kind.isInteger() ? a.divideToIntegralValue(b) : Decimals.quotient(a, b);
              case MODULO -> a.remainder(b);
              case NEGATE -> a.negate();
              default -> a.abs();
            });
    return kind.isInteger() ? Long.valueOf(result.longValueExact()) : result;
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new Evaluator.Doubt("the databases differ on NaN and infinity");
    }
    return value;
  }

  private static boolean like(String text, String pattern) {
    return Pattern.compile(
            Likes.translate(pattern, ".*", ".", c -> Pattern.quote(Character.toString(c))),
            Pattern.DOTALL)
        .matcher(text)
        .matches();
  }

  private static String ascii(Object text) {
    if (!text.toString().chars().allMatch(c -> c < 0x80)) {
      throw new Evaluator.Doubt("the case of letters outside ASCII depends on the server's locale");
    }
    return text.toString();
  }

  private static @Nullable Object cast(Object value, TypeModel<?> from, TypeModel<?> to) {
    if (to.kind().isNumber()) {
      return Casts.toNumber(
          value instanceof Boolean truth ? Integer.valueOf(truth ? 1 : 0) : value,
          to.kind(),
          to.limits().scale());
    }
    if (to.kind() == Kind.TEXT) {
      return value instanceof BigDecimal decimal
          ? Casts.toText(decimal, from.limits().scale())
          : value.toString();
    }
    if (from.kind() == to.kind()) {
      return value;
    }
    String time = Times.format(value);
    return Times.parse(
        to.kind(), to.kind() == Kind.DATE ? time.substring(0, "0000-00-00".length()) : time);
  }

  private static @Nullable Json json(@Nullable String text) {
    return text == null ? null : Json.of(text);
  }

  private static @Nullable String jsonText(String document, List<Object> path) {
    String found = JsonEdits.get(document, path);
    if (found != null && found.matches("-?\\d+[.eE].*")) {
      throw new Evaluator.Doubt("the spelling of a JSON number depends on the database");
    }
    return JsonEdits.text(document, path);
  }
}
