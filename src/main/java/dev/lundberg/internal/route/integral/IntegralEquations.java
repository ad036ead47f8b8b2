package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Gerber-Shiu function of a sum of penalty terms, where at most one side of the model is not rational:
 *
 * <pre>
 * φ(u) = E[e^{−δT} r^N Σ_i C_i w_i; T &lt; ∞],
 * </pre>
 *
 * where N counts the claims, and δ and r are those of a {@link DiscountAlgebra}. Rational waits go to
 * {@link RationalWaitsSolver}. Otherwise the claims are rational: the terms go to {@link RationalClaimsPenalty}, and
 * any other penalty to {@link OccupationDensity}.
 *
 * <p>A value belongs to one {@link Resolution} and carries little more than its rounding as its error;
 * {@link Resolutions} gives the rest. The solutions are kept for six resolutions, which are three levels with and
 * without their deep tails. Thread-safe.
 */
public final class IntegralEquations {
    /** The most digits of a formula. {@link Resolutions} gives no relative error below 5e-11. */
    private static final int FORMULA_DIGITS = 10;

    private final RiskProcess model;
    private final DiscountAlgebra algebra;
    private final List<PenaltyTerm> terms;
    private final Lazy<Integer> formulaDigits = Lazy.of(this::findFormulaDigits);
    private final Memo<Resolution, RationalWaitsSolver> waitsSolvers;
    private final Memo<Resolution, RationalClaimsSolver> claimsSolvers;
    private final Memo<Resolution, List<RationalWaitsSolver.Solution>> solutions;
    private final Memo<Resolution, List<MatrixExponentialSum>> exponentialSums;
    private final Memo<Resolution, OccupationDensity.Kernel> occupationKernels;
    private final Memo<Map.Entry<Resolution, Double>, OccupationDensity> occupations;

    public IntegralEquations(RiskProcess model, DiscountAlgebra algebra, List<PenaltyTerm> terms) {
        this.model = model;
        this.algebra = algebra;
        this.terms = terms;
        int power = terms.stream()
                .mapToInt(term -> term.x().power() + term.y().power() + term.v().power())
                .max()
                .orElse(0);
        waitsSolvers = Memo.of(6, resolution -> new RationalWaitsSolver(model, algebra, resolution, power));
        claimsSolvers = Memo.of(6, resolution -> new RationalClaimsSolver(model, algebra, resolution));
        solutions = Memo.of(
                6,
                resolution ->
                        terms.stream().map(waitsSolvers.apply(resolution)::of).toList());
        exponentialSums = Memo.of(
                6,
                resolution -> terms.stream()
                        .map(new RationalClaimsPenalty(claimsSolvers.apply(resolution))::of)
                        .toList());
        occupationKernels = Memo.of(6, resolution -> new OccupationDensity.Kernel(claimsSolvers.apply(resolution)));
        occupations = Memo.of(24, key -> occupationKernels.apply(key.getKey()).from(key.getValue()));
    }

    /** Whether one side of the model is rational, and the law of its first step is known. */
    public static boolean applies(RiskProcess model) {
        return model.hasRationalWaits() || RationalClaimsSolver.applies(model);
    }

    /** Whether the law of the surplus before ruin is known too, and so the mean of any penalty in x and y. */
    public static boolean knowsSurplus(RiskProcess model) {
        return model.hasRationalWaits() || OccupationDensity.applies(model);
    }

    public RationalWaitsSolver withRationalWaits(Resolution resolution) {
        return waitsSolvers.apply(resolution);
    }

    public RationalClaimsSolver withRationalClaims(Resolution resolution) {
        return claimsSolvers.apply(resolution);
    }

    /** The occupation density from the initial surplus u, for rational claims. */
    public OccupationDensity occupation(Resolution resolution, Rational u) {
        return occupations.apply(Map.entry(resolution, u.doubleValue()));
    }

    /** φ for the mean penalty ω(x) of a claim that meets the surplus x, which is given by the step of that claim. */
    public Function<Rational, Sample> ofClaims(Resolution resolution, Function<Step, Piecewise> omega) {
        return ofClaims(resolution, omega, Optional.empty());
    }

