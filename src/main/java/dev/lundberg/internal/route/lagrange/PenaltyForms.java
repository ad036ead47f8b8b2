package dev.lundberg.internal.route.lagrange;

import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * Gerber-Shiu functions on the half line. The conditions at the claims' poles are a Cauchy system, whose solution is an
 * interpolation I at the left roots (Gerber and Shiu 2005, (5.23) to (5.27)):
 *
 * <pre>
 * E[e^{−δT − bY}] = I[Q(s) e^{su}](b)/Q(b),
 * v(u, t) = Q(t) e^{tu} − I[Q(s) e^{su}](t).
 * </pre>
 *
 * The function v is 0 at ruin. For a right root t it solves the homogeneous equation. For any other t, D(δ − ct) v(u,
 * t)/L(t) solves it with the forcing e^{tu}, which gives the penalties in x, z and v (Lee 2014, (5.20)).
 */
class PenaltyForms {
    /** A higher derivative of a product over the roots is longer than that of a named function. */
    private static final int MOST_WRITTEN_DERIVATIVES = 1;

    final RenewalModel model;
    final Notation notation;

    /** Whether only the term of the left root nearest 0 is kept. */
    private final boolean slowest;

    PenaltyForms(RenewalModel model) {
        this(model, false);
    }

    PenaltyForms(RenewalModel model, boolean slowest) {
        this.slowest = slowest;
        this.model = model;
        notation = model.notation;
    }

    /** E[e^{−δT − bY}; T &lt; ∞]. */
    Modes deficitTransform(Expr b) {
        return (weight, u) -> atLeftRoots(z -> model.claimDenominator(z, b).times(Modes.mode(weight, z, u)), b);
    }

    private Expr atLeftRoots(UnaryOperator<Expr> function, Expr point) {
        return slowest ? model.left().firstTerm(function, point) : model.left().interpolate(function, point);
    }

    /** Q(b) times that, which is a polynomial in b. */
    private Modes cleared(Expr b) {
        return (weight, u) -> atLeftRoots(z -> model.claimDenominator(z).times(Modes.mode(weight, z, u)), b);
    }

    /** v(·, t). */
    Modes vanishing(Expr t) {
        return (weight, u) -> model.claimDenominator(t)
                .times(Modes.mode(weight, t, u))
                .minus(cleared(t).at(weight, u));
    }

    /** ∏(t + R_j). */
    Expr leftFactor(Expr t) {
        return model.left().product(t::minus);
    }

    /** The function for any penalty in the deficit, from its transform ŵ, by the residues at the claims' poles. */
    Modes ofDeficit(UnaryOperator<Expr> transform) {
        return (weight, u) -> model.left().size() == 1
                ? model.atClaimPoles(
                        b -> transform.apply(b.negate()).times(cleared(b).at(weight, u)))
                : ofSeveral(transform, weight, u);
    }

    private Expr ofSeveral(UnaryOperator<Expr> transform, UnaryOperator<Expr> weight, Expr u) {
        Expr s = notation.variable();
        String name = notation.function(
                List.of("cleared", weight, u), List.of(s, u), () -> cleared(s).at(weight, u), "g", "h", "G");
        return model.atClaimPoles(b -> transform.apply(b.negate()).times(Expr.function(name, b, u)));
    }

    /** The function for a sum of powers times exponentials. */
    Modes of(List<PenaltyTerm> terms) {
        return (weight, u) -> Expr.sum(terms.stream()
                .map(term -> term.coefficient()
                        .toExpr()
                        .times(term.isOfDeficitAlone() ? inDeficit(term.y(), weight, u) : inSurplus(term, weight, u)))
                .toList());
    }

    /** (−∂/∂a)^power of a function, at the decay a of a factor. */
    final Expr powered(PenaltyTerm.Factor factor, UnaryOperator<Expr> function) {
        return Expr.of(-1)
                .pow(factor.power())
                .times(notation.derivative(
                        function, factor.power(), factor.decay().toSum()));
    }

