package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.symbolic.internal.ExactValue;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Arrays;
import java.util.stream.Stream;

/** What the tests compare with: values in doubles, by the definition of each node, and equality as functions. */
final class Oracle {
    private Oracle() {}

    static void assertSame(Expr actual, String expected) {
        assertThat(RationalFunction.from(actual)).isEqualTo(RationalFunction.parse(expected));
    }

    /** The body of a formula with its definitions put in place, for these members of its family of roots. */
    static Expr inFull(Formula formula, String... roots) {
        return ExactValue.of(
                formula,
                family -> Stream.of(roots).map(Expr::parse).toList().subList(family.first() - 1, family.last()));
    }

    static double value(Expr expr, double x) {
        if (expr instanceof Expr.Num number) {
            return number.value().doubleValue();
        } else if (expr.equals(Expr.name("x"))) {
            return x;
        }
        double[] parts = Trees.children(expr).stream()
                .mapToDouble(child -> value(child, x))
                .toArray();
        if (expr instanceof Expr.Sum) {
            return Arrays.stream(parts).sum();
        } else if (expr instanceof Expr.Product) {
            return Arrays.stream(parts).reduce(1, (a, b) -> a * b);
        } else if (expr instanceof Expr.Power) {
            return Math.pow(parts[0], parts[1]);
        }
        return call(((Expr.Call) expr).function(), parts);
    }

    private static double call(Builtin function, double[] parts) {
        double a = parts.length == 0 ? 0 : parts[0];
        return switch (function) {
            case PI -> Math.PI;
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Math.log(a + Math.sqrt(a * a + 1));
            case ACOSH -> Math.log(a + Math.sqrt(a * a - 1));
            case ATANH -> Math.log((1 + a) / (1 - a)) / 2;
            case ABS -> Math.abs(a);
            case RE -> a;
            case IM -> 0;
            case FLOOR -> Math.floor(a);
            case MIN -> Math.min(a, parts[1]);
            case MAX -> Math.max(a, parts[1]);
            case STEP -> a >= 0 ? 1 : 0;
            case IF -> a != 0 ? parts[1] : parts[2];
            case GREATER -> a > parts[1] ? 1 : 0;
            case AT_LEAST -> a >= parts[1] ? 1 : 0;
            case EQUAL -> a == parts[1] ? 1 : 0;
            case UNEQUAL -> a != parts[1] ? 1 : 0;
            default -> throw new IllegalArgumentException("no value for " + function);
        };
    }
}