    /** φ for such an ω, whose values at the exact levels that an atom of the first wait leads to are given too. */
    public Function<Rational, Sample> ofClaims(
            Resolution resolution,
            Function<Step, Piecewise> omega,
            Optional<ToDoubleBiFunction<Step, Double>> atAtoms) {
        Memo<Step, Piecewise> byStep = Memo.of(model.steps().size(), omega);
        if (!model.hasRationalWaits()) {
            return u ->
                    occupation(resolution, u).mean(byStep, atAtoms).times(Sample.of(algebra.moment(new double[] {1})));
        }
        RationalWaitsSolver.Solution solution = waitsSolvers.apply(resolution).ofClaims(byStep);
        return u -> Sample.of(algebra.moment(solution.at(u.doubleValue())));
    }

    private double coefficient(int i) {
        return BallEvaluation.doubleValue(terms.get(i).coefficient());
    }

    /** The components of one term's φ(u), without its coefficient. */
    public double[] ofTerm(Resolution resolution, int index, Rational u) {
        return model.hasRationalWaits()
                ? solutions.apply(resolution).get(index).at(u.doubleValue())
                : exponentialSums.apply(resolution).get(index).at(u);
    }

    /** φ(u), or the moment that the algebra is a series for. */
    public Sample at(Resolution resolution, Rational u) {
        return sum(i -> algebra.moment(ofTerm(resolution, i, u)));
    }

    /** The sum of what a function makes of each term's solution, for rational waits. */
    public Sample sum(Resolution resolution, ToDoubleFunction<RationalWaitsSolver.Solution> value) {
        return sum(i -> value.applyAsDouble(solutions.apply(resolution).get(i)));
    }

    private Sample sum(IntToDoubleFunction ofTerm) {
        return IntStream.range(0, terms.size())
                .mapToObj(i -> Sample.of(coefficient(i) * ofTerm.applyAsDouble(i)))
                .reduce(Sample.ZERO, Sample::plus);
    }

    /** φ as a sum of exponentials in u, for rational claims. Its numbers have ten digits, or as many as hold. */
    public Formula formula(String u) {
        return formula(
                u,
                fine -> IntStream.range(0, terms.size())
                        .mapToObj(i -> exponentialSums
                                .apply(fine)
                                .get(i)
                                .transform(Delayed.S)
                                .times(RationalFunction.of(Rational.from(coefficient(i)))))
                        .reduce(RationalFunction.ZERO, RationalFunction::plus));
    }

    /** The sum of exponentials for a penalty of the deficit that has these means by claim phase. */
    public Formula formula(String u, double[] byPhase) {
        return formula(u, fine -> claimsSolvers.apply(fine).ofDeficit(byPhase).transform(Delayed.S));
    }

    private Formula formula(String u, Function<Resolution, RationalFunction> transform) {
        int digits = formulaDigits.get();
        Formula exact = Laplace.invert(
                Formula.of(transform.apply(Resolutions.of(model).get(1)).toExpr()), Delayed.S, u);
        return Formula.of(Formulas.decimalForm(exact, u, digits)
                .orElseThrow(() -> new AccuracyException("the roots could not be told apart")));
    }

    /**
     * The digits on which two resolutions agree, less one. They are compared from u = 0 until φ has fallen to a third,
     * where the error of the slowest rate shows. With a positive loading that may take 1e9 claims, as the rate is of
     * the order of the loading. Without one φ need not fall at all, so 300 claims end the search.
     */
    private int findFormulaDigits() {
        List<Resolution> both = Resolutions.of(model);
        double worst = 0;
        double greatest = 0;
        double end = (model.loadingSign() > 0 ? 1e9 : 300) * model.claimScale();
        for (double u = 0; u < end; u = Math.max(3 * u, model.claimScale())) {
            double fine = at(both.get(1), Rational.from(u)).value();
            double gap = Math.abs(fine - at(both.get(0), Rational.from(u)).value());
            greatest = Math.max(greatest, Math.abs(fine));
            // A penalty in z is 0 at u = 0, which says nothing of the digits.
            worst = greatest == 0 ? worst : Math.max(worst, gap / greatest);
            if (Math.abs(fine) < greatest / 3) {
                break;
            }
        }
        int digits = (int) Math.min(FORMULA_DIGITS, -Math.log10(10 * worst));
        if (digits < 3) {
            throw new AccuracyException("the roots are not known to three digits; the loading may be too near 0");
        }
        return digits;
    }
}
