package dev.lundberg.bridge.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * A function g inside an integrand, at whose zeros or turning points the integrand may jump, be singular or peak.
 *
 * @param derivatives g and its first derivatives. By Rolle's theorem the zeros of each part those of the one before, so
 *     no zero of a polynomial is missed
 * @param phases the arguments of the sines and cosines in g
 */
public record Shape(Role role, List<Expr> derivatives, List<Expr> phases) {
    /** A product of sums with more terms than this is searched for peaks as it is written. */
    private static final int MOST_TERMS = 32;

    private static final int MOST_DERIVATIVES = 12;

    private static final Set<Builtin> SINGULAR_AT_ZERO = EnumSet.of(
            Builtin.LOG,
            Builtin.GAMMA,
            Builtin.LOG_GAMMA,
            Builtin.POLYGAMMA,
            Builtin.UPPER_GAMMA,
            Builtin.BESSEL_Y,
            Builtin.BESSEL_K,
            Builtin.EXPINT,
            Builtin.EI,
            Builtin.CI,
            Builtin.HYPERGEOMETRIC_U);

    /** An integral inside another asks for the same shapes at each node of the outer one. */
    private static final Memo<Map.Entry<Expr, String>, List<Shape>> KNOWN =
            Memo.of(256, key -> find(key.getKey(), key.getValue()));

    /** What g is to the integrand. */
    enum Role {
        /** Its sign decides between two pieces. */
        SWITCH,
        /** The integrand is singular where g is 0, and may peak where g comes near 0. */
        BASE,
        /** The argument of a function, which changes where g is near 0 or turns. */
        ARGUMENT,
        /** The logarithmic derivative of a product, which falls through 0 at a peak. */
        SLOPE
    }

    /** The shapes of an integrand in x, the inner ones first. */
    static List<Shape> of(Expr integrand, String x) {
        return KNOWN.apply(Map.entry(integrand, x));
    }

    /** The function at whose zeros a power or a call has a pole or a branch point, if there is one. */
    public static Optional<Expr> baseOf(Expr node) {
        if (node instanceof Expr.Power power) {
            boolean whole = power.exponent()
                    .asNumber()
                    .filter(p -> p.isInteger() && p.signum() > 0)
                    .isPresent();
            return whole ? Optional.empty() : Optional.of(power.base());
        } else if (!(node instanceof Expr.Call call) || call.arguments().isEmpty()) {
            return Optional.empty();
        } else {
            Expr z = call.arguments().get(call.arguments().size() - 1);
            return switch (call.function()) {
                case TAN -> Optional.of(Builtin.COS.of(z));
                case ASIN, ACOS, ATANH -> Optional.of(Expr.ONE.minus(z.pow(2)));
                case ACOSH, ZETA -> Optional.of(z.minus(Expr.ONE));
                case HYPERGEOMETRIC_2F1 -> Optional.of(Expr.ONE.minus(z));
                case LAMBERT_W -> Optional.of(z.plus(Expr.of(-1).exp()));
                case BESSEL_J, BESSEL_I ->
                    Optional.of(z)
                            .filter(unused -> call.arguments()
                                    .get(0)
                                    .asNumber()
                                    .filter(Rational::isInteger)
                                    .isEmpty());
                default -> Optional.of(z).filter(unused -> SINGULAR_AT_ZERO.contains(call.function()));
            };
        }
    }

    /** A binomial coefficient in factorials, whose logarithms show how it grows. Any other node stays as it is. */
    static Expr inFactorials(Expr node) {
        if (!Trees.isCall(node, Builtin.BINOMIAL)) {
            return node;
        }
        UnaryOperator<Expr> factorial = k -> Builtin.GAMMA.of(k.plus(Expr.ONE));
        Expr top = Trees.children(node).get(0);
        Expr bottom = Trees.children(node).get(1);
        return factorial.apply(top).divide(factorial.apply(bottom).times(factorial.apply(top.minus(bottom))));
    }

    static boolean isWave(Expr node) {
        return Trees.isCall(node, Builtin.SIN) || Trees.isCall(node, Builtin.COS);
    }

    private static List<Shape> find(Expr integrand, String x) {
        Set<String> inner = new HashSet<>();
        List<Map.Entry<Role, Expr>> found = new ArrayList<>();
        Trees.forEach(integrand, node -> {
            if (node instanceof Expr.Over nested) {
                inner.add(nested.index());
            }
            if (node.names().contains(x)) {
                collect(node, x, (role, g) -> found.add(Map.entry(role, g)));
            }
        });
        Collections.reverse(found);
        return found.stream()
                .distinct()
                .filter(each -> each.getValue().names().contains(x))
                .filter(each -> Collections.disjoint(each.getValue().names(), inner))
                .map(each -> of(each.getKey(), each.getValue(), x))
                .toList();
    }

