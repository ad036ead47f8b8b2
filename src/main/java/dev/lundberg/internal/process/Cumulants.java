package dev.lundberg.internal.process;

import dev.lundberg.internal.law.Distribution;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The cumulants of the surplus per unit of time, in the long run. They are the Taylor coefficients of the q(s) that
 * solves det(I − G) = 0, where G_ij = Σ p E[e^{(cs + σ²s²/2 − q)W}] E[e^{sJ}] over the steps from i to j, with the wait
 * W and the jump J. For Poisson arrivals q is the Laplace exponent.
 */
public final class Cumulants {
    private static final String S = "cumulant__s";

    private Cumulants() {}

    /** The cumulants of the orders from 1 on, below all thresholds, from the moments of the laws. */
    public static List<RationalFunction> of(
            RiskProcess process, int count, BiFunction<Distribution, Integer, RationalFunction> moment) {
        List<RationalFunction> coefficients = new ArrayList<>(List.of(RationalFunction.ZERO));
        for (int order = 1; order <= count; order++) {
            // The newest coefficient of q enters the same one of the determinant linearly.
            coefficients.add(RationalFunction.ONE);
            RationalFunction atOne = determinant(process, new Polynomial(coefficients), order, moment);
            coefficients.set(order, RationalFunction.ZERO);
            RationalFunction atZero = determinant(process, new Polynomial(coefficients), order, moment);
            coefficients.set(order, atZero.divide(atZero.minus(atOne)));
        }
        return IntStream.rangeClosed(1, count)
                .mapToObj(k -> coefficients.get(k).times(RationalFunction.of(Combinatorics.factorial(k))))
                .toList();
    }

    private static RationalFunction determinant(
            RiskProcess process, Polynomial q, int order, BiFunction<Distribution, Integer, RationalFunction> moment) {
        Dynamics dynamics = process.dynamics();
        BiFunction<Distribution, Polynomial, Polynomial> transform = (law, argument) -> {
            Polynomial sum = Polynomial.ONE;
            Polynomial power = Polynomial.ONE;
            for (int k = 1; k <= order; k++) {
                power = power.times(argument, order + 1);
                sum = sum.plus(
                        power.times(moment.apply(law, k).divide(RationalFunction.of(Combinatorics.factorial(k)))));
            }
            return sum;
        };
        ExactMatrix kernel = StateChain.byStates(process.steps(), step -> {
            Polynomial motion = Polynomial.of(
                    RationalFunction.ZERO,
                    dynamics.drift(step, 0),
                    dynamics.variance(step).divide(RationalFunction.of(2)));
            Polynomial jump = step.jump()
                    .map(law -> transform.apply(
                            law,
                            Polynomial.of(
                                    RationalFunction.ZERO,
                                    RationalFunction.of(step.claim().isPresent() ? -1 : 1))))
                    .orElse(Polynomial.ONE);
            return transform
                    .apply(step.waiting(), motion.minus(q))
                    .times(jump, order + 1)
                    .in(S);
        });
        return Polynomial.from(
                        ExactMatrix.identity(process.states()).minus(kernel).determinant(), S)
                .get(order);
    }
}
