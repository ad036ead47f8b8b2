package dev.lundberg.internal.process;

import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.simplify.Length;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Lundberg's equation with its denominators cleared and common factors cancelled:
 *
 * <pre>
 * det(I − G(s)) = 0,    G_ij(s) = Σ p E[e^{−(δ − cs)W}] r E[e^{−sX}].
 * </pre>
 *
 * The sum is over the steps from state i to state j, each with its probability p, wait W and claim X. The premium rate
 * is c, the force of interest δ, and the factor for each claim r. For a renewal model this is Gerber and Shiu (2005)
 * (4.2). With a Brownian term the waits' transforms are taken at δ − cs − σ²s²/2, and a gain's is taken at −s. The
 * process must have no threshold.
 */
public final class LundbergPolynomial {
    /** The exact route needs the roots to hundreds of digits, which takes minutes past this. */
    public static final int MAX_PHASES = 300;

    private final RiskProcess model;
    private final Discount discount;
    private final String variable;
    private final RationalFunction polynomial;
    private final RationalFunction leftPoles;
    private final RationalFunction rightPoles;

    public LundbergPolynomial(RiskProcess model, Discount discount, String variable) {
        if (model.phases() > MAX_PHASES) {
            throw new InvalidInputException("a closed form for " + model.phases() + " phases is past the limit of "
                    + MAX_PHASES + "; the matrix method gives numbers");
        }
        this.model = model;
        this.discount = discount;
        this.variable = variable;
        RationalFunction determinant = system().determinant();
        polynomial = determinant.numerator();
        leftPoles = determinant.denominator().gcd(claimPoles());
        rightPoles = determinant.denominator().divide(leftPoles);
    }

    /** The product of the denominators of all claim transforms. */
    public RationalFunction claimPoles() {
        return model.steps().stream()
                .map(step -> claimTransform(step).denominator())
                .reduce(RationalFunction.ONE, RationalFunction::times);
    }

    /** The matrix G(s). */
    public ExactMatrix kernel() {
        return StateChain.byStates(model.steps(), step -> waitTransform(step).times(claimTransform(step)));
    }

    /** The matrix I − G(s). */
    public ExactMatrix system() {
        return ExactMatrix.identity(model.states()).minus(kernel());
    }

    /** δ − cs, at which the waits' transforms are taken. */
    public RationalFunction waitArgument() {
        return discount.delta().minus(model.premium().times(RationalFunction.name(variable)));
    }

    /** δ − cs − σ²s²/2, with the premium rate and the variance of one step. */
    private RationalFunction waitArgument(Step step) {
        RationalFunction s = RationalFunction.name(variable);
        Dynamics dynamics = model.dynamics();
        return discount.delta()
                .minus(dynamics.drift(step, 0).times(s))
                .minus(dynamics.variance(step).times(s.pow(2)).divide(RationalFunction.of(2)));
    }

    /** The least common denominator of some functions. */
    public static RationalFunction commonDenominator(Stream<RationalFunction> functions) {
        return functions
                .map(RationalFunction::denominator)
                .reduce(RationalFunction.ONE, (a, b) -> a.times(b).divide(a.gcd(b)));
    }

    /** I − G₀(s), where G₀ is the part of G from the steps without a claim. */
    public ExactMatrix withoutClaims() {
        return ExactMatrix.identity(model.states())
                .minus(StateChain.byStates(
                        model.steps(), step -> step.claim().isEmpty() ? waitTransform(step) : RationalFunction.ZERO));
    }

    /**
     * For each step, the chance that it is the one under way at time 0, times E[e^{−(δ − cs)W}] for the rest of its
     * wait.
     */
    public List<RationalFunction> firstWaits() {
        ExactMatrix start = StartRow.of(model);
        RationalFunction argument = waitArgument();
        List<RationalFunction> transforms = new ArrayList<>();
        int offset = 0;
        for (Step step : model.steps()) {
            RationalLaw.Representation wait =
                    RationalLaw.require(step.waiting()).representation();
            ExactMatrix row = start.block(0, offset, 1, wait.generator().rows());
            transforms.add(
                    wait.generator().resolvent(row, wait.exit(), variable).substitute(variable, argument));
            offset += row.columns();
        }
        return transforms;
    }

