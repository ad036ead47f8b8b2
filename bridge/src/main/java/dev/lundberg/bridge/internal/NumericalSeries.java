package dev.lundberg.bridge.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.BallSeries;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An endless sum in balls. Terms that soon fall geometrically are added up. Of others the tail is split into
 * {@link Waves}, which Euler's summation takes, and their mean, which is its integral with Gregory's correction.
 *
 * @param outer gives all names but the index n their values
 */
record NumericalSeries(BallEvaluation outer, Expr body, String n, int precision) {
    /** So many terms are tried before the tail is treated as a function. */
    private static final int FEW_TERMS = 600;

    private static final int MAX_TERMS = 200_000;

    /** An index further from the first than this is not held in an int. */
    private static final double FURTHEST = 1e9;

    /** The sum from an index on, without some of its terms. */
    Ball from(int first, List<Integer> skipped) {
        Map<Integer, Ball> known = new HashMap<>();
        IntFunction<Ball> fresh = k -> skipped.contains(first + k) ? Ball.ZERO : at(body, (long) first + k);
        IntFunction<Ball> term = k -> k < FEW_TERMS ? known.computeIfAbsent(k, fresh::apply) : fresh.apply(k);
        List<Shape> shapes = Shape.of(body, n).stream()
                .filter(shape -> shape.phases().isEmpty())
                .toList();
        List<Landmarks.Landmark> landmarks = Landmarks.of(shapes, outer, n, first, Double.POSITIVE_INFINITY, precision);
        List<Integer> marks = landmarks.stream()
                .map(landmark -> Math.floor(landmark.point().doubleValue()) - first)
                .flatMap(k -> Stream.of(k - 1, k, k + 1, k + 2))
                .filter(k -> k > 0 && k < FURTHEST)
                .map(Double::intValue)
                .toList();
        boolean beyond = landmarks.stream()
                .filter(landmark -> landmark.point().doubleValue() - first >= FURTHEST)
                .anyMatch(landmark -> counts(landmark.point()));
        // A sum is its integral only where its terms change slowly.
        double rough = DoubleStream.concat(
                        skipped.stream().mapToDouble(Integer::doubleValue),
                        landmarks.stream()
                                .filter(landmark -> landmark.width() < bits() / 4.0)
                                .mapToDouble(landmark -> landmark.point().doubleValue()))
                .reduce(first, Math::max);
        Function<Integer, Optional<Ball>> added =
                most -> beyond ? Optional.empty() : BallSeries.geometric(term, marks, most, bits());
        return added.apply(FEW_TERMS)
                .or(() -> fallsFast(term) ? added.apply(10 * FEW_TERMS) : Optional.empty())
                .or(() -> withTail(term, first, rough - first + Math.max(FEW_TERMS, 4 * bits())))
                .or(() -> added.apply(MAX_TERMS))
                .orElseThrow(() -> new AccuracyException("a series does not settle within the limit of " + MAX_TERMS
                        + " terms; it diverges, or its terms fall too slowly"));
    }

    /** Terms that fall this fast are sooner added up than their tail is integrated. */
    private boolean fallsFast(IntFunction<Ball> term) {
        return term.apply(3 * FEW_TERMS).log2Upper() < term.apply(2 * FEW_TERMS).log2Modulus() - bits() / 8.0;
    }

    /** Whether the terms just after a point that no sum of terms reaches may count. */
    private boolean counts(Ball point) {
        try {
            Rational index =
                    Rational.of(point.toRational().floor(), BigInteger.ONE).plus(Rational.ONE);
            return outer.with(n, index).of(body).log2Upper() > -1e6;
        } catch (PrecisionLoss vast) {
            return true;
        }
    }

    private int bits() {
        return BallOperators.bitsAt(precision);
    }

    private Ball at(Expr expr, long index) {
        return outer.with(n, Rational.of(index)).of(expr);
    }

