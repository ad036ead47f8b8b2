package dev.lundberg.internal.process;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Residues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lundberg's equation as a paper writes it: the rows of I − G(s), each times the denominators of its laws' transforms,
 * with nothing multiplied out. For Erlang waits and exponential claims it is (λ + δ − cs)ⁿ (β + s) − λⁿ β.
 */
public final class LundbergDisplay {

    /** With more states the determinant is longer than the polynomial multiplied out. */
    private static final int MOST_STATES = 3;

    /** A factor of a denominator, as it is written, with its degree in s. */
    public record Factor(Expr base, int degree) {}

    /** A transform at an argument: its numerator, and the monic factors of its denominator with their powers. */
    public record Transform(Expr above, Map<Factor, Integer> below) {
        public Expr denominator() {
            return product(below);
        }

        public int degree() {
            return LundbergDisplay.degree(below);
        }

        Transform times(Transform that) {
            Map<Factor, Integer> both = new LinkedHashMap<>(below);
            that.below.forEach((factor, power) -> both.merge(factor, power, Integer::sum));
            return new Transform(above.times(that.above), both);
        }
    }

    private final RiskProcess model;
    private final Discount discount;
    private final String variable;

    public LundbergDisplay(RiskProcess model, Discount discount, String variable) {
        this.model = model;
        this.discount = discount;
        this.variable = variable;
    }

    /** δ − cs. */
    public Expr waitArgument() {
        return discount.delta().toSum().minus(model.premium().toExpr().times(Expr.name(variable)));
    }

    /** E[e^{−(δ − cs)W}]. */
    public Transform waiting(Step step) {
        Expr s = Expr.name(variable);
        Dynamics dynamics = model.dynamics();
        Transform transform = written(
                RationalLaw.require(step.waiting()).transform(RationalFunction.name(variable)),
                discount.delta()
                        .toSum()
                        .minus(dynamics.drift(step, 0).toExpr().times(s))
                        .minus(dynamics.variance(step).toExpr().times(s.pow(2)).divide(Expr.of(2))));
        int degree = dynamics.diffuses(step) ? 2 : dynamics.drift(step, 0).isZero() ? 0 : 1;
        Map<Factor, Integer> below = new LinkedHashMap<>();
        transform.below.forEach((factor, power) -> below.put(new Factor(factor.base, factor.degree * degree), power));
        return new Transform(transform.above, below);
    }

    /** r E[e^{−sX}] for a claim, E[e^{sX}] for a gain, and else 1. */
    public Transform claim(Step step) {
        if (step.gain().isPresent()) {
            return written(
                    RationalLaw.require(step.gain().get()).transform(RationalFunction.name(variable)),
                    Expr.name(variable).negate());
        }
        RationalFunction transform = step.claim()
                .map(law -> RationalLaw.require(law)
                        .transform(RationalFunction.name(variable))
                        .times(discount.factor()))
                .orElse(RationalFunction.ONE);
        return written(transform, Expr.name(variable));
    }

    /** A function of the variable, at an argument. */
    public Transform written(RationalFunction transform, Expr argument) {
        Map<Factor, Integer> below = new LinkedHashMap<>();
        for (RationalFunction.Factor factor : Residues.factors(transform.denominator(), variable)) {
            Polynomial monic = Polynomial.from(factor.base(), variable).monic();
            below.put(new Factor(rising(monic, argument), monic.degree()), factor.multiplicity());
        }
        RationalFunction leading =
                Polynomial.from(transform.denominator(), variable).leading();
        return new Transform(
                transform.numerator().divide(leading).toExpr(variable).substitute(variable, argument), below);
    }

    /** The least common multiple of some denominators. */
    public static Map<Factor, Integer> common(Stream<Transform> transforms) {
        Map<Factor, Integer> common = new LinkedHashMap<>();
        transforms.forEach(each -> each.below.forEach((factor, power) -> common.merge(factor, power, Math::max)));
        return common;
    }

    /** The transform times a multiple of its denominator. */
    public static Expr cleared(Transform transform, Map<Factor, Integer> common) {
        Map<Factor, Integer> rest = new LinkedHashMap<>(common);
        transform.below.forEach((factor, power) -> rest.merge(factor, -power, Integer::sum));
        return transform.above.times(product(rest));
    }

    public static Expr product(Map<Factor, Integer> factors) {
        return Expr.product(factors.entrySet().stream()
                .map(factor -> factor.getKey().base.pow(factor.getValue()))
                .toList());
    }

    public static int degree(Map<Factor, Integer> factors) {
        return factors.entrySet().stream()
                .mapToInt(factor -> factor.getKey().degree * factor.getValue())
                .sum();
    }

    /** The determinant with its degree, unless there are many states. Factors that cancel in it are still there. */
    public Optional<Factor> determinant() {
        if (model.states() > MOST_STATES) {
            return Optional.empty();
        }
        List<List<Expr>> rows = new ArrayList<>();
        int degree = 0;
        for (int state = 0; state < model.states(); state++) {
            IdentityHashMap<Step, Transform> leaving = new IdentityHashMap<>();
            List<Step> steps = new ArrayList<>();
            for (Step step : model.steps()) {
                if (step.from() == state) {
                    steps.add(step);
                    leaving.put(step, waiting(step).times(claim(step)));
                }
            }
            Map<Factor, Integer> common = common(steps.stream().map(leaving::get));
            List<Expr> row = new ArrayList<>(Collections.nCopies(model.states(), Expr.ZERO));
            row.set(state, product(common));
            for (Step step : steps) {
                Expr term =
                        step.probability().toExpr().times(cleared(Objects.requireNonNull(leaving.get(step)), common));
                row.set(step.to(), row.get(step.to()).minus(term));
            }
            rows.add(row);
            degree += degree(common);
        }
        return Optional.of(new Factor(Determinants.expanded(rows, UnaryOperator.identity()), degree));
    }

    /** A polynomial at an argument, in rising powers. */
    public static Expr rising(Polynomial polynomial, Expr argument) {
        return Expr.sum(IntStream.rangeClosed(0, polynomial.degree())
                .mapToObj(k -> polynomial.get(k).toExpr().times(argument.pow(k)))
                .toList());
    }
}
