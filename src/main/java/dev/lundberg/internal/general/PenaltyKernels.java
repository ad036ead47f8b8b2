package dev.lundberg.internal.general;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.formula.PenaltyTerm;
import dev.lundberg.internal.model.Model;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The mean of a sum of penalty terms where one side of the model is not rational, at any resolution. Thread-safe. */
public final class PenaltyKernels {
    private static final int FORMULA_DIGITS = 10;

    private final Model model;
    private final Lift lift;
    private final List<PenaltyTerm> terms;
    private final Memo<Resolution, RationalWaits> engines;
    private final Memo<Resolution, List<RationalWaits.Solution>> solutions;
    private final Memo<Resolution, List<RationalClaims>> descents;

    public PenaltyKernels(Model model, Lift lift, List<PenaltyTerm> terms) {
        this.model = model;
        this.lift = lift;
        this.terms = terms;
        int power = terms.stream()
                .mapToInt(term -> term.x().power() + term.y().power() + term.v().power())
                .max()
                .orElse(0);
        engines = Memo.of(3, resolution -> new RationalWaits(model, lift, resolution, power));
        solutions = Memo.of(
                3,
                resolution -> terms.stream().map(engines.apply(resolution)::of).toList());
        descents = Memo.of(
                3,
                resolution -> terms.stream()
                        .map(term -> new RationalClaims(model, lift, resolution, term))
                        .toList());
    }

    /** Whether one of the two engines takes these terms. */
    public static boolean applies(Model model, List<PenaltyTerm> terms) {
        return model.hasRationalWaits()
                || (model.hasRationalClaims()
                        && model.start().freshState().isPresent()
                        && terms.stream()
                                .allMatch(term -> term.z().isNone() && term.v().isNone()));
    }

    public RationalWaits engine(Resolution resolution) {
        return engines.apply(resolution);
    }

    public RationalClaims descent(Resolution resolution) {
        return descents.apply(resolution).get(0);
    }

    private double coefficient(int i) {
        return BallEvaluation.constant(terms.get(i).coefficient().toExpr(), 128).doubleValue();
    }

    /** The components of the lift. */
    public double[] components(Resolution resolution, Rational u) {
        double[] sum = new double[lift.size()];
        for (int i = 0; i < terms.size(); i++) {
            double[] part = model.hasRationalWaits()
                    ? solutions.apply(resolution).get(i).at(u.doubleValue())
                    : descents.apply(resolution).get(i).at(u);
            double weight = coefficient(i);
            Arrays.setAll(sum, c -> sum[c] + weight * part[c]);
        }
        return sum;
    }

    public double at(Resolution resolution, Rational u) {
        return lift.moment(components(resolution, u));
    }

    /** The sum of what a function makes of each term's solution. */
    public double sum(Resolution resolution, ToDoubleFunction<RationalWaits.Solution> value) {
        return IntStream.range(0, terms.size())
                .mapToDouble(i -> coefficient(i)
                        * value.applyAsDouble(solutions.apply(resolution).get(i)))
                .sum();
    }

    /** For rational claims: the sum of exponentials in roots that were found numerically, to 10 digits. */
    public Formula formula(String u) {
        Resolutions.estimate(model, FORMULA_DIGITS, resolution -> at(resolution, Rational.from(model.claimScale())));
        Resolution fine = Resolutions.of(model).get(1);
        RationalFunction transform = IntStream.range(0, terms.size())
                .mapToObj(i -> descents.apply(fine)
                        .get(i)
                        .transform(Delayed.S)
                        .times(RationalFunction.of(Rational.from(coefficient(i)))))
                .reduce(RationalFunction.ZERO, RationalFunction::plus);
        return Formula.of(
                Formulas.decimalForm(Laplace.invert(Formula.of(transform.toExpr()), Delayed.S, u), u, FORMULA_DIGITS)
                        .orElseThrow(() -> new AccuracyException("the roots could not be told apart")));
    }
}
