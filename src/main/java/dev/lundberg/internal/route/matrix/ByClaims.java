package dev.lundberg.internal.route.matrix;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.TaylorCoefficients;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Splits a quantity by the number of claims, as the coefficients of its generating function in r. The first ones come
 * from power series, which keep every small one accurate; far ones from the function's values on a circle.
 */
public final class ByClaims {
    static final int MAX_CLAIMS = 16_000;

    private static final int BY_SERIES = 64;

    private final RiskProcess model;
    private final Discount discount;
    private final BiFunction<PhaseSolution, List<Rational>, Matrix> quantity;
    private final Memo<Map.Entry<Arithmetic, Integer>, PhaseSolution> series;
    private final Memo<Key, List<Ball>> coefficients = Memo.of(16, this::compute);

    private record Key(Arithmetic numbers, List<Rational> at, int count) {}

    public ByClaims(RiskProcess model, Discount discount, BiFunction<PhaseSolution, List<Rational>, Matrix> quantity) {
        this.model = model;
        this.discount = discount;
        this.quantity = quantity;
        series = Memo.of(
                8,
                key -> new PhaseSolution(
                        model, Weighting.of(discount, key.getKey()).byClaims(key.getValue() - 1)));
    }

    public static int whole(Rational n) {
        if (n.compareTo(Rational.of(MAX_CLAIMS)) > 0) {
            throw new InvalidInputException("a number of claims is past the limit of " + MAX_CLAIMS);
        }
        return n.floor().intValue();
    }

    /** The coefficients from 0 to n. */
    public List<Ball> upTo(int n, Arithmetic numbers, List<Rational> at) {
        return coefficients
                .apply(new Key(numbers, at, Math.max(8, 2 * Integer.highestOneBit(n))))
                .subList(0, n + 1);
    }

    private List<Ball> compute(Key key) {
        if (key.count <= BY_SERIES) {
            Matrix all = quantity.apply(series.apply(Map.entry(key.numbers, key.count)), key.at);
            return IntStream.range(0, key.count)
                    .mapToObj(n -> SeriesMatrix.coefficient(all, n).scalar())
                    .toList();
        }
        Ball delta = BallEvaluation.constant(discount.delta().toExpr(), key.numbers.bits() + 16);
        return TaylorCoefficients.of(
                r -> quantity.apply(new PhaseSolution(model, Weighting.complex(key.numbers, delta, r)), key.at)
                        .scalar(),
                key.count,
                key.numbers.bits());
    }
}
