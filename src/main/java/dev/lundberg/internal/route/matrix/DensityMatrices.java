package dev.lundberg.internal.route.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The laws of the deficit y and of the surplus x before ruin. Their joint density is N(u, x) B e^{D(x + y)} t, where N
 * is the discounted number of upward crossings of x before ruin, and t the rate at which a claim ends.
 */
public final class DensityMatrices {
    private DensityMatrices() {}

    static Optional<MatrixRoute.Value> of(ProcessQuestion question) {
        Function<Arithmetic, PhaseSolution> solutions = PhaseSolution.under(question.process(), question.discount(), 0);
        if (question instanceof LawAtRuin law && law.variable() == AtRuin.DEFICIT) {
            return Optional.of((numbers, at) -> solutions
                    .apply(numbers)
                    .atRuin(at.get(0), deficitByPhase(solutions.apply(numbers), law.curve(), at.get(1)))
                    .scalar());
        } else if (question instanceof LawAtRuin law && law.variable() == AtRuin.SURPLUS) {
            return Optional.of((numbers, at) -> surplus(solutions.apply(numbers), law.curve(), at.get(0), at.get(1))
                    .scalar());
        } else if (!(question instanceof JointDensity density) || density.has("t")) {
            return Optional.empty();
        } else if (!density.has("n")) {
            return Optional.of((numbers, at) ->
                    joint(density, solutions.apply(numbers), at).scalar());
        } else {
            return Optional.of(ByClaims.ofCount(question.discount(), weighting -> {
                PhaseSolution solution = new PhaseSolution(question.process(), weighting);
                return at -> joint(density, solution, at);
            }));
        }
    }

    /** The curve at y for the rest of a claim, from each claim phase. */
    public static Matrix deficitByPhase(PhaseSolution solution, Curve curve, Rational y) {
        Matrix values = switch (curve) {
            case DENSITY -> solution.exit();
            case CDF, TAIL -> solution.ones();
            case STOP_LOSS -> solution.d().negate().solve(solution.ones());
        };
        Matrix beyond = solution.throughClaim(y, values);
        return curve == Curve.CDF ? values.minus(beyond) : beyond;
    }

    /** Ruin from above x follows an upward crossing of x, or a claim that falls from above x to below 0. */
    private static Matrix surplus(PhaseSolution solution, Curve curve, Rational u, Rational x) {
        Matrix exceeds = solution.throughClaim(x, solution.ones());
        Matrix crossings = solution.crossings(u, x);
        if (curve == Curve.DENSITY) {
            return crossings.times(solution.b().times(exceeds));
        } else if (curve == Curve.STOP_LOSS) {
            MatrixFunction excess = new MatrixFunction(solution.b(), solution.d(), exceeds)
                    .weighted(1, Rational.ZERO)
                    .ahead(solution.rising());
            Matrix crossed = crossings.times(excess.at(Rational.ZERO));
            return u.compareTo(x) > 0
                    ? crossed.plus(solution.alpha()
                            .times(excess.plusBehind(solution.psi(), solution.u(), solution.c())
                                    .at(u.minus(x))))
                    : crossed;
        }
        Matrix tail = crossings.times(solution.psi().times(exceeds));
        tail = u.compareTo(x) > 0 ? tail.plus(solution.atRuin(u.minus(x), exceeds)) : tail;
        return curve == Curve.CDF ? solution.atRuin(u, solution.ones()).minus(tail) : tail;
    }

    private static Matrix joint(JointDensity question, PhaseSolution solution, List<Rational> at) {
        Rational u = at.get(0);
        Optional<Rational> x = question.value("x", at);
        Optional<Rational> v = question.value("v", at);
        Matrix deficit = question.value("y", at)
                .map(y -> solution.throughClaim(y, solution.exit()))
                .orElseGet(solution::ones);
        if (v.isEmpty()) {
            return x.isEmpty()
                    ? solution.atRuin(u, deficit)
                    : solution.crossings(u, x.get()).times(solution.b().times(solution.throughClaim(x.get(), deficit)));
        }
        Matrix last = x.isPresent()
                ? new MatrixExponential(solution.waiting())
                        .times(x.get().minus(v.get()), solution.b().times(solution.throughClaim(x.get(), deficit)))
                : new MatrixFunction(solution.b(), solution.d(), deficit)
                        .ahead(solution.waiting())
                        .at(v.get());
        // A claim ends at v on a way down that follows an upward crossing of v, or on the first way down from above v.
        Matrix ending = solution.c().times(last);
        Matrix later = solution.crossings(u, v.get()).times(solution.psi().times(ending));
        return u.compareTo(v.get()) > 0 ? later.plus(solution.atRuin(u.minus(v.get()), ending)) : later;
    }
}