    private Expr inDeficit(PenaltyTerm.Factor y, UnaryOperator<Expr> weight, Expr u) {
        if (y.power() <= MOST_WRITTEN_DERIVATIVES || model.left().size() == 1) {
            return powered(y, b -> deficitTransform(b).at(weight, u));
        }
        Expr s = notation.variable();
        Expr x = notation.shared("x", "t", "xi");
        String name = notation.function(
                List.of("deficit", weight),
                List.of(s, x),
                () -> deficitTransform(s).at(weight, x),
                "g",
                "h",
                "G");
        return powered(y, b -> Expr.function(name, b, u));
    }

    private Expr inSurplus(PenaltyTerm term, UnaryOperator<Expr> weight, Expr u) {
        List<Expr> parts = new ArrayList<>();
        Expr s = notation.variable();
        Expr x = notation.shared("x", "t", "xi");
        for (Step step : model.process.steps()) {
            if (term.appliesTo(step)) {
                BinaryOperator<Expr> plain = (t, at) -> forced(term, step, t, weight, at);
                BinaryOperator<Expr> forced =
                        (model.hasOnePole(step) && term.x().power() == 0) || meetsRoot(term, step)
                                ? plain
                                : (t, at) -> Expr.function(
                                        notation.function(
                                                List.of(step, term.z(), term.v(), weight),
                                                List.of(s, x),
                                                () -> plain.apply(s, x),
                                                "h",
                                                "g",
                                                "H"),
                                        t,
                                        at);
                parts.add(model.atClaimPoles(
                        step,
                        pole -> powered(term.y(), b -> b.minus(pole).pow(-1))
                                .times(powered(term.x(), a -> forced.apply(pole.minus(a), u)))));
            }
        }
        return Expr.sum(parts);
    }

    /** Whether the penalty grows so that, with a claim's rate, it decays just as a mode of the solution does. */
    private boolean meetsRoot(PenaltyTerm term, Step step) {
        Expr decay = term.x().decay().plus(term.v().decay()).toSum();
        return model.hasRootBelowPole(step, decay);
    }

    /** The function whose penalty, after the wait of a branch, has the mean e^{tx}; with the weights in z and v. */
    private Expr forced(PenaltyTerm term, Step step, Expr t, UnaryOperator<Expr> weight, Expr u) {
        return model.waitNumerator(step, t).times(powered(term.v(), d -> {
            Expr rate = t.minus(d);
            if (term.z().isNone() && model.isRoot(rate)) {
                // Both v and L vanish at a left root, and their quotient is that of their slopes.
                return model.waitDenominator(rate)
                        .divide(model.waitDenominator(t))
                        .times(notation.derivative(point -> vanishing(point).at(weight, u), 1, rate))
                        .divide(notation.derivative(model::lundberg, 1, rate));
            }
            Expr scale =
                    model.waitDenominator(rate).divide(model.waitDenominator(t)).divide(model.lundberg(rate));
            return scale.times(powered(
                    term.z(),
                    c -> leftFactor(rate)
                            .divide(leftFactor(rate.minus(c)))
                            .times(vanishing(rate.minus(c)).at(weight, u))));
        }));
    }

    /** The sum over the right roots of the residues of −f(s) ∏(s + R_j)/L(s). */
    Expr overRightRoots(UnaryOperator<Expr> function) {
        return overRightRoots(model.right(), function);
    }

    final Expr overRightRoots(Nodes roots, UnaryOperator<Expr> function) {
        return roots.reversedDifference(function).divide(model.premium().pow(roots.count()));
    }

    /** φ(0) from the right roots alone: Gerber and Shiu (2005) (8.4). */
    Expr fromZero(List<PenaltyTerm> terms) {
        String s = notation.variable().toString();
        return overRightRoots(root -> Expr.sum(model.process.steps().stream()
                .map(step -> model.waitNumerator(step, root)
                        .times(model.discount.factor().toExpr())
                        .times(Expr.sum(terms.stream()
                                        .map(term -> term.transform(step, s).toExpr())
                                        .toList())
                                .substitute(s, root)))
                .toList()));
    }

