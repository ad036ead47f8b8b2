package dev.lundberg.internal.route.matrix;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.TaylorCoefficients;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Splits a quantity by the number of claims, as the coefficients of its generating function in r. The first ones come
 * from power series, which keep every small one accurate; far ones from the function's values on a circle.
 */
public final class ByClaims {
    static final int MAX_CLAIMS = 16_000;

    private static final int BY_SERIES = 64;

    /** A quantity as a function of its arguments, under any weighting of the paths. */
    @FunctionalInterface
    public interface Weighted {
        Function<List<Rational>, Matrix> under(Weighting weighting);
    }

    private final Discount discount;
    private final Weighted quantity;
    private final Memo<Map.Entry<Arithmetic, Integer>, Function<List<Rational>, Matrix>> series;
    private final Memo<Key, List<Ball>> coefficients = Memo.of(16, this::compute);

    private record Key(Arithmetic numbers, List<Rational> at, int count) {}

    ByClaims(Discount discount, Weighted quantity) {
        this.discount = discount;
        this.quantity = quantity;
        series = Memo.of(
                8, key -> quantity.under(Weighting.of(discount, key.getKey()).byClaims(key.getValue() - 1)));
    }

    /** The part of a quantity from ruin at the n-th claim, where n is its second argument. */
    public static MatrixRoute.Value ofCount(Discount discount, Weighted quantity) {
        ByClaims byClaims = new ByClaims(discount, quantity);
        return (numbers, at) -> {
            int n = whole(at.get(1));
            // One series serves every n.
            List<Rational> others = new ArrayList<>(at);
            others.set(1, Rational.ZERO);
            return byClaims.upTo(n, numbers, others).get(n);
        };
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
            Matrix all = series.apply(Map.entry(key.numbers, key.count)).apply(key.at);
            return IntStream.range(0, key.count)
                    .mapToObj(n -> SeriesMatrix.coefficient(all, n).scalar())
                    .toList();
        }
        Ball delta = BallEvaluation.constant(discount.delta().toExpr(), key.numbers.bits() + 16);
        return TaylorCoefficients.of(
                r -> quantity.under(Weighting.complex(key.numbers, delta, r))
                        .apply(key.at)
                        .scalar(),
                key.count,
                key.numbers.bits());
    }
}
