package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.LundbergDisplay;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.route.exact.SidedRoots;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.simplify.Length;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One layer of a wider process with one state, in the roots of its Lundberg equation L(s) = 0. For Poisson arrivals,
 * with Q the common denominator of the claims' transforms and z_j the roots on the left, the Wiener-Hopf factorization
 * gives
 *
 * <pre>E[e^{−δT + zU(T)}; T &lt; ∞] = Σ_j Q(z_j)/Q(z) e^{z_j u} ∏_{k≠j} (z − z_k)/(z_j − z_k),</pre>
 *
 * with a Brownian term, an expense or gains as without them (Lewis and Mordecki 2008). Not thread-safe.
 */
final class WiderModel {
    private final Notation notation;
    private final LundbergPolynomial equation;
    private final List<Map<String, Rational>> samples;
    private final String s;
    private final String tag;
    private final Map<LundbergDisplay.Factor, Integer> claims;
    private final Lazy<Nodes> left = Lazy.of(() -> roots(Definition.Side.LEFT));
    private final Lazy<Nodes> right = Lazy.of(() -> roots(Definition.Side.RIGHT));
    private final List<String> leftNames;

    /**
     * Takes a layer of a question's process under a discount.
     *
     * @param tag ends the names of the roots, where a derivation has several discounts
     */
    WiderModel(Notation notation, ProcessQuestion question, int layer, Discount discount, String tag) {
        this.notation = notation;
        this.tag = tag;
        s = notation.variable().toString();
        RiskProcess process = question.process().inLayer(layer);
        equation = new LundbergPolynomial(process, discount, s);
        samples = LundbergPolynomial.samples(question.process(), question.parameters());
        LundbergDisplay display = new LundbergDisplay(process, discount, s);
        claims = LundbergDisplay.common(process.steps().stream()
                .filter(step -> step.claim().isPresent())
                .map(display::claim));
        leftNames = layer == 0 ? List.of("R", "r", "kappa") : List.of("S", "Q", "kappa");
    }

    Nodes left() {
        return left.get();
    }

    /** The one root on the right, of Poisson arrivals without gains. */
    Expr rho() {
        return right.get().first();
    }

    private Nodes roots(Definition.Side side) {
        RationalFunction polynomial = equation.polynomial();
        if (polynomial.squareFreeFactors().stream()
                        .anyMatch(factor ->
                                factor.multiplicity() > 1 && factor.base().degree(s) > 0)
                || equation.hasZeroOn(Definition.Side.LEFT)) {
            throw new UnsupportedQuestionException("this form is derived for distinct roots and a positive loading");
        } else if (equation.hasZeroOn(side)) {
            return Nodes.listed(notation, Map.of(Expr.ZERO, 1), false);
        }
        boolean negated = side == Definition.Side.LEFT;
        SidedRoots family = SidedRoots.of(
                equation.discount().isNone() ? polynomial.divide(RationalFunction.name(s)) : polynomial,
                s,
                side,
                samples,
                () -> Expr.function(
                        notation.function(this, List.of(Expr.name(s)), this::written, "L" + tag, "P" + tag, "M" + tag),
                        Expr.name(s)),
                () -> notation.fresh((negated ? leftNames : List.of("rho", "nu", "eta"))
                        .stream().map(name -> name + tag).toArray(String[]::new)));
        family.definitions().forEach(notation::add);
        return Nodes.indexed(notation, family.points(), family.member(), negated);
    }

    /** Without a discount the root 0 is divided out, if that is shorter. */
    private Expr written() {
        Expr whole = equation.display();
        Expr divided = equation.discount().isNone()
                ? equation.polynomial().divide(RationalFunction.name(s)).toExpr(s)
                : whole;
        return Length.of(divided) < Length.of(whole) ? divided : whole;
    }

    /** Q(z). */
    Expr claimDenominator(Expr z) {
        return LundbergDisplay.product(claims).substitute(s, z);
    }

    /** E[e^{−δT + zU(T)}; T &lt; ∞]. It is also how e^{zx} goes on above 0, from its values below. */
    Modes continuing(Expr z) {
        return (weight, x) -> left().interpolate(
                        root -> claimDenominator(root)
                                .divide(claimDenominator(z))
                                .times(Modes.mode(weight, root, x)),
                        z);
    }

    /** The sum, over the poles of the claims' transforms, of the residues of a function of z times that transform. */
    Expr atClaimPoles(UnaryOperator<Expr> function, Expr u) {
        Map<Expr, Integer> poles = new LinkedHashMap<>();
        claims.forEach((factor, power) -> {
            if (factor.degree() > 1) {
                throw new UnsupportedQuestionException("this form is derived for claim rates that are rational");
            }
            poles.put(factor.base().substitute(s, Expr.ZERO).negate(), power);
        });
        return Nodes.listed(notation, poles, true)
                .difference(z -> function.apply(z)
                        .times(left().interpolate(
                                        root -> claimDenominator(root)
                                                .times(root.times(u).exp()),
                                        z)));
    }

    /** E[e^{−δT}] over the ruins without a claim, which is the limit of that for large z. */
    Modes creeping() {
        return (weight, x) -> left().difference(root -> claimDenominator(root).times(Modes.mode(weight, root, x)));
    }

    /** Q(ρ) (e^{ρx} − E[e^{−δT + ρU(T)}; T &lt; ∞]), a multiple of the scale function W. */
    Modes vanishing() {
        return (weight, x) -> claimDenominator(rho())
                .times(Modes.mode(weight, rho(), x))
                .minus(left().interpolate(root -> claimDenominator(root).times(Modes.mode(weight, root, x)), rho()));
    }

    /** W: the residues of e^{su}/(κ(s) − δ), whose denominator has the leading coefficient σ²/2 or c. */
    Modes scale(LevyProcess levy) {
        Expr leading = levy.diffuses()
                ? levy.variance().toExpr().divide(Expr.of(2))
                : levy.premium().toExpr();
        return (weight, x) -> vanishing().at(weight, x).divide(leading.times(left().product(rho()::minus)));
    }

    /**
     * ∏(z − z_j)/Q(z): by how much e^{zx} and the way in which it goes on differ at 0, in value, or with a Brownian
     * term in slope.
     */
    Expr gap(Expr z) {
        return left().product(z::minus).divide(claimDenominator(z));
    }

    /** A function under a name, or its derivative. */
    Expr named(Modes function, String wish, int order, Expr at) {
        Expr x = notation.shared("x", "t", "xi");
        String name = notation.function(
                List.of(this, wish),
                List.of(x),
                () -> function.at(z -> Expr.ONE, x),
                wish + tag,
                "f" + tag,
                "g" + tag,
                "h" + tag);
        return new Expr.Applied(name, order, List.of(at));
    }
}
