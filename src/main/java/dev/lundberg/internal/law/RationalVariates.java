package dev.lundberg.internal.law;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Samples a rational law: by running its Markov chain, or another chain with the same transform, and else by inverting
 * its tail.
 */
public final class RationalVariates {
    private RationalVariates() {}

    /** Nothing if the tilt leaves no law. */
    static Optional<Variates> of(RationalLaw law, double tilt) {
        if (law.representation().isChain()) {
            return fromChain(law.representation(), tilt);
        }
        Optional<RationalLaw.Representation> chain = law.inLine().filter(RationalLaw.Representation::isChain);
        return chain.isPresent() ? fromChain(chain.get(), tilt) : byInversion(law, tilt);
    }

    /** The time left from one phase of the law's chain. */
    public static Variates fromPhase(RationalLaw law, int phase) {
        return fromChain(
                        new RationalLaw.Representation(
                                ExactMatrix.unit(1, law.phases(), phase),
                                law.representation().generator()),
                        0)
                .orElseThrow();
    }

    private static double number(RationalFunction value) {
        return value.asNumber().orElseThrow().doubleValue();
    }

    /** With h the mean of e^{θX} from each phase, the tilted chain is the old one with its moves weighted by h. */
    private static Optional<Variates> fromChain(RationalLaw.Representation chain, double tilt) {
        ExactMatrix start = chain.start();
        int size = start.columns();
        ExactMatrix exit = chain.exit();
        RealMatrix rates = MatrixUtils.createRealMatrix(size, size);
        double[] leaving = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rates.setEntry(i, j, -number(chain.generator().get(i, j)) - (i == j ? tilt : 0));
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
        return Optional.of(Variates.of(first.total(), random -> {
            double time = 0;
            for (int phase = first.next(random); phase < size; phase = moves[phase].next(random)) {
                time += random.nextExponential() * stays[phase];
            }
            return time;
        }));
    }

    /** The tilted law is rational too, with the transform p̂(s − θ)/p̂(−θ). It is made only if a value is drawn. */
    private static Optional<Variates> byInversion(RationalLaw law, double tilt) {
        if (tilt >= law.numeric().decay()) {
            return Optional.empty();
        }
        RationalFunction shift = RationalFunction.of(Rational.from(-tilt));
        double mass = number(law.transform(shift));
        Lazy<ToDoubleFunction<SplittableRandom>> sampler = Lazy.of(() -> {
            NumericLaw tilted = tilt == 0
                    ? law.numeric()
                    : TransformLaw.unchecked(law.transform(RationalFunction.name(RationalLaw.VARIABLE)
                                            .plus(shift))
                                    .divide(law.transform(shift)))
                            .numeric();
            return InverseTail.of(tilted.smoothTail(), tilted.breaks(), tilted.scale());
        });
        return mass > 0 && Double.isFinite(mass)
                ? Optional.of(Variates.of(mass, random -> sampler.get().applyAsDouble(random)))
                : Optional.empty();
    }
}
