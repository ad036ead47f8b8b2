package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.simplify.Length;
import java.util.ArrayList;
import java.util.List;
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
 * (4.2).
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
        return RationalLaw.require(step.waiting()).transform(waitArgument());
    }

    /** r E[e^{−sX}], or 1 for a step without a claim. */
    public RationalFunction claimTransform(Step step) {
        return step.claim()
                .map(law -> RationalLaw.require(law)
                        .transform(RationalFunction.name(variable))
                        .times(discount.factor()))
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
