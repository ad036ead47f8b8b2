package dev.lundberg.bridge.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Simplification;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The roots in one half plane of a function P(s) + G(s), where P is a polynomial and G holds Laplace transforms that
 * are not rational. For Lundberg's function, Rouché's theorem gives it as many roots there as P has (Gerber and Shiu
 * 2005, section 4). They are found together by Aberth's iteration, from points about the roots of P. No step leaves the
 * half plane, outside which a transform may not exist. The error of a root is twice Newton's last step, which is an
 * estimate.
 */
final class HalfPlaneRoots {
    /** Aberth's iteration takes under 20 steps for simple roots; a double one gains a bit or two in each. */
    private static final int MAX_STEPS = 80;

    private final UnaryOperator<Ball> function;
    private final int side;
    private final int precision;

    private HalfPlaneRoots(UnaryOperator<Ball> function, int side, int precision) {
        this.function = function;
        this.side = side;
        this.precision = precision;
    }

    /** The roots that a definition names, in its order and with its sign. */
    static List<Ball> select(Definition.Roots roots, BallEvaluation evaluation, int precision) {
        int side = roots.side() == Definition.Side.RIGHT ? 1 : -1;
        String s = roots.variable();
        Expr polynomial = frozen(roots.polynomial(), s);
        List<Ball> starts = starts(polynomial, s, evaluation, side, precision);
        if (starts.size() < roots.count() || roots.side() == Definition.Side.ALL) {
            throw new UnsupportedQuestionException("roots are found for a polynomial, or on one side for a polynomial"
                    + " with transforms beside it, which " + roots.polynomial() + " is not");
        }
        List<Ball> found = new HalfPlaneRoots(z -> evaluation.with(s, z).of(roots.polynomial()), side, precision)
                .from(starts, z -> evaluation.with(s, z).of(polynomial));
        // Real parts are compared in floats, so that the two roots of a pair tie.
        found.sort(Comparator.<Ball>comparingDouble(z -> (float) (side * z.doubleValue()))
                .thenComparingDouble(z -> side * z.imaginaryValue()));
        return found.subList(found.size() - roots.count(), found.size()).stream()
                .map(z -> roots.negated() ? z.negate() : z)
                .toList();
    }

    private static List<Ball> starts(Expr rational, String s, BallEvaluation evaluation, int side, int precision) {
        List<RationalFunction> coefficients = RationalFunction.from(rational).numerator().coefficients(s).stream()
                .map(each -> each.asNumber().isPresent()
                        ? each
                        : RationalFunction.of(
                                Rational.from(evaluation.of(each.toExpr()).doubleValue())))
                .toList();
        List<Ball> starts = new ArrayList<>();
        if (coefficients.size() > 1) {
            for (CertifiedRoots.Root root :
                    CertifiedRoots.of(new Polynomial(coefficients)).distinct(64)) {
                for (int k = 0; k < root.multiplicity() && root.disc().sign() == side; k++) {
                    // The copies of a multiple root are spread on a circle, and no start is left on the real axis.
                    double radius = (root.multiplicity() > 1 ? 0.5 : 0.05)
                            * Math.abs(root.disc().doubleValue());
                    double angle = 0.4 + 2 * Math.PI * k / root.multiplicity();
                    starts.add(root.disc()
                            .plus(Ball.complex(radius * Math.cos(angle), radius * Math.sin(angle), precision))
                            .midpoint()
                            .withPrecision(precision));
                }
            }
        }
        return starts;
    }

    /** The function without its terms that are not rational in the variable. */
    private static Expr frozen(Expr function, String variable) {
        return Expr.sum(Simplification.terms(function).stream()
                .filter(term -> RationalFunction.from(term).isRationalIn(variable))
                .toList());
    }

    private List<Ball> from(List<Ball> starts, UnaryOperator<Ball> polynomial) {
        List<Ball> roots = new ArrayList<>(starts);
        roots.sort(Comparator.comparingDouble(Ball::log2Modulus));
        Ball scale = Elementary.abs(roots.get(0)).midpoint();
        Ball tiny = scale.scaleByTwo(-precision / 3).times(side);
        int first = 0;
        boolean counted = false;
        Ball near = function.apply(tiny);
        if (near.log2Upper() < function.apply(scale.times(side)).log2Modulus() - precision / 4.0) {
            // A root 0 belongs to the side to which it would move if G were a little smaller, as under a discount. On
            // the
            // other side it is only there for the roots to keep away from.
            if (near.sign() == 0) {
                throw new PrecisionLoss("a root 0 whose side is in doubt");
            }
            counted = near.sign() != polynomial.apply(tiny).sign();
            if (counted) {
                roots.remove(0);
            }
            roots.add(first++, Ball.within(tiny.log2Upper() + precision / 12.0));
        }
        boolean[] settled = new boolean[roots.size()];
        for (int round = 0, open = roots.size() - first; open > 0; round++) {
            if (round == MAX_STEPS) {
                throw new AccuracyException(
                        "the roots of an equation that is not rational do not settle within the limit of " + MAX_STEPS
                                + " steps; two may coincide");
            }
            for (int i = first; i < roots.size(); i++) {
                Interruption.check();
                if (!settled[i] && step(roots, i)) {
                    settled[i] = true;
                    open--;
                }
            }
        }
        for (int i = 0; i < roots.size(); i++) {
            if (roots.subList(0, i).stream().anyMatch(roots.get(i)::overlaps)) {
                throw new PrecisionLoss("roots of an equation that is not rational, which coincide");
            }
        }
        return new ArrayList<>(roots.subList(counted ? 0 : first, roots.size()));
    }

    /** Moves one root, and says whether it is as well known as the function's values allow. */
    private boolean step(List<Ball> roots, int i) {
        Ball z = roots.get(i);
        Ball h = Elementary.abs(z).midpoint().scaleByTwo(-precision / 4).times(side);
        Ball value = function.apply(z);
        Ball newton = value.times(h).divide(function.apply(z.plus(h)).minus(value));
        if (newton.containsZero() || newton.log2Upper() < z.log2Modulus() - precision + 16) {
            roots.set(i, z.widen(newton.times(2)));
            return true;
        }
        Ball repulsion = Ball.ZERO;
        for (int j = 0; j < roots.size(); j++) {
            repulsion = j == i
                    ? repulsion
                    : repulsion.plus(z.minus(roots.get(j).midpoint()).inverse());
        }
        Ball move = newton.midpoint()
                .divide(Ball.ONE.minus(newton.midpoint().times(repulsion)))
                .midpoint();
        while (z.minus(move).sign() != side || move.log2Modulus() > z.log2Modulus() + 1) {
            move = move.scaleByTwo(-1);
        }
        roots.set(i, z.minus(move).midpoint());
        return false;
    }
}
