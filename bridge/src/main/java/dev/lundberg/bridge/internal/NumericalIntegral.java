package dev.lundberg.bridge.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.BallLimits;
import dev.lundberg.numeric.internal.BallSeries;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An integral in balls. The interval is cut at the integrand's {@link Landmarks}, so that the double exponential rule
 * meets only smooth pieces, and has its nodes closest where the integrand changes fastest.
 *
 * @param outer gives all names but the variable x their values
 */
record NumericalIntegral(BallEvaluation outer, Expr body, String x, int precision) {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    /** An integrand with endlessly many pieces must be negligible after so many periods. */
    private static final int MOST_PERIODS = 400;

    /** The integral of another integrand. */
    NumericalIntegral of(Expr other) {
        return new NumericalIntegral(outer, other, x, precision);
    }

    private Ball at(Ball point) {
        return outer.with(x, point).of(body);
    }

    private int bits() {
        return BallOperators.bitsAt(precision);
    }

    /** The integral between two ends, each of which may be infinite. */
    Ball between(Expr from, Expr to) {
        boolean below = from.equals(INFINITY.negate());
        boolean above = to.equals(INFINITY);
        if (from.equals(to)) {
            return Ball.ZERO;
        } else if (from.equals(INFINITY)
                || to.equals(INFINITY.negate())
                || (!below && !above && outer.of(to.minus(from)).sign() < 0)) {
            return between(to, from).negate();
        } else if (Trees.anyMatch(body, this::isImpulse)) {
            return withImpulses(from, to);
        } else if (!below) {
            return above ? onwards(outer.of(from)) : over(outer.of(from), outer.of(to));
        }
        NumericalIntegral mirrored = of(body.substitute(x, Expr.name(x).negate()));
        return above
                ? mirrored.onwards(Ball.ZERO).plus(onwards(Ball.ZERO))
                : mirrored.onwards(outer.of(to).negate());
    }

    private List<Ball> cuts(List<Shape> shapes, double from, double to) {
        return Landmarks.of(shapes, outer, x, from, to, precision).stream()
                .map(Landmarks.Landmark::point)
                .toList();
    }

    /** The integral over a finite interval. */
    Ball over(Ball from, Ball to) {
        Ball sum = Ball.ZERO;
        Ball last = from;
        for (Ball cut : cuts(Shape.of(body, x), from.doubleValue(), to.doubleValue())) {
            if (cut.minus(last).sign() > 0 && to.minus(cut).sign() > 0) {
                sum = sum.plus(BallLimits.integral(this::at, last, cut, bits(), precision));
                last = cut;
            }
        }
        return sum.plus(BallLimits.integral(this::at, last, to, bits(), precision));
    }

    /** The integral from a point to infinity. */
    Ball onwards(Ball from) {
        if (body.equals(Expr.ZERO)) {
            return Ball.ZERO;
        }
        Map<Boolean, List<Shape>> isPeriodic = Shape.of(body, x).stream()
                .collect(Collectors.partitioningBy(shape -> period(shape).isPresent()));
        Ball last =
                cuts(isPeriodic.getOrDefault(false, List.of()), from.doubleValue(), Double.POSITIVE_INFINITY).stream()
                        .filter(cut -> cut.minus(from).sign() > 0)
                        .reduce(from, (earlier, later) -> later);
        Ball head = last.overlaps(from) ? Ball.ZERO : over(from, last);
        return head.plus(byPeriods(isPeriodic.getOrDefault(true, List.of()), last)
                .or(() -> OscillatingTail.of(this).flatMap(tail -> tail.from(last)))
                .orElseGet(() -> BallLimits.integralOnwards(this::at, last, bits(), precision)));
    }

    /** The longest period of the waves in a shape, as it is about x = 1000, if they go on for ever. */
    private Optional<Double> period(Shape shape) {
        return shape.phases().stream()
                .map(phase -> RoughFunction.of(phase, x, outer))
                .filter(angle -> Math.abs(angle.applyAsDouble(1e30) - angle.applyAsDouble(1e15)) > 1)
                .map(angle -> 2 * Math.PI / Math.abs(angle.applyAsDouble(1001) - angle.applyAsDouble(1000)))
                .filter(Double::isFinite)
                .max(Comparator.naturalOrder());
    }

    /** The sum over the periods, if the integrand has pieces or singularities without end, as floor(x) e^{−x} has. */
    private Optional<Ball> byPeriods(List<Shape> periodic, Ball from) {
        double start = from.doubleValue();
        return periodic.stream()
                .flatMap(shape -> period(shape).stream()
                        .filter(length ->
                                Landmarks.of(List.of(shape), outer, x, start, start + 2 * length, precision).stream()
                                        .anyMatch(landmark -> landmark.width() < length / 100)))
                .max(Comparator.naturalOrder())
                .map(Ball::of)
                .map(length -> BallSeries.geometric(
                                k -> over(from.plus(length.times(k)), from.plus(length.times(k + 1L))),
                                List.of(),
                                MOST_PERIODS,
                                bits())
                        .orElseThrow(() -> new AccuracyException("an integrand with endlessly many pieces is not"
                                + " negligible within the limit of " + MOST_PERIODS + " periods")));
    }

    private boolean isImpulse(Expr node) {
        return Trees.isCall(node, Builtin.DIRAC) && node.names().contains(x);
    }

    private Ball withImpulses(Expr from, Expr to) {
        Ball sum = Ball.ZERO;
        List<Expr> smooth = new ArrayList<>();
        for (Expr term : Brackets.opened(body, bracket -> Trees.anyMatch(bracket, this::isImpulse))) {
            Optional<Impulse> impulse = Impulse.in(term, x);
            if (impulse.isPresent()) {
                sum = sum.plus(sifted(impulse.get(), from, to));
            } else {
                smooth.add(term);
            }
        }
        return sum.plus(of(Expr.sum(smooth)).between(from, to));
    }

    private Ball sifted(Impulse impulse, Expr from, Expr to) {
        Expr g = impulse.argument();
        Optional<Ball> low =
                Optional.of(from).filter(end -> !end.equals(INFINITY.negate())).map(outer::of);
        Optional<Ball> high =
                Optional.of(to).filter(end -> !end.equals(INFINITY)).map(outer::of);
        if (Stream.concat(low.stream(), high.stream())
                .anyMatch(end -> of(g).at(end).containsZero())) {
            throw Impulse.atAnEnd();
        }
        Ball sum = Ball.ZERO;
        for (Ball point : cuts(
                List.of(Shape.of(Shape.Role.SWITCH, g, x), Shape.of(Shape.Role.BASE, g, x)),
                low.map(Ball::doubleValue).orElse(Double.NEGATIVE_INFINITY),
                high.map(Ball::doubleValue).orElse(Double.POSITIVE_INFINITY))) {
            if (low.stream().allMatch(end -> point.minus(end).sign() > 0)
                    && high.stream().allMatch(end -> end.minus(point).sign() > 0)
                    && of(g).at(point).containsZero()) {
                if (of(g.derivative(x)).at(point).containsZero()) {
                    throw new UnsupportedQuestionException(
                            "a Dirac term has no integral where its argument has a double zero");
                }
                sum = sum.plus(of(impulse.weight()).at(point));
            }
        }
        return sum;
    }
}