    private static void collect(Expr node, String x, BiConsumer<Role, Expr> found) {
        Optional<Expr> switching = Breaks.switchOf(node);
        switching.ifPresent(g -> found.accept(Role.SWITCH, g));
        baseOf(node).ifPresent(g -> found.accept(Role.BASE, g));
        List<Expr> parts = Trees.children(node);
        if (node instanceof Expr.Product || node instanceof Expr.Power) {
            (Brackets.count(node) > MOST_TERMS
                            ? List.of(node)
                            : Brackets.opened(node, sum -> sum.names().contains(x)))
                    .forEach(term -> found.accept(Role.SLOPE, slope(term, x)));
        }
        if (node instanceof Expr.Power power) {
            found.accept(Role.ARGUMENT, power.exponent());
        } else if (Trees.isCall(node, Builtin.UPPER_GAMMA)) {
            Expr spread = Builtin.ABS.of(parts.get(0)).plus(Expr.ONE).sqrt();
            found.accept(Role.ARGUMENT, parts.get(1).minus(parts.get(0)).divide(spread));
        } else if (node instanceof Expr.Call call && switching.isEmpty() && call.function() != Builtin.IF) {
            Expr z = parts.get(parts.size() - 1);
            if (!isWave(node)
                    || derivative(z, x)
                            .filter(rate -> !rate.names().contains(x))
                            .isEmpty()) {
                found.accept(Role.ARGUMENT, z);
            }
        }
    }

    /** The logarithmic derivative, as far as it can make a narrow peak: a bounded or a slow factor counts as 1. */
    private static Expr slope(Expr expr, String x) {
        List<Expr> parts = Trees.children(expr);
        if (!expr.names().contains(x)) {
            return Expr.ZERO;
        } else if (expr instanceof Expr.Product) {
            return Expr.sum(parts.stream().map(factor -> slope(factor, x)).toList());
        } else if (expr instanceof Expr.Power power) {
            Expr rate = derivative(power.exponent(), x).orElse(Expr.ZERO);
            return power.exponent()
                    .times(slope(power.base(), x))
                    .plus(rate.times(Builtin.LOG.of(Builtin.ABS.of(power.base()))));
        } else if (expr instanceof Expr.Call call) {
            Expr z = parts.get(parts.size() - 1);
            Expr rate = derivative(z, x).orElse(Expr.ZERO);
            return switch (call.function()) {
                case EXP, BESSEL_I, SINH, COSH -> rate;
                case BESSEL_K, EXPINT -> rate.negate();
                case BINOMIAL -> slope(inFactorials(call), x);
                case GAMMA -> rate.times(Builtin.LOG.of(z.minus(Expr.of(0.5))));
                default -> Expr.ZERO;
            };
        }
        boolean plain = !Trees.anyMatch(
                expr, node -> node instanceof Expr.Call && node.names().contains(x));
        return plain ? derivative(expr, x).orElse(Expr.ZERO).divide(expr) : Expr.ZERO;
    }

    static Shape of(Role role, Expr g, String x) {
        boolean polynomial = !Trees.anyMatch(
                g,
                node -> node.names().contains(x)
                        && !(node instanceof Expr.Name || node instanceof Expr.Sum || node instanceof Expr.Product)
                        && !(node instanceof Expr.Power && baseOf(node).isEmpty()));
        int most = polynomial && Trees.size(g) < 60 ? MOST_DERIVATIVES : role == Role.SWITCH ? 2 : 1;
        List<Expr> derivatives = new ArrayList<>(List.of(g));
        for (int k = 0; k < most && k < derivatives.size() && Trees.size(derivatives.get(k)) < 2000; k++) {
            if (derivatives.get(k).names().contains(x)) {
                derivative(derivatives.get(k), x).ifPresent(derivatives::add);
            }
        }
        List<Expr> phases = new ArrayList<>();
        Trees.forEach(g, node -> {
            if ((isWave(node) || Trees.isCall(node, Builtin.TAN))
                    && node.names().contains(x)) {
                phases.add(Trees.children(node).get(0));
            }
        });
        return new Shape(role, derivatives, phases);
    }

    /** The derivative between the jumps, if it can be written. */
    private static Optional<Expr> derivative(Expr g, String x) {
        try {
            return Trees.anyMatch(
                            g,
                            node -> (node instanceof Expr.Over || node instanceof Expr.Applied)
                                    && node.names().contains(x))
                    ? Optional.empty()
                    : Optional.of(Trees.replaceAll(
                            g.derivative(x), node -> Trees.isCall(node, Builtin.DIRAC) ? Expr.ZERO : node));
        } catch (UnsupportedQuestionException none) {
            return Optional.empty();
        }
    }

    boolean isLinear(String x) {
        return derivatives.size() == 2
                && !derivatives.get(1).names().contains(x)
                && phases.isEmpty()
                && !Trees.anyMatch(
                        derivatives.get(0),
                        node -> Breaks.switchOf(node).isPresent()
                                && node.names().contains(x));
    }
}
