package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LundbergDisplay;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StartRow;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.route.exact.RootSides;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.simplify.Length;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A rational model with one state, in the terms in which the papers derive their formulas. With x = δ − cs, the waits'
 * transforms have the common denominator D(x) and the claims' the common denominator Q(s), both monic, and
 *
 * <pre>L(s) = D(x) Q(s) (1 − Σ p k̂(x) r p̂(s)) = (−c)ⁿ ∏(s − ρ_i) ∏(s + R_j).</pre>
 *
 * The sum is over the branches. Each method that takes s returns an expression at that point, with nothing multiplied
 * out.
 */
class RenewalModel {
    /** Roots that are written out may take this many symbols more than their equation does. */
    private static final int SPARE_SYMBOLS = 22;

    final Notation notation;
    final RiskProcess process;
    final Discount discount;

    final String s;
    final String tag;
    final boolean generic;
    final LundbergDisplay display;
    private final Map<LundbergDisplay.Factor, Integer> waits;
    private final Map<LundbergDisplay.Factor, Integer> claims;
    private final Lazy<LundbergPolynomial> equation;
    private final Lazy<Expr> written = Lazy.of(this::writtenEquation);
    private final Lazy<Nodes> left = Lazy.of(() -> roots(Definition.Side.LEFT));
    private final Lazy<Nodes> right = Lazy.of(() -> roots(Definition.Side.RIGHT));
    private final Lazy<Expr> start = Lazy.of(this::startRatio);

    /**
     * Takes the model under a discount.
     *
     * @param tag ends the names of the roots, where a derivation has several discounts
     * @param generic whether the roots are to be differentiated in a name of the discount, and so stay unwritten
     */
    RenewalModel(Notation notation, RiskProcess process, Discount discount, String tag, boolean generic) {
        this.notation = notation;
        this.process = process;
        this.discount = discount;
        this.tag = tag;
        this.generic = generic;
        s = notation.variable().toString();
        display = new LundbergDisplay(process, discount, s);
        waits = process.hasRationalWaits()
                ? LundbergDisplay.common(process.steps().stream().map(display::waiting))
                : Map.of();
        claims = process.hasRationalClaims()
                ? LundbergDisplay.common(process.steps().stream().map(display::claim))
                : Map.of();
        equation = Lazy.of(() -> new LundbergPolynomial(process, discount, s));
    }

    /** The model of a process, whose laws may be open. */
    static RenewalModel of(Notation notation, RiskProcess process, Discount discount, String tag, boolean generic) {
        return process.isRational()
                ? new RenewalModel(notation, process, discount, tag, generic)
                : new OpenModel(notation, process, discount, tag, generic);
    }

    /** Whether the law of a side has poles, and so the equation has as many roots there. */
    boolean has(Definition.Side side) {
        return true;
    }

    /** The Gerber-Shiu functions, from the left roots where there are such. */
    final PenaltyForms penalties() {
        return has(Definition.Side.LEFT) ? new PenaltyForms(this) : new TransformForms(this);
    }

    Expr premium() {
        return process.premium().toExpr();
    }

    Expr delta() {
        return discount.delta().toSum();
    }

    /** δ/c, the s at which x is 0. */
    Expr drift() {
        return delta().divide(premium());
    }

    Nodes left() {
        return left.get();
    }

    Nodes right() {
        return right.get();
    }

    boolean hasOneBranch() {
        return process.steps().size() == 1;
    }

    Expr at(Expr function, Expr point) {
        return function.substitute(s, point);
    }

    /** Q(s). */
    Expr claimDenominator(Expr point) {
        return at(LundbergDisplay.product(claims), point);
    }

    /** Q(s)/Q(b), factor by factor; for b = 0 as in (1 + s/β)^m. */
    Expr claimDenominator(Expr point, Expr b) {
        List<Expr> factors = new ArrayList<>();
        claims.forEach((factor, power) -> factors.add(
                factor.degree() == 1 && b.equals(Expr.ZERO)
                        ? Expr.ONE.plus(point.divide(at(factor.base(), b))).pow(power)
                        : at(factor.base(), point).divide(at(factor.base(), b)).pow(power)));
        return Expr.product(factors);
    }