    /** Whether a part has a value only at whole numbers, as a sum up to n has. */
    private boolean isDiscrete(Expr node) {
        return node.names().contains(n)
                && (node instanceof Expr.Over || node instanceof Expr.Applied || node instanceof Expr.Member);
    }

    private Optional<Ball> withTail(IntFunction<Ball> term, int first, double head) {
        if (head > MAX_TERMS || Trees.anyMatch(body, this::isDiscrete)) {
            return Optional.empty();
        }
        Optional<Waves> read = Waves.of(body, n, outer, precision)
                .filter(waves -> waves.phases().stream()
                        .noneMatch(phase -> phase.derivative(n).names().contains(n)));
        if (read.isEmpty()) {
            return Optional.empty();
        }
        Waves waves = read.get();
        List<Expr> still = waves.phases().stream()
                .filter(phase -> isWholeTurns(waves.frequency(phase, 0)))
                .toList();
        if (!waves.phases().stream().allMatch(phase -> still.contains(phase) || waves.diesAway(phase))) {
            throw new UnsupportedQuestionException("a series diverges: its terms oscillate and do not tend to 0");
        }
        int count = (int) head;
        Ball sum = IntStream.range(0, count).mapToObj(term).reduce(Ball.ZERO, Ball::plus);
        return waves.mean(still)
                .flatMap(mean -> (still.size() == waves.phases().size()
                                ? Optional.of(Ball.ZERO)
                                : BallSeries.oscillating(
                                        k -> term.apply(count + k).minus(at(mean, (long) first + count + k)),
                                        MAX_TERMS,
                                        bits()))
                        .flatMap(swinging ->
                                smooth(mean, (long) first + count, sum).map(swinging::plus))
                        .map(sum::plus));
    }

    private boolean isWholeTurns(Ball frequency) {
        Ball turns = frequency.divide(Elementary.pi(precision).scaleByTwo(1));
        return turns.overlaps(Ball.of(Math.rint(turns.doubleValue())));
    }

    /** The sum of a smooth function from an index on, to the accuracy of the terms before it. */
    private Optional<Ball> smooth(Expr mean, long start, Ball head) {
        Ball integral;
        try {
            integral = new NumericalIntegral(outer, inLogarithms(mean, n), n, precision)
                    .onwards(Ball.of(start).withPrecision(precision));
        } catch (UnsupportedQuestionException | AccuracyException diverges) {
            Interruption.check();
            throw new UnsupportedQuestionException("a series diverges, or its terms fall too slowly", diverges);
        }
        double tolerance = Math.max(head.log2Upper(), integral.log2Upper()) - bits();
        return BallSeries.beyondIntegral(k -> at(mean, start + k), tolerance, precision)
                .map(integral::plus);
    }

    /** A product with its factorials and powers in one exponential, since far out each alone is past all range. */
    static Expr inLogarithms(Expr product, String n) {
        List<Expr> logarithms = new ArrayList<>();
        List<Expr> others = new ArrayList<>();
        for (Expr factor : Simplification.factors(Trees.replaceAll(product, Shape::inFactorials))) {
            Expr base = factor instanceof Expr.Power power ? power.base() : factor;
            Expr exponent = factor instanceof Expr.Power power ? power.exponent() : Expr.ONE;
            if (Trees.isCall(base, Builtin.GAMMA) && base.names().contains(n)) {
                logarithms.add(
                        exponent.times(Builtin.LOG_GAMMA.of(Trees.children(base).get(0))));
            } else if (Trees.isCall(base, Builtin.EXP) && base.names().contains(n)) {
                logarithms.add(exponent.times(Trees.children(base).get(0)));
            } else if (exponent.names().contains(n)) {
                logarithms.add(exponent.times(Builtin.LOG.of(base)));
            } else {
                others.add(factor);
            }
        }
        return Expr.product(others).times(Expr.sum(logarithms).exp());
    }
}