    /** E[e^{−(δ − cs)W}]. */
    public RationalFunction waitTransform(Step step) {
        return RationalLaw.require(step.waiting()).transform(waitArgument(step));
    }

    /** r E[e^{−sX}] for a claim, E[e^{sX}] for a gain, and else 1. */
    public RationalFunction claimTransform(Step step) {
        RationalFunction s = RationalFunction.name(variable);
        return step.claim()
                .map(law -> RationalLaw.require(law).transform(s).times(discount.factor()))
                .or(() -> step.gain().map(law -> RationalLaw.require(law).transform(s.negate())))
                .orElse(RationalFunction.ONE);
    }

    public RiskProcess model() {
        return model;
    }

    public Discount discount() {
        return discount;
    }

    public String variable() {
        return variable;
    }

    public RationalFunction polynomial() {
        return polynomial;
    }

    /**
     * The factor Q(s) of the cleared denominator that comes from the claims. Its degree is the number of left roots.
     */
    public RationalFunction leftPoles() {
        return leftPoles;
    }

    /** The factor that comes from the waits. Its degree is the number of right roots. */
    public RationalFunction rightPoles() {
        return rightPoles;
    }

    /**
     * The model's sample values of its names, and values for those of the discount. The latter lie near 0.4, where both
     * δ and r are valid, and have a prime denominator, so that a root is unlikely to fall on a rate by chance.
     */
    public List<Map<String, Rational>> samples() {
        return samples(model, discount.names());
    }

    /** The same for any other names. */
    public static List<Map<String, Rational>> samples(RiskProcess model, Collection<String> others) {
        List<Map<String, Rational>> samples = new ArrayList<>();
        for (Map<String, Rational> point : model.samples()) {
            Map<String, Rational> all = new HashMap<>(point);
            others.forEach(name -> all.putIfAbsent(name, Rational.of(37 + all.size(), 101)));
            samples.add(all);
        }
        return samples;
    }

    /** The number of roots on one side. In a wider process it is read off at a sample. */
    public int count(Definition.Side side) {
        if (!model.isWider()) {
            return (side == Definition.Side.LEFT ? leftPoles : rightPoles).degree(variable);
        }
        return (hasZeroOn(side) ? 1 : 0)
                + CertifiedRoots.of(Polynomial.from(
                                RealParameters.substitute(polynomial, samples().get(0)), variable))
                        .withSides(64)
                        .stream()
                        .filter(root -> root.disc().sign() == (side == Definition.Side.LEFT ? -1 : 1))
                        .mapToInt(CertifiedRoots.Root::multiplicity)
                        .sum();
    }

    /** Whether 0 is a root that counts on this side. At zero loading it is double, and counts once on each. */
    public boolean hasZeroOn(Definition.Side side) {
        return discount.isNone()
                && (side == Definition.Side.LEFT ? model.loadingSign() <= 0 : model.loadingSign() >= 0);
    }

    /** Q(s)/Q(0), as a product such as (1 + s/β)³. */
    public Expr normalisedLeftPoles() {
        return Expr.product(Residues.factors(leftPoles, variable).stream()
                .map(factor -> {
                    Polynomial base = Polynomial.from(factor.base(), variable);
                    return LundbergDisplay.rising(base.times(base.get(0).pow(-1)), Expr.name(variable))
                            .pow(factor.multiplicity());
                })
                .toList());
    }

    /** The polynomial as a paper writes it, such as (λ + δ − cs)ⁿ (β + s) − λⁿ β, where there is such a form. */
    public Expr display() {
        return new LundbergDisplay(model, discount, variable)
                .determinant()
                .filter(written -> written.degree() == polynomial.degree(variable))
                .map(LundbergDisplay.Factor::base)
                .filter(written -> model.steps().size() == 1 || Length.of(written) < Length.of(polynomial.toSum()))
                .orElseGet(() -> polynomial.toExpr(variable));
    }
}