    /** The sum of the residues of f/Q at the roots of Q. */
    Expr atClaimPoles(UnaryOperator<Expr> function) {
        return poles(claims).difference(function);
    }

    /** The sum of the residues of r p̂ f at the poles of one branch's claim transform. */
    Expr atClaimPoles(Step step, UnaryOperator<Expr> function) {
        return claimPoles(step).difference(pole -> claimNumerator(step, pole).times(function.apply(pole)));
    }

    /** Whether a branch's claims are exponential. */
    boolean hasOnePole(Step step) {
        return claimPoles(step).size() == 1;
    }

    /** Whether a pole of a branch's claim transform, less a decay, is a root of L. */
    boolean hasRootBelowPole(Step step, Expr decay) {
        return claimPoles(step).nodes().stream()
                .anyMatch(pole -> isRoot(pole.point().minus(decay)));
    }

    /** The poles of one branch's claim transform. */
    private Nodes claimPoles(Step step) {
        return poles(display.claim(step).below());
    }

    private Nodes poles(Map<LundbergDisplay.Factor, Integer> factors) {
        Map<Expr, Integer> points = new LinkedHashMap<>();
        factors.forEach((factor, power) -> {
            if (factor.degree() > 1) {
                throw new UnsupportedQuestionException("this form is derived for claim rates that are rational");
            }
            points.put(at(factor.base(), Expr.ZERO).negate(), power);
        });
        return Nodes.listed(notation, points, true);
    }

    /** The numerator of r p̂(s) over the monic denominator of that branch. */
    Expr claimNumerator(Step step, Expr point) {
        return at(display.claim(step).above(), point);
    }

    /** r p̂(s). */
    Expr claimTransform(Step step, Expr point) {
        return claimNumerator(step, point).divide(at(display.claim(step).denominator(), point));
    }

    /** D(x). */
    Expr waitDenominator(Expr point) {
        return at(LundbergDisplay.product(waits), point);
    }

    /** p k̂(x) D(x), a polynomial. For generalized Erlang waits it is the product of the rates. */
    Expr waitNumerator(Step step, Expr point) {
        return step.probability().toExpr().times(at(LundbergDisplay.cleared(display.waiting(step), waits), point));
    }

    /** The denominator of one branch's wait transform. */
    LundbergDisplay.Transform waiting(Step step) {
        return display.waiting(step);
    }

    /** The number of phases of one branch's wait. */
    Expr waitPhases(Step step) {
        return Expr.of(waiting(step).degree());
    }

    /** Whether no two branches' waits have a rate in common. */
    boolean hasSeparateWaits() {
        return hasOneBranch()
                || process.steps().stream()
                                .mapToInt(step -> waiting(step).degree())
                                .sum()
                        == LundbergDisplay.degree(waits);
    }

    /** N(x)/N(0), for the numerator N of the only wait transform. It is 1 for generalized Erlang waits. */
    Expr waitZeros(Expr point) {
        return at(
                normalised(RationalLaw.require(process.steps().get(0).waiting()).transform(RationalFunction.name(s))),
                point);
    }

    private Expr normalised(RationalFunction transform) {
        Polynomial above = Polynomial.from(transform.numerator(), s);
        return LundbergDisplay.rising(above.times(above.get(0).pow(-1)), display.waitArgument());
    }

    /** The factor by which e^{su} enters from the model's start: the first wait's transform over a whole wait's. */
    Expr start(Expr point) {
        return at(start.get(), point);
    }

    private Expr startRatio() {
        if (process.isOrdinary()) {
            return Expr.ONE;
        }
        RationalLaw law = RationalLaw.require(process.steps().get(0).waiting());
        RationalLaw.Representation phases = law.representation();
        RationalFunction ratio = phases.generator()
                .resolvent(StartRow.of(process), phases.exit(), s)
                .divide(law.transform(RationalFunction.name(s)));
        StartRow.definitions(process).forEach(notation::add);
        return normalised(ratio).divide(normalised(ratio.pow(-1)));
    }

