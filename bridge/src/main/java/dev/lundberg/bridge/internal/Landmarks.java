package dev.lundberg.bridge.internal;

import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * The points of an interval at which an integrand jumps, bends, is singular, or has a peak that the nodes of a rule
 * could step over. They are read from its {@link Shape}s, which are tame where the integrand is not: the exponent of a
 * narrow normal density is a parabola. Each is bracketed in doubles, on a grid that is geometric from both ends and
 * from 0, and then found in balls.
 */
public final class Landmarks {
    /** The grid has two points in each of so many octaves either side of 1, and few beyond them. */
    private static final int OCTAVES = 48;

    /** The limit on the points that follow the waves of a shape, each half a radian from the last. */
    private static final int MOST_WAVE_POINTS = 20_000;

    /** A peak that is narrower than this, beside its distance from 0, is not placed well enough by a double. */
    private static final double NARROW = 1e-9;

    private final BallEvaluation outer;
    private final String x;
    private final int precision;
    private final double from;
    private final double to;
    private final NavigableSet<Double> grid = new TreeSet<>();
    private final List<Landmark> found = new ArrayList<>();

    /** A point, and the distance within which the integrand changes there: 0 at a jump or a singularity. */
    record Landmark(Ball point, double width) {}

    /** A change of sign at about a point, between two points of the grid. */
    private record SignChange(double at, double low, double high, boolean falling) {}

    private Landmarks(BallEvaluation outer, String x, double from, double to, int precision) {
        this.outer = outer;
        this.x = x;
        this.precision = precision;
        this.from = from;
        this.to = to;
    }

    /**
     * The landmarks in rising order. An end may be infinite. Those of a linear switch or base are given wherever they
     * lie, since doubles cannot tell whether they are just inside.
     */
    static List<Landmark> of(
            List<Shape> shapes, BallEvaluation outer, String x, double from, double to, int precision) {
        Landmarks search = new Landmarks(outer, x, from, to, precision);
        shapes.forEach(search::add);
        List<Landmark> kept = new ArrayList<>();
        search.found.sort(Comparator.comparingDouble(Landmark::width));
        for (Landmark next : search.found) {
            if (kept.stream()
                    .map(known -> known.point.minus(next.point))
                    .noneMatch(gap -> gap.containsZero() || Math.abs(gap.doubleValue()) < next.width / 2)) {
                kept.add(next);
            }
        }
        kept.sort(Comparator.comparing(each -> each.point.toRational()));
        return kept;
    }

    /** Whether a function of x alone is 0, or comes very near it, strictly between two numbers. */
    public static boolean hasZero(Expr g, String x, Ball from, Ball to) {
        BallEvaluation numbers =
                new BallEvaluation(Map.of(), name -> BallEvaluation.constant(name, from.precision()), from.precision());
        return of(
                        List.of(Shape.of(Shape.Role.BASE, g, x)),
                        numbers,
                        x,
                        from.doubleValue(),
                        to.doubleValue(),
                        from.precision())
                .stream()
                .filter(each -> each.point.minus(from).sign() > 0
                        && to.minus(each.point).sign() > 0)
                .anyMatch(each -> each.width <= NARROW * Math.abs(each.point.doubleValue()) + 1e-300);
    }

