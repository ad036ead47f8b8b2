package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.Landmarks;
import dev.lundberg.bridge.internal.Shape;
import dev.lundberg.bridge.internal.asymptotic.Approach;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * An open interval of the variable x, whose ends may hold names or be infinite. It finds conditions under which an
 * integral over it converges: no base or denominator has a zero inside, and each end passes the test of its
 * {@link Approach}. The conditions suffice, and are not always needed.
 */
public record Interval(String x, Expr from, Expr to, Assumptions hypotheses) {
    /** A function is monotone if its derivative keeps its sign, and that is asked of so many derivatives in turn. */
    private static final int MOST_DERIVATIVES = 2;

    Approach start() {
        return new Approach(x, from, 1, hypotheses);
    }

    Approach end() {
        return new Approach(x, to, -1, hypotheses);
    }

    Interval between(Expr low, Expr high) {
        return new Interval(x, low, high, hypotheses);
    }

    Interval given(Expr relation) {
        return new Interval(x, from, to, hypotheses.given(List.of(relation)));
    }

    /** The hypotheses with the variable inside the interval. */
    Assumptions inside() {
        Expr variable = Expr.name(x);
        return hypotheses.given(Stream.of(Builtin.GREATER.of(variable, from), Builtin.GREATER.of(to, variable))
                .filter(relation -> !Trees.mentions(relation, Names.INFINITY))
                .toList());
    }

    /** The bases and denominators of an integrand that hold the variable, the inner ones first. */
    List<Expr> bases(Expr integrand) {
        List<Expr> bases = new ArrayList<>();
        Trees.forEach(
                integrand,
                node -> Shape.baseOf(node).filter(g -> g.names().contains(x)).ifPresent(g -> bases.add(0, g)));
        return bases.stream().distinct().toList();
    }

    /**
     * Assumes what makes an integral converge.
     *
     * @throws UnsupportedQuestionException if it diverges, or no conditions are found
     */
    public void requireConvergence(Expr integrand) {
        List<Expr> bases = bases(integrand);
        if (!bases.isEmpty() && Approach.isInfinite(from) && Approach.isInfinite(to)) {
            if (!hypotheses.attempt(() -> bases.stream().allMatch(this::hasNoRealZero))) {
                between(from, Expr.ZERO).requireConvergence(integrand);
                between(Expr.ZERO, to).requireConvergence(integrand);
                return;
            }
        }
        for (Expr base : bases) {
            if (!keepsSign(base, MOST_DERIVATIVES)) {
                throw new UnsupportedQuestionException(
                        "no closed form of the integral is confirmed, since no conditions were found that keep " + base
                                + " from 0 inside the interval");
            }
        }
        boolean singular = !bases.isEmpty();
        if (((singular || Approach.isInfinite(from)) && !start().secureConvergence(integrand))
                || ((singular || Approach.isInfinite(to)) && !end().secureConvergence(integrand))) {
            throw new UnsupportedQuestionException("the integral diverges at an end or at a singularity");
        }
    }

    /** Whether a function has no zero inside, or can be kept from one by assumptions. */
    private boolean keepsSign(Expr g, int derivatives) {
        if (!g.names().contains(x)) {
            return true;
        } else if (g instanceof Expr.Product) {
            return Trees.children(g).stream().allMatch(factor -> keepsSign(factor, derivatives));
        } else if (g instanceof Expr.Power power) {
            return keepsSign(power.base(), derivatives);
        }
        RationalFunction value = RationalFunction.from(g);
        if (inside().signs(value).only().isPresent()) {
            return true;
        } else if (Stream.of(g, from, to).allMatch(part -> Set.of(x).containsAll(part.names()))
                && !Approach.isInfinite(from)
                && !Approach.isInfinite(to)) {
            return !Landmarks.hasZero(g, x, BallEvaluation.constant(from, 128), BallEvaluation.constant(to, 128));
        }
        return value.numerator().factors().stream()
                .map(factor -> factor.base().toSum())
                .filter(factor -> factor.names().contains(x))
                .allMatch(factor -> {
                    Interval usual = new Interval(
                            x, from, to, hypotheses.withPositiveNames(Expr.function("all__", factor, from, to)));
                    int sign = usual.securePositive(factor, derivatives)
                                    || !usual.securePositive(factor.negate(), derivatives)
                            ? 1
                            : -1;
                    return securePositive(factor.times(Expr.of(sign)), derivatives)
                            || securePositive(factor.times(Expr.of(-sign)), derivatives);
                });
    }

    /** Whether a function is positive inside, or can be made so by assumptions. */
    boolean securePositive(Expr g) {
        return securePositive(g, MOST_DERIVATIVES);
    }

    private boolean securePositive(Expr g, int derivatives) {
        if (!g.names().contains(x)) {
            return hypotheses.attempt(() -> {
                hypotheses.require(g, true);
                return true;
            });
        }
        BooleanSupplier atEnds = () -> start().securePositive(g, true) && end().securePositive(g, true);
        return inside().signs(g).only().orElse(0) > 0
                || hypotheses.attempt(() -> atBothExtremes(g, derivatives))
                || hypotheses.attempt(() -> hasNoRealZero(g) && atEnds.getAsBoolean())
                || hypotheses.attempt(
                        () -> derivatives > 0 && keepsSign(g.derivative(x), derivatives - 1) && atEnds.getAsBoolean());
    }

    /** A function that is linear in a sine or a cosine is positive if it is so where that is 1 and −1. */
    private boolean atBothExtremes(Expr g, int derivatives) {
        List<Expr> waves = new ArrayList<>();
        Trees.forEach(g, node -> {
            if ((Trees.isCall(node, Builtin.SIN) || Trees.isCall(node, Builtin.COS))
                    && node.names().contains(x)) {
                waves.add(node);
            }
        });
        String w = "wave__w";
        Optional<Expr> line = waves.stream()
                .findFirst()
                .map(wave -> Trees.replace(g, Map.of(wave, Expr.name(w))))
                .filter(each -> !each.derivative(w).names().contains(w));
        return line.isPresent()
                && Stream.of(1, -1)
                        .allMatch(value -> securePositive(line.get().substitute(w, Expr.of(value)), derivatives));
    }

    /** Whether a function is known to have no real zero, or is a quadratic that can be given complex ones. */
    private boolean hasNoRealZero(Expr g) {
        RationalFunction value = RationalFunction.from(g);
        if (hypotheses.signs(value).only().isPresent()) {
            return true;
        } else if (!value.isRationalIn(x) || value.denominator().degree(x) > 0 || value.degree(x) != 2) {
            return false;
        }
        Polynomial p = Polynomial.from(value, x);
        hypotheses.require(
                p.get(0)
                        .times(p.get(2))
                        .times(RationalFunction.of(4))
                        .minus(p.get(1).pow(2)),
                true);
        return true;
    }
}