    /** L(s), under its name. */
    Expr lundberg(Expr point) {
        return generic
                ? at(written.get(), point)
                : Expr.function(
                        notation.function(this, List.of(Expr.name(s)), written, "L" + tag, "P" + tag, "l" + tag),
                        point);
    }

    /** Whether a point, which is written in the parameters, is a root of L whatever their values are. */
    boolean isRoot(Expr point) {
        return RationalFunction.from(at(written.get(), point)).isZero();
    }

    Expr writtenEquation() {
        return display.determinant().orElseThrow().base();
    }

    Nodes roots(Definition.Side side) {
        boolean negated = side == Definition.Side.LEFT;
        String family = family(side);
        UnaryOperator<Expr> member = k -> Expr.of(negated ? -1 : 1).times(new Expr.Member(family, k));
        Map<Expr, Integer> points = new LinkedHashMap<>();
        for (RootSet.Part part : parts(side)) {
            int first = points.size() + 1;
            if (part instanceof RootSet.Written root) {
                RationalFunction value = negated ? root.value().negate() : root.value();
                notation.add(new Definition.Value(
                        new Expr.Member(family, Expr.of(first)),
                        value.isPlain() ? value.toSum() : QuadraticRoots.readable(value)));
                points.put(value.isZero() ? Expr.ZERO : member.apply(Expr.of(first)), part.multiplicity());
            } else {
                RootSet.Named named = part instanceof RootSet.ComplexPair pair
                        ? new RootSet.Named(pair.polynomial(), 2, pair.multiplicity())
                        : (RootSet.Named) part;
                int last = first + named.count() - 1;
                notation.add(new Definition.Roots(family, first, last, negated, side, named.polynomial(), s));
                IntStream.rangeClosed(first, last)
                        .forEach(k -> points.put(member.apply(Expr.of(k)), part.multiplicity()));
            }
        }
        return points.values().stream().allMatch(count -> count == 1)
                ? Nodes.indexed(notation, List.copyOf(points.keySet()), member, negated)
                : Nodes.listed(notation, points, negated);
    }

    /** The name of a side's roots. Two models with the same tag share it. */
    String family(Definition.Side side) {
        return (side == Definition.Side.LEFT
                        ? notation.shared("R" + tag, "r" + tag, "kappa" + tag)
                        : notation.shared("rho" + tag, "sigma" + tag, "nu" + tag))
                .toString();
    }

    /** The roots are written out where all of a side are and that is short, or where some coincide. */
    private List<RootSet.Part> parts(Definition.Side side) {
        int count = LundbergDisplay.degree(side == Definition.Side.LEFT ? claims : waits);
        int degree = LundbergDisplay.degree(claims) + LundbergDisplay.degree(waits);
        if (display.determinant().orElseThrow().degree() != degree) {
            throw new UnsupportedQuestionException("this form is not derived for branches whose rates cancel");
        } else if (generic) {
            return List.of(new RootSet.Named(written.get(), count, 1));
        }
        // A zero of one transform that falls on a pole of the other is a root too, which the polynomial has lost.
        List<RootSet.Part> parts =
                equation.get().polynomial().degree(s) == degree ? RootSides.parts(equation.get(), side) : List.of();
        double length = parts.stream()
                .mapToDouble(part -> part instanceof RootSet.Written root
                        ? Length.of(
                                root.value().isPlain() ? root.value().toSum() : QuadraticRoots.readable(root.value()))
                        : Double.POSITIVE_INFINITY)
                .sum();
        if (parts.stream().anyMatch(part -> part.multiplicity() > 1)
                || (!parts.isEmpty() && length <= Length.of(written.get()) + SPARE_SYMBOLS)) {
            return parts;
        }
        boolean zero = equation.get().hasZeroOn(side);
        Stream<RootSet.Part> named = Stream.of(new RootSet.Named(lundberg(Expr.name(s)), zero ? count - 1 : count, 1));
        return zero
                ? Stream.concat(Stream.of(new RootSet.Written(RationalFunction.ZERO, 1)), named.limit(count - 1L))
                        .toList()
                : named.toList();
    }
}