    private void add(Shape shape) {
        List<Expr> derivatives = shape.derivatives();
        Expr g = derivatives.get(0);
        DoubleUnaryOperator rough = RoughFunction.of(g, x, outer);
        boolean sharp = shape.role() == Shape.Role.SWITCH || shape.role() == Shape.Role.BASE;
        if (shape.isLinear(x)) {
            double slope = RoughFunction.of(derivatives.get(1), x, outer).applyAsDouble(0);
            if (Math.abs(slope) > 0 && !Double.isNaN(rough.applyAsDouble(0))) {
                Ball zero = outer.with(x, Rational.ZERO)
                        .of(g)
                        .divide(outer.of(derivatives.get(1)))
                        .negate();
                refineAbout(zero.doubleValue());
                if (sharp) {
                    found.add(new Landmark(zero.real(), 0));
                } else {
                    addIfNarrow(shape.role(), rough, zero.doubleValue(), () -> Optional.of(zero.real()));
                }
            }
            return;
        }
        NavigableSet<Double> points = pointsFor(shape);
        for (int order = derivatives.size() - 1; order >= 0; order--) {
            Expr h = derivatives.get(order);
            DoubleUnaryOperator values = RoughFunction.of(h, x, outer);
            boolean decisive = order == 0 && shape.role() == Shape.Role.SWITCH;
            for (SignChange crossing : crossings(decisive ? withBalls(h, values) : values, points)) {
                points.add(crossing.at);
                if (order == 0 && sharp) {
                    refineAbout(crossing.at);
                    zero(h, crossing).ifPresent(point -> found.add(new Landmark(point, 0)));
                } else if (shape.role() == Shape.Role.SLOPE
                        ? order == 0 && crossing.falling
                        : order <= 1 && shape.role() != Shape.Role.SWITCH) {
                    refineAbout(crossing.at);
                    addIfNarrow(shape.role(), rough, crossing.at, () -> zero(h, crossing));
                }
            }
        }
    }

    /**
     * A switch must not be missed for an underflow or a special function, so balls give the sign where doubles fail.
     */
    private DoubleUnaryOperator withBalls(Expr g, DoubleUnaryOperator rough) {
        return at -> {
            double value = rough.applyAsDouble(at);
            return Math.abs(value) > 0 || Math.getExponent(at) > OCTAVES ? value : sign(g, Ball.of(at));
        };
    }

    private int sign(Expr g, Ball at) {
        try {
            Ball value = outer.with(x, at.withPrecision(precision)).of(g);
            return value.imaginary().containsZero() ? value.sign() : 0;
        } catch (PrecisionLoss | LundbergException noValueThere) {
            Interruption.check();
            return 0;
        }
    }

    private void include(double point) {
        if (point >= from && point <= to && Double.isFinite(point)) {
            grid.add(point + 0.0);
        }
    }

    /** The shapes around one may change sign on both sides of its zero, and close to it. */
    private void refineAbout(double point) {
        include(point);
        for (double share = 1e-3; share > 1e-13 && point > from && point < to; share *= 1e-3) {
            include(point * (1 - share));
            include(point * (1 + share));
        }
    }

    private NavigableSet<Double> pointsFor(Shape shape) {
        if (grid.size() < OCTAVES) {
            for (double origin : DoubleStream.of(from, 0, to)
                    .filter(Double::isFinite)
                    .distinct()
                    .toArray()) {
                include(origin);
                for (double log2 = -1000; log2 < 1000; log2 += Math.abs(log2) <= OCTAVES ? 0.5 : 8) {
                    include(origin - Math.pow(2, log2));
                    include(origin + Math.pow(2, log2));
                }
            }
        }
        NavigableSet<Double> points = new TreeSet<>(grid);
        for (Expr phase : shape.phases()) {
            DoubleUnaryOperator angle = RoughFunction.of(phase, x, outer);
            List<Double> coarse = List.copyOf(points);
            double total = 0;
            for (int i = 1; i < coarse.size(); i++) {
                double low = coarse.get(i - 1);
                double steps = 2 * Math.abs(angle.applyAsDouble(coarse.get(i)) - angle.applyAsDouble(low));
                total += steps > 1 ? steps : 0;
                if (total > MOST_WAVE_POINTS && shape.role() == Shape.Role.SWITCH) {
                    throw new UnsupportedQuestionException("an integrand is past the limit of " + MOST_WAVE_POINTS / 2
                            + " radians in a wave that parts its pieces");
                }
                for (int k = 1; k < steps && total <= MOST_WAVE_POINTS; k++) {
                    points.add(low + (coarse.get(i) - low) * k / steps);
                }
            }
            if (total > MOST_WAVE_POINTS) {
                // No peak hides among so many waves, since the rule settles only if it resolves them.
                return new TreeSet<>();
            }
        }
        return points;
    }