    /** E[e^{−δT}] from a surplus of 0, in the left roots and in the right ones: Gerber and Shiu (2005) (11.5). */
    List<Expr> ruinFromZero() {
        List<Expr> forms = new ArrayList<>();
        if (model.has(Definition.Side.RIGHT)) {
            forms.add(Expr.ONE.minus(lost().divide(rightProduct(root -> root))
                    .divide(model.premium().pow(model.right().count()))));
        }
        if (model.has(Definition.Side.LEFT)) {
            forms.add(Expr.ONE.minus(model.left().product(Expr::negate).divide(model.claimDenominator(Expr.ZERO))));
        }
        return forms;
    }

    /** The last of those, which is in the left roots where there are such. */
    final Expr ruinAtZero() {
        List<Expr> forms = ruinFromZero();
        return forms.get(forms.size() - 1);
    }

    /** The product of a function over the right roots, without the root 0. */
    final Expr rightProduct(UnaryOperator<Expr> function) {
        return model.right().first().equals(Expr.ZERO)
                ? model.right().productAfterFirst(function)
                : model.right().product(function);
    }

    /** L(0)/Q(0); where 0 is a right root, minus the slope of L/Q there. */
    final Expr lost() {
        Expr denominator = model.waitDenominator(Expr.ZERO);
        RationalFunction gain = RationalFunction.ZERO;
        Expr lost = denominator;
        for (Step step : model.process.steps()) {
            gain = gain.plus(step.probability()
                    .times(model.process
                            .premium()
                            .times(step.waiting().mean())
                            .minus(step.claim().map(Distribution::mean).orElse(RationalFunction.ZERO))));
            lost = lost.minus(model.waitNumerator(step, Expr.ZERO)
                    .times(step.claim().isPresent() ? model.discount.factor().toExpr() : Expr.ONE));
        }
        return model.right().first().equals(Expr.ZERO) ? denominator.times(gain.toSum()) : lost;
    }

    /**
     * The present value of all capital injections. Its slope is −1 in every claim phase at 0, so it is the integral of
     * E[e^{−δT}] from u on.
     */
    Modes injections() {
        return (weight, u) ->
                deficitTransform(Expr.ZERO).at(z -> weight.apply(z).divide(z.negate()), u);
    }

    /**
     * The discounted density, at x, of the surplus just before a claim of a branch, until ruin. Times p(x + y) it is
     * the joint density at ruin: Gerber and Shiu (1998) (6.39), and for u = 0 their (2005) (8.3).
     */
    Expr beforeClaim(Step step, UnaryOperator<Expr> weight, Expr u, Expr x) {
        if (u.equals(Expr.ZERO) && model.process.isOrdinary()) {
            return overRightRoots(root ->
                    model.waitNumerator(step, root).times(root.times(x).negate().exp()));
        }
        Solutions solutions = new Solutions(model, this);
        BinaryOperator<Expr> v = (root, at) -> model.right().isSimple()
                ? solutions.vanishing(new Nodes.Node(root, 0), weight, at)
                : vanishing(root).at(weight, at);
        // Solutions divides the function of the root 0 by Q(0), to write it as 1 − ψ.
        UnaryOperator<Expr> scale =
                root -> root.equals(Expr.ZERO) && model.right().isSimple() ? model.claimDenominator(root) : Expr.ONE;
        Nodes right = model.right();
        Nodes roots = right.first().equals(Expr.ZERO) && right.size() <= 2 ? right.writtenOut() : right;
        return overRightRoots(
                roots,
                root -> model.waitNumerator(step, root)
                        .times(scale.apply(root))
                        .divide(leftFactor(root))
                        .times(root.times(x)
                                .negate()
                                .exp()
                                .times(v.apply(root, u))
                                .minus(Builtin.IF.of(Builtin.GREATER.of(u, x), v.apply(root, u.minus(x)), Expr.ZERO))));
    }
}
