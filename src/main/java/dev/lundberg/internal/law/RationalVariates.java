package dev.lundberg.internal.law;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.ExponentialSum;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Gamma;

/**
 * Samples a rational law: by running its Markov chain if it has one, and else by rejection from the sizes of its terms.
 */
public final class RationalVariates {
    private RationalVariates() {}

    /** Nothing if the tilt leaves no law. */
    static Optional<Variates> of(RationalLaw law, double tilt) {
        ExactMatrix start = law.representation().start();
        boolean chain = law.hasTruePhases() && start.stream().allMatch(p -> number(p) >= 0);
        return chain ? fromChain(law, start, tilt) : byRejection(law, tilt);
    }

    /** The time left from one phase of the law's chain. */
    public static Variates fromPhase(RationalLaw law, int phase) {
        return fromChain(law, ExactMatrix.unit(1, law.phases(), phase), 0).orElseThrow();
    }

    private static double number(RationalFunction value) {
        return value.asNumber().orElseThrow().doubleValue();
    }

    /** With h the mean of e^{θX} from each phase, the tilted chain is the old one with its moves weighted by h. */
    private static Optional<Variates> fromChain(RationalLaw law, ExactMatrix start, double tilt) {
        int size = law.phases();
        ExactMatrix exit = law.representation().exit();
        RealMatrix rates = MatrixUtils.createRealMatrix(size, size);
        double[] leaving = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rates.setEntry(i, j, -number(law.representation().generator().get(i, j)) - (i == j ? tilt : 0));
            }
            leaving[i] = number(exit.get(i, 0));
        }
        var solver = new LUDecomposition(rates, Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return Optional.empty();
        }
        RealVector h = solver.solve(MatrixUtils.createRealVector(leaving));
        if (IntStream.range(0, size)
                .anyMatch(i -> !(h.getEntry(i) > 0 && rates.getEntry(i, i) > 0 && h.getEntry(i) < 1e300))) {
            return Optional.empty();
        }
        Choice first = new Choice(IntStream.range(0, size)
                .mapToDouble(i -> number(start.get(0, i)) * h.getEntry(i))
                .toArray());
        Choice[] moves = new Choice[size];
        Arrays.setAll(
                moves,
                i -> new Choice(IntStream.rangeClosed(0, size)
                        .mapToDouble(j -> j == size ? leaving[i] : j == i ? 0 : -rates.getEntry(i, j) * h.getEntry(j))
                        .toArray()));
        double[] stays = IntStream.range(0, size)
                .mapToDouble(i -> 1 / rates.getEntry(i, i))
                .toArray();
        return Optional.of(variates(first.total(), random -> {
            double time = 0;
            for (int phase = first.next(random); phase < size; phase = moves[phase].next(random)) {
                time += random.nextExponential() * stays[phase];
            }
            return time;
        }));
    }

    /** Each term c x^k e^{rx} is at most |c| x^k e^{x Re r}, which is a multiple of a gamma density. */
    private static Optional<Variates> byRejection(RationalLaw law, double tilt) {
        Formula formula = law.density("x");
        List<double[]> terms = new ArrayList<>();
        for (ExponentialSum.Term term : DensitySign.read(formula).terms()) {
            for (int k = 0; k < term.coefficients().size(); k++) {
                terms.add(new double[] {
                    Math.pow(2, term.coefficients().get(k).log2Modulus()),
                    k,
                    -term.rate().doubleValue()
                });
            }
        }
        if (terms.stream().anyMatch(term -> term[2] <= tilt)) {
            return Optional.empty();
        }
        double[][] all = terms.toArray(double[][]::new);
        Choice choice = new Choice(Arrays.stream(all)
                .mapToDouble(t -> t[0] * Gamma.gamma(t[1] + 1) / Math.pow(t[2] - tilt, t[1] + 1))
                .toArray());
        double mass = number(law.transform(RationalFunction.of(Rational.from(-tilt))));
        if (tilt == 0 && choice.total() > 1000) {
            throw new UnsupportedQuestionException("the terms of " + law.text() + " cancel too much to sample it");
        }
        Lazy<Evaluator> density = Lazy.of(() -> Formulas.compile(formula, "x"));
        return Optional.of(variates(mass, random -> {
            while (true) {
                double[] term = all[choice.next(random)];
                double x = 0;
                for (int k = 0; k <= term[1]; k++) {
                    x += random.nextExponential() / (term[2] - tilt);
                }
                double envelope = 0;
                for (double[] other : all) {
                    envelope += other[0] * Math.pow(x, other[1]) * Math.exp(-other[2] * x);
                }
                if (random.nextDouble() * envelope <= density.get().applyAsDouble(x)) {
                    return x;
                }
            }
        }));
    }

    static Variates variates(double mass, ToDoubleFunction<SplittableRandom> draw) {
        return new Variates() {
            @Override
            public double mass() {
                return mass;
            }

            @Override
            public double next(SplittableRandom random) {
                return draw.applyAsDouble(random);
            }
        };
    }
}
