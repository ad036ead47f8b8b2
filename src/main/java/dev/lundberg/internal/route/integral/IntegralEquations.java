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

/** The mean of a sum of penalty terms where one side of the model is not rational, at any resolution. Thread-safe. */
public final class IntegralEquations {
    private static final int FORMULA_DIGITS = 10;

    private final RiskProcess model;
    private final DiscountAlgebra lift;
    private final List<PenaltyTerm> terms;
    private final Lazy<Integer> formulaDigits = Lazy.of(this::findFormulaDigits);
    private final Memo<Resolution, RationalWaitsSolver> waits;
    private final Memo<Resolution, RationalClaimsSolver> claims;
    private final Memo<Resolution, List<RationalWaitsSolver.Solution>> solutions;
    private final Memo<Resolution, List<MatrixExponentialSum>> modes;
    private final Memo<Resolution, OccupationDensity.Ladder> ladders;
    private final Memo<Map.Entry<Resolution, Double>, OccupationDensity> occupations;

    public IntegralEquations(RiskProcess model, DiscountAlgebra lift, List<PenaltyTerm> terms) {
        this.model = model;
        this.lift = lift;
        this.terms = terms;
        int power = terms.stream()
                .mapToInt(term -> term.x().power() + term.y().power() + term.v().power())
                .max()
                .orElse(0);
        waits = Memo.of(6, resolution -> new RationalWaitsSolver(model, lift, resolution, power));
        claims = Memo.of(6, resolution -> new RationalClaimsSolver(model, lift, resolution));
        solutions = Memo.of(
                6, resolution -> terms.stream().map(waits.apply(resolution)::of).toList());
        modes = Memo.of(
                6,
                resolution -> terms.stream().map(claims.apply(resolution)::of).toList());
        ladders = Memo.of(6, resolution -> new OccupationDensity.Ladder(claims.apply(resolution)));
        occupations = Memo.of(24, key -> ladders.apply(key.getKey()).from(key.getValue()));
    }

    /** Whether one side of the model is rational, and its start can be had. */
    public static boolean applies(RiskProcess model) {
        return model.hasRationalWaits() || RationalClaimsSolver.applies(model);
    }

    /** Whether the law of the surplus before ruin can be had too, and so the mean of any penalty in x and y. */
    public static boolean knowsSurplus(RiskProcess model) {
        return model.hasRationalWaits() || OccupationDensity.applies(model);
    }

    public RationalWaitsSolver withRationalWaits(Resolution resolution) {
        return waits.apply(resolution);
    }

    public RationalClaimsSolver withRationalClaims(Resolution resolution) {
        return claims.apply(resolution);
    }

    public OccupationDensity occupation(Resolution resolution, Rational u) {
        return occupations.apply(Map.entry(resolution, u.doubleValue()));
    }

    /** u ↦ the mean of a function ω of the surplus that the ruinous claim meets, by the step of that claim. */
    public Function<Rational, Sample> ofClaims(Resolution resolution, Function<Step, Piecewise> omega) {
        return ofClaims(resolution, omega, Optional.empty());
    }

    /** The same with the values of ω at the very levels that an atom of the first wait leads to. */
    public Function<Rational, Sample> ofClaims(
            Resolution resolution,
            Function<Step, Piecewise> omega,
            Optional<ToDoubleBiFunction<Step, Double>> atAtoms) {
        Memo<Step, Piecewise> byStep = Memo.of(model.steps().size(), omega);
        if (!model.hasRationalWaits()) {
            return u -> occupation(resolution, u).mean(byStep, atAtoms).times(Sample.of(lift.moment(new double[] {1})));
        }
        RationalWaitsSolver.Solution solution = waits.apply(resolution).ofClaims(byStep);
        return u -> Sample.of(lift.moment(solution.at(u.doubleValue())));
    }

    private double coefficient(int i) {
        return BallEvaluation.doubleValue(terms.get(i).coefficient());
    }

    /** The components of the lift for one term, without its coefficient. */
    public double[] ofTerm(Resolution resolution, int index, Rational u) {
        return model.hasRationalWaits()
                ? solutions.apply(resolution).get(index).at(u.doubleValue())
                : modes.apply(resolution).get(index).at(u);
    }

    public Sample at(Resolution resolution, Rational u) {
        return sum(i -> lift.moment(ofTerm(resolution, i, u)));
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

    /**
     * For rational claims: the sum of exponentials in roots that were found numerically, to 10 digits or as many as
     * hold.
     */
    public Formula formula(String u) {
        return formula(
                u,
                fine -> IntStream.range(0, terms.size())
                        .mapToObj(i -> modes.apply(fine)
                                .get(i)
                                .transform(Delayed.S)
                                .times(RationalFunction.of(Rational.from(coefficient(i)))))
                        .reduce(RationalFunction.ZERO, RationalFunction::plus));
    }

    /** The same for a function of the deficit with these means by claim phase. */
    public Formula formula(String u, double[] byPhase) {
        return formula(u, fine -> claims.apply(fine).ofDeficit(byPhase).transform(Delayed.S));
    }

    private Formula formula(String u, Function<Resolution, RationalFunction> transform) {
        int digits = formulaDigits.get();
        Formula exact = Laplace.invert(
                Formula.of(transform.apply(Resolutions.of(model).get(1)).toExpr()), Delayed.S, u);
        return Formula.of(Formulas.decimalForm(exact, u, digits)
                .orElseThrow(() -> new AccuracyException("the roots could not be told apart")));
    }

    /**
     * The digits that hold near 0, and where the slowest term has fallen by about e, which shows the error of its rate.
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
