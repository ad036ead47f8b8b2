package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.Brackets;
import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.bridge.internal.Impulse;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.bridge.internal.asymptotic.Signs;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Cuts an integral where its integrand has a step, a kink, a Dirac term or a singularity. Whether a cut lies inside is
 * assumed where positive names would decide it; where they would not, the result has both cases.
 *
 * @param smooth the integral of an integrand without pieces
 */
record Pieces(BiFunction<Expr, Interval, Expr> smooth) {
    /** Each level cuts the interval or parts two cases, so the work may double with it. */
    private static final int MOST_LEVELS = 40;

    /** The integral over an interval whose ends are in order. */
    Expr integral(Expr body, Interval interval) {
        if (!Trees.anyMatch(body, node -> isImpulse(node, interval))) {
            return cut(body, interval, 0);
        }
        List<Expr> values = new ArrayList<>();
        List<Expr> rest = new ArrayList<>();
        for (Expr term : Brackets.opened(body, sum -> Trees.anyMatch(sum, node -> isImpulse(node, interval)))) {
            Impulse.in(term, interval.x())
                    .ifPresentOrElse(impulse -> values.add(sifted(impulse, interval)), () -> rest.add(term));
        }
        return Expr.sum(values).plus(cut(Expr.sum(rest), interval, 0));
    }

    private static boolean isImpulse(Expr node, Interval interval) {
        return Trees.isCall(node, Builtin.DIRAC) && node.names().contains(interval.x());
    }

    /** Whether a node is a step, a kink or a relation in the variable. */
    static boolean switches(Expr node, String x) {
        return !Trees.isCall(node, Builtin.FLOOR)
                && Breaks.switchOf(node).filter(g -> g.names().contains(x)).isPresent();
    }

    private static Expr sifted(Impulse impulse, Interval interval) {
        if (RationalFunction.from(impulse.argument()).numerator().factors().stream()
                .anyMatch(factor -> factor.multiplicity() > 1
                        && factor.base().toSum().names().contains(interval.x()))) {
            throw new UnsupportedQuestionException("a Dirac term has no integral where its argument has a double zero");
        }
        Interval line = interval.between(Expr.name(Names.INFINITY).negate(), Expr.name(Names.INFINITY));
        List<Expr> values = new ArrayList<>();
        for (Expr point : Threshold.of(impulse.argument(), line).points()) {
            assumeInside(point, interval);
            List<Integer> sides = gaps(point, interval)
                    .map(gap -> interval.hypotheses().sign(RationalFunction.from(gap)))
                    .toList();
            if (sides.contains(0)) {
                throw Impulse.atAnEnd();
            } else if (!sides.contains(-1)) {
                values.add(impulse.weight().substitute(interval.x(), point));
            }
        }
        return Expr.sum(values);
    }

    /** A Dirac term that positive names can put inside the interval is taken to be there. */
    private static void assumeInside(Expr point, Interval interval) {
        Assumptions hypotheses = interval.hypotheses();
        gaps(point, interval)
                .filter(gap -> hypotheses.withPositiveNames(gap).signs(gap).positive())
                .forEach(gap -> hypotheses.attempt(() -> {
                    hypotheses.require(gap, true);
                    return true;
                }));
    }

    /** How far a point is inside each finite end. */
    private static Stream<Expr> gaps(Expr point, Interval interval) {
        return Stream.of(point.minus(interval.from()), interval.to().minus(point))
                .filter(gap -> !Trees.mentions(gap, Names.INFINITY));
    }

    private static boolean isOutside(Expr gap, Interval interval) {
        return !Trees.mentions(gap, Names.INFINITY)
                && !interval.hypotheses().signs(gap).positive();
    }

    private Expr cut(Expr body, Interval interval, int level) {
        if (level > MOST_LEVELS) {
            throw new UnsupportedQuestionException(
                    "an integrand is past the limit of " + MOST_LEVELS + " cuts and cases, one inside another");
        }
        List<Expr> nodes = new ArrayList<>();
        Trees.forEach(body, nodes::add);
        Optional<Expr> next = nodes.stream()
                .filter(node -> switches(node, interval.x()))
                .filter(node ->
                        !Trees.anyMatch(Breaks.switchOf(node).orElseThrow(), inner -> switches(inner, interval.x())))
                .findFirst();
        if (next.isEmpty()) {
            return singularity(body, interval)
                    .map(point -> at(point, body, interval, level))
                    .orElseGet(() -> smooth.apply(body, interval));
        }
        Threshold threshold = Threshold.of(Breaks.switchOf(next.get()).orElseThrow(), interval);
        int sign = threshold.sign();
        for (Expr point : threshold.points()) {
            if (isOutside(interval.to().minus(point), interval)) {
                sign = -sign;
            } else if (!isOutside(point.minus(interval.from()), interval)) {
                return at(point, body, interval, level);
            }
        }
        return cut(Trees.replace(body, Map.of(next.get(), piece((Expr.Call) next.get(), sign))), interval, level);
    }

    /** What a switch is where the expression that decides it has a sign. */
    private static Expr piece(Expr.Call call, int sign) {
        List<Expr> parts = call.arguments();
        return switch (call.function()) {
            case ABS -> parts.get(0).times(Expr.of(sign));
            case MAX -> parts.get(sign > 0 ? 0 : 1);
            case MIN -> parts.get(sign > 0 ? 1 : 0);
            case STEP -> Builtin.STEP.of(Expr.of(sign));
            default -> call.function().of(Expr.of(sign), Expr.ZERO);
        };
    }

    /** The zero of a linear base that lies inside for positive names. */
    private static Optional<Expr> singularity(Expr body, Interval interval) {
        String x = interval.x();
        return interval.bases(body).stream()
                .flatMap(base -> RationalFunction.from(base).numerator().factors().stream())
                .map(RationalFunction.Factor::base)
                .filter(factor -> factor.isRationalIn(x) && factor.degree(x) == 1)
                .map(factor ->
                        Polynomial.from(factor, x).monic().get(0).negate().toExpr())
                .filter(point -> gaps(point, interval)
                        .allMatch(gap -> interval.hypotheses()
                                        .withPositiveNames(gap)
                                        .signs(gap)
                                        .only()
                                        .orElse(0)
                                > 0))
                .findFirst();
    }

    private Expr at(Expr point, Expr body, Interval interval, int level) {
        Assumptions hypotheses = interval.hypotheses();
        Optional<Expr> open = gaps(point, interval)
                .filter(gap -> hypotheses.signs(gap).negative())
                .findFirst();
        if (open.isEmpty()) {
            return cut(body, interval.between(interval.from(), point), level + 1)
                    .plus(cut(body, interval.between(point, interval.to()), level + 1));
        }
        RationalFunction gap = RationalFunction.from(open.get());
        Signs usual = hypotheses.withPositiveNames(open.get()).signs(gap);
        if (usual.negative() != usual.positive()) {
            hypotheses.require(usual.positive() ? gap : gap.negate(), false);
            return cut(body, interval, level + 1);
        }
        RationalFunction top = gap.numerator().times(RationalFunction.of(hypotheses.sign(gap.denominator())));
        Expr inside = Relations.between(Builtin.GREATER, top);
        return Builtin.IF.of(
                inside,
                cut(body, interval.given(inside), level + 1),
                cut(body, interval.given(Relations.between(Builtin.AT_LEAST, top.negate())), level + 1));
    }
}
