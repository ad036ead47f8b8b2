package dev.lundberg.internal.route.matrix;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import dev.lundberg.numeric.internal.matrix.Slab;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What follows ruin, as α Ψ e^{Uu} w for a column w by the claim phase in which 0 is crossed (Li 2008). For the
 * recovery w is Ξ 1. For the maximum severity it comes from the strip between −z and 0.
 */
public final class AfterRuinMatrices {
    private AfterRuinMatrices() {}

    static Optional<MatrixRoute.Value> of(ProcessQuestion question) {
        RiskProcess process = question.process();
        int order = question instanceof RecoveryTransform transform ? transform.order() : 0;
        Function<Arithmetic, PhaseSolution> solutions = PhaseSolution.under(process, question.discount(), order);
        if (question instanceof RecoveryTransform transform) {
            Function<Arithmetic, PhaseSolution> plain = PhaseSolution.each(
                    process,
                    numbers -> Weighting.of(
                            Discount.NONE,
                            Weighting.timeSeries(Discount.NONE, numbers, order).numbers()));
            return Optional.of((numbers, at) -> SeriesMatrix.derivative(
                    recovery(transform.time(), solutions.apply(numbers), () -> plain.apply(numbers), at.get(0)),
                    order));
        } else if (question instanceof Annuity) {
            return Optional.of((numbers, at) -> {
                PhaseSolution solution = solutions.apply(numbers);
                Matrix lost = solution.ones().minus(solution.xi().times(solution.waitingOnes()));
                return solution.atRuin(at.get(0), lost)
                        .scale(question.discount()
                                .delta()
                                .asNumber()
                                .orElseThrow()
                                .pow(-1))
                        .scalar();
            });
        }
        return question instanceof LawAtRuin law && law.variable() == AtRuin.SEVERITY
                ? Optional.of((numbers, at) -> severity(solutions.apply(numbers), law.curve(), at.get(0), at.get(1)))
                : Optional.empty();
    }

    /** The transform of a time of recovery, from a solution with the discount and one without. */
    public static Matrix recovery(AtRuin time, PhaseSolution discounted, Supplier<PhaseSolution> plain, Rational u) {
        Matrix back = discounted.xi().times(discounted.waitingOnes());
        if (time != AtRuin.TOTAL_TIME_BELOW) {
            return (time == AtRuin.RECOVERY ? discounted : plain.get()).atRuin(u, back);
        }
        // After each recovery the surplus falls below 0 again, or never does.
        Matrix again = discounted.xi().times(plain.get().psi());
        return plain.get().atRuin(u, again.identity().minus(again).solve(back.minus(again.times(discounted.ones()))));
    }

    /** A curve of the maximum severity. The density comes from the equation in z of the chance of going down by z. */
    public static Ball severity(PhaseSolution solution, Curve curve, Rational u, Rational z) {
        Slab strip = solution.slab(z);
        Matrix down = strip.down().times(solution.ones());
        Matrix values = switch (curve) {
            case CDF -> strip.again().times(solution.waitingOnes());
            case DENSITY ->
                solution.d().plus(strip.again().times(solution.b())).times(down).negate();
            default -> down;
        };
        return solution.atRuin(u, values).scalar();
    }

    /** The density of a deficit z at ruin, from which the surplus recovers before it is lower still. */
    public static Ball severityAtRuin(PhaseSolution solution, Rational u, Rational z) {
        return solution.atRuin(
                        u,
                        solution.throughClaim(
                                z, solution.c().times(solution.slab(z).up().times(solution.waitingOnes()))))
                .scalar();
    }

    /** With P the law of the claim phase at the next ruin from that at this one, w is Σ P^k times the mean deficit. */
    static Ball injections(PhaseSolution solution, Injections question, Rational u) {
        Matrix rest = solution.d().negate().inverse();
        Matrix next = rest.times(solution.c()).times(solution.psi());
        return solution.atRuin(u, injected(question, next, rest.times(solution.ones())))
                .scalar();
    }

    /** Σ P^k m, over as many terms as deficits are made good. */
    public static Matrix injected(Injections question, Matrix next, Matrix mean) {
        if (question.first().isEmpty()) {
            return next.identity().minus(next).solve(mean);
        }
        int count = question.count();
        Matrix sum = mean;
        Matrix power = next;
        for (int bit = Integer.highestOneBit(count) / 2; bit > 0; bit /= 2) {
            sum = sum.plus(power.times(sum));
            power = power.times(power);
            if ((count & bit) != 0) {
                sum = mean.plus(next.times(sum));
                power = next.times(power);
            }
        }
        return sum;
    }
}