    private static List<SignChange> crossings(DoubleUnaryOperator g, Set<Double> points) {
        List<SignChange> crossings = new ArrayList<>();
        double before = 0;
        double sign = 0;
        for (double point : points) {
            double next = Math.signum(g.applyAsDouble(point));
            if (next * sign < 0) {
                double low = before;
                double high = point;
                for (int step = 0; step < 100 && high - low > Math.ulp(high); step++) {
                    double middle = low + (high - low) / 2;
                    boolean same = g.applyAsDouble(middle) * sign > 0;
                    low = same ? middle : low;
                    high = same ? high : middle;
                }
                crossings.add(new SignChange(high, before, point, next < 0));
            }
            before = next == 0 ? before : point;
            sign = next == 0 ? sign : next;
        }
        return crossings;
    }

    /** The zero to the working precision, by bisection; nothing if the change of sign was only rounding. */
    private Optional<Ball> zero(Expr g, SignChange crossing) {
        // An end of the bracket may be a point that doubles put on the wrong side of the zero.
        double spare = 16 * Math.ulp(crossing.at);
        Ball low = Ball.of(Math.min(crossing.low, crossing.at - spare)).withPrecision(precision);
        Ball high = Ball.of(Math.max(crossing.high, crossing.at + spare)).withPrecision(precision);
        int first = sign(g, low);
        if (first * sign(g, high) >= 0) {
            return Optional.empty();
        } else if (crossing.low < 0 && crossing.high > 0 && sign(g, Ball.ZERO) == 0) {
            return Optional.of(Ball.ZERO);
        }
        for (int step = 0; step < precision + 8; step++) {
            Ball middle = low.plus(high).scaleByTwo(-1).midpoint();
            boolean same = sign(g, middle) == first;
            low = same ? middle : low;
            high = same ? high : middle;
        }
        return Optional.of(high.widen(high.minus(low)).widen(high.scaleByTwo(8L - precision)));
    }

    /** The nodes of the rule are further apart the further they are from an end, and a little more than that. */
    private void addIfNarrow(Shape.Role role, DoubleUnaryOperator g, double at, Supplier<Optional<Ball>> precisely) {
        double distance =
                Double.isInfinite(from) && Double.isInfinite(to) ? Math.abs(at) : Math.min(at - from, to - at);
        if (!(distance > 4 * Math.ulp(at))) {
            return;
        }
        double scale = Double.isFinite(to - from) ? to - from : 1;
        double depth = Math.abs(Math.log(distance / scale));
        // Within the scales at which the rule leaves out no node, a peak a third as wide as its distance is met.
        double width = distance * (depth > 42 ? 0.9 : Math.min(0.3, (3 + depth) / 32));
        if (!changes(role, g, at, width)) {
            return;
        }
        while (width > NARROW * Math.abs(at) && width > 1e-300 && changes(role, g, at, width)) {
            width /= 2;
        }
        double reached = width;
        // Far out, large terms that cancel leave only rounding in doubles, so a change of sign must show in balls too.
        (width > NARROW * Math.abs(at) && width > 1e-300 && Math.abs(at) < 1 / NARROW
                        ? Optional.of(Ball.of(at).withPrecision(precision))
                        : precisely.get())
                .ifPresent(point -> found.add(new Landmark(point, reached)));
    }

    /** Whether the integrand may change by a good factor within a distance of a point. */
    private static boolean changes(Shape.Role role, DoubleUnaryOperator g, double at, double distance) {
        double centre = g.applyAsDouble(at);
        return DoubleStream.of(at - distance, at + distance).map(g).anyMatch(value -> switch (role) {
            case SLOPE -> Math.abs(value) * distance > 1;
            case BASE -> Math.abs(value) > 2 * Math.abs(centre);
            default -> Math.abs(value - centre) > 1;
        });
    }
}
