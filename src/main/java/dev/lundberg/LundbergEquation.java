package dev.lundberg;

import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.planner.Hypotheses;
import dev.lundberg.internal.planner.Planner;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.internal.route.exact.Collisions;
import dev.lundberg.internal.route.exact.ExactRoute;
import dev.lundberg.internal.route.exact.LundbergSteps;
import dev.lundberg.internal.route.exact.RootSides;
import dev.lundberg.internal.route.lagrange.TheoremRoute;
import dev.lundberg.internal.route.lagrange.TheoremSteps;
import dev.lundberg.internal.route.layered.LayeredFormRoute;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Lundberg's equation E[e^{−δW + s(cW − X)}] = 1 of a model, as a polynomial in s. The roots on the left, −R_j, are the
 * rates of decay in the ruin probability and its relatives; those on the right, ρ_j, govern upward passage.
 *
 * <p>A Brownian term adds σ²s²W/2 to the exponent, and a gain adds s times its size. With thresholds this is the
 * equation above the last of them, which decides how ψ decays. Late ruin does not change it.
 *
 * <p>All but {@link #adjustmentCoefficient()} needs laws with rational transforms, and otherwise throws an
 * {@link UnsupportedQuestionException}.
 */
public final class LundbergEquation {
    private final RiskProcess model;
    private final Discount discount;
    private final Lazy<LundbergPolynomial> polynomial;

    /**
     * One distinct root, certified: the errors are bounds, and the multiplicity is exact. Without discounting, 0 is a
     * root: on the right if the loading is positive, on the left if it is negative, and once on each side if it is
     * zero.
     */
    public record Root(Estimate real, Estimate imaginary, int multiplicity, Definition.Side side) {}

    /** A value of a parameter at which roots coincide, and the multiple root there. */
    public record Collision(Estimate value, Root root) {}

    LundbergEquation(RiskProcess model, Discount discount) {
        this.model = model;
        this.discount = discount;
        polynomial = Lazy.of(() -> {
            if (!model.isRational()) {
                throw new UnsupportedQuestionException("without rational transforms Lundberg's equation is no"
                        + " polynomial, and its roots are not listed;"
                        + " --adjustment gives the nearest, and with rational claims the"
                        + " formula of ruin has all on the left");
            }
            return new LundbergPolynomial(
                    model.isWider()
                            ? Planner.requireKnownTo(new LayeredFormRoute(), model)
                                    .inLayer(model.dynamics().top())
                            : Planner.requireKnownTo(new ExactRoute(), model),
                    discount,
                    new Symbols(names()).fresh("s", "z", "w"));
        });
    }

    /** The parameters that have no value yet. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(model.names());
        names.addAll(discount.names());
        return RealParameters.visible(names);
    }

    /**
     * The equation with its irrational constants as decimals. A double root moves by the square root of their rounding,
     * so they have over twice the digits wanted.
     */
    private LundbergEquation rounded(int digits) {
        int length = 2 * Digits.checked(digits) + 2 * RealParameters.DIGITS;
        return RealParameters.standIn(model.names()) || RealParameters.standIn(discount.names())
                ? new LundbergEquation(model.rounded(length), discount.rounded(length))
                : this;
    }

    /** The name of the unknown: s, unless a parameter has that name. */
    public String variable() {
        return polynomial.get().variable();
    }

    /** The polynomial, with common factors cancelled. */
    public RationalFunction polynomial() {
        RationalFunction exact = polynomial.get().polynomial();
        return RealParameters.standIn(exact.names())
                ? RationalFunction.from(RealParameters.revealed(exact.toExpr()))
                : exact;
    }

    /** The equation as a paper prints it. */
    public Formula formula() {
        if (TheoremSteps.applies(model)) {
            return general().equation();
        }
        return RealParameters.revealed(Explanation.equation(polynomial.get().display(), Expr.ZERO));
    }

    /**
     * The monic factor that has the roots of one side, with those roots written out or named.
     *
     * @param side the left or the right
     * @throws InvalidInputException if it is {@code ALL}
     */
    public Formula factor(Definition.Side side) {
        if (side == Definition.Side.ALL) {
            throw new InvalidInputException("a factor is that of the left or of the right roots");
        }
        return Hypotheses.of(
                TheoremSteps.applies(model) ? general().factor(side) : rationalFactor(side),
                List.of(model),
                Stream.concat(model.conditions().stream(), discount.conditions().stream())
                        .toList());
    }

    private Formula rationalFactor(Definition.Side side) {
        Expr s = Expr.name(variable());
        Symbols symbols = new Symbols(
                Stream.concat(names().stream(), Stream.of(variable())).toList());
        RootSet roots = RootSides.of(polynomial.get(), side, symbols);
        return RealParameters.revealed(Formula.of(roots.polynomial())
                .provided(discount.isNone() ? model.netProfit() : List.of())
                .where(roots.definitions())
                .labelled(Expr.function(side == Definition.Side.LEFT ? "chi_L" : "chi_R", s)));
    }

    /** The distinct roots to the accuracy of a double, by falling real part. */
    public List<Root> roots() {
        return roots(Digits.DOUBLE);
    }

    /**
     * The distinct roots, by falling real part.
     *
     * @param digits of each root's modulus, from 1 to 1,000
     * @throws InvalidInputException if the digits are outside that range, or a name has no value
     */
    public List<Root> roots(int digits) {
        if (!names().isEmpty()) {
            throw new InvalidInputException("the roots as numbers need values for " + String.join(", ", names()));
        }
        return rounded(digits).certifiedRoots(digits);
    }

    private List<Root> certifiedRoots(int digits) {
        int bits = Digits.toBits(Digits.checked(digits)) + 64;
        List<Root> roots = new ArrayList<>();
        for (CertifiedRoots.Root root :
                CertifiedRoots.of(Polynomial.from(polynomial(), variable())).withSides(bits)) {
            Ball disc = root.disc();
            Estimate real = Rounding.estimate(disc, digits, Method.EXACT);
            Estimate imaginary = Rounding.estimate(disc.isReal() ? Ball.ZERO : disc.imaginary(), digits, Method.EXACT);
            for (Definition.Side side : List.of(Definition.Side.RIGHT, Definition.Side.LEFT)) {
                if (disc.isZero()
                        ? polynomial.get().hasZeroOn(side)
                        : (disc.sign() < 0) == (side == Definition.Side.LEFT)) {
                    roots.add(new Root(real, imaginary, disc.isZero() ? 1 : root.multiplicity(), side));
                }
            }
        }
        return roots;
    }

    /**
     * R, where −R is the left root nearest 0. A quantity without arguments.
     *
     * @throws dev.lundberg.core.UnsupportedQuestionException if δ = 0 and the loading is not positive
     */
    public Quantity adjustmentCoefficient() {
        return new Quantity(new AdjustmentCoefficient(model, discount, AdjustmentCoefficient.Kind.COEFFICIENT));
    }

    /** The equation between the names that holds where two roots coincide. */
    public Formula collisionCondition() {
        return RealParameters.revealed(
                Explanation.equation(Collisions.discriminant(polynomial.get()).toExpr(), Expr.ZERO));
    }

    /**
     * The values of the one name left, rising, at which the model is valid and roots coincide.
     *
     * @param digits from 1 to 1,000
     * @throws InvalidInputException if the digits are outside that range, or there is not exactly one name
     */
    public List<Collision> collisions(int digits) {
        if (names().size() != 1) {
            throw new InvalidInputException(
                    "collisions are found in exactly one name, but the equation has " + names());
        }
        LundbergEquation equation = rounded(digits);
        if (RealParameters.standIn(equation.model.names()) || RealParameters.standIn(equation.discount.names())) {
            throw new UnsupportedQuestionException(
                    "collisions are found only in a name that the model depends on rationally");
        }
        return Collisions.of(
                        equation.polynomial.get(),
                        names().iterator().next(),
                        Digits.toBits(Digits.checked(digits)) + 64)
                .stream()
                .map(meeting -> {
                    Ball root = meeting.root();
                    Ball imaginary = root.imaginary().containsZero() ? Ball.ZERO : root.imaginary();
                    Definition.Side side = root.sign() == 0
                            ? Definition.Side.ALL
                            : root.sign() < 0 ? Definition.Side.LEFT : Definition.Side.RIGHT;
                    Function<Ball, Estimate> round = ball -> Rounding.estimate(ball, digits, Method.EXACT);
                    return new Collision(
                            round.apply(meeting.value()),
                            new Root(round.apply(root), round.apply(imaginary), meeting.multiplicity(), side));
                })
                .toList();
    }

    /** The steps from the laws to the equation. */
    public Derivation explain() {
        return Derivation.of(
                TheoremSteps.applies(model)
                        ? general()::state
                        : steps -> LundbergSteps.equation(polynomial.get(), steps));
    }

    private TheoremSteps general() {
        return new TheoremSteps(
                ExpectedPenalty.of(Planner.requireKnownTo(new TheoremRoute(), model), discount, Expr.ONE));
    }
}
