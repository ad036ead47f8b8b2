package dev.lundberg.bridge.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Finds where an expression in x and y jumps, bends or peaks, so that quadrature can put the ends of its panels there.
 */
public final class Breaks {
    private static final int STEPS_IN_AN_OCTAVE = 4;

    /**
     * The functions whose zeros matter, inner ones first, each after its derivative: two close zeros lie beside one of
     * that.
     */
    private final List<TapeEvaluator> alongX = new ArrayList<>();

    private final List<TapeEvaluator> alongY = new ArrayList<>();

    public Breaks(Expr w) {
        List<Expr> switches = new ArrayList<>();
        Trees.forEach(w, node -> switchOf(node).or(() -> peakOf(node)).ifPresent(g -> switches.add(0, g)));
        for (Expr g : new LinkedHashSet<>(switches)) {
            add(alongX, g.substitute("y", Expr.of(Rational.parse("1e-200"))), "x");
            add(alongY, g, "y");
        }
    }

    /**
     * A narrow peak or a steep slope lies where the argument of a function, or the base of a power, turns or vanishes.
     */
    private static Optional<Expr> peakOf(Expr node) {
        if (node instanceof Expr.Power power) {
            return Optional.of(power.exponent().names().isEmpty() ? power.base() : power.exponent())
                    .filter(g -> !(g instanceof Expr.Name));
        }
        return node instanceof Expr.Call call
                        && call.arguments().size() == 1
                        && call.function() != Builtin.SIN
                        && call.function() != Builtin.COS
                ? Optional.of(call.arguments().get(0))
                : Optional.empty();
    }

    /** The expression whose sign decides between the pieces of a call. */
    public static Optional<Expr> switchOf(Expr node) {
        if (node instanceof Expr.Call call && !call.arguments().isEmpty()) {
            Expr first = call.arguments().get(0);
            if (call.function().isRelation() || call.function() == Builtin.MAX || call.function() == Builtin.MIN) {
                return Optional.of(first.minus(call.arguments().get(1)));
            } else if (call.function() == Builtin.FLOOR) {
                return Optional.of(Builtin.SIN.of(Builtin.PI.of().times(first)));
            }
            return call.function() == Builtin.STEP || call.function() == Builtin.ABS
                    ? Optional.of(first)
                    : Optional.empty();
        }
        return Optional.empty();
    }

    private static void add(List<TapeEvaluator> functions, Expr g, String variable) {
        boolean smooth = !Trees.anyMatch(g, node -> switchOf(node).isPresent());
        for (Expr function : smooth ? List.of(g.derivative(variable), g) : List.of(g)) {
            if (function.names().contains(variable)) {
                functions.add(new TapeEvaluator(new PreciseFormula(Formula.of(function)), List.of("x", "y")));
            }
        }
    }

    public SortedSet<Double> inX(double from, double to) {
        return zeros(alongX, from, to, g -> x -> g.sign(x, 0));
    }

    public SortedSet<Double> inY(double x, double from, double to) {
        return zeros(alongY, from, to, g -> y -> g.sign(x, y));
    }

    private static SortedSet<Double> zeros(
            List<TapeEvaluator> functions, double from, double to, Function<TapeEvaluator, DoubleUnaryOperator> line) {
        SortedSet<Double> zeros = new TreeSet<>();
        for (TapeEvaluator function : functions) {
            DoubleUnaryOperator sign = line.apply(function);
            SortedSet<Double> grid = new TreeSet<>(zeros);
            for (double t = from; t < to; t *= Math.pow(2, 1.0 / STEPS_IN_AN_OCTAVE)) {
                grid.add(t);
            }
            double before = from * 1e-30;
            for (double t : grid) {
                if (sign.applyAsDouble(t) == 0) {
                    zeros.add(t);
                } else if (sign.applyAsDouble(before) * sign.applyAsDouble(t) < 0) {
                    zeros.add(bisect(sign, before, t));
                }
                before = t;
            }
        }
        return zeros;
    }

    private static double bisect(DoubleUnaryOperator sign, double from, double to) {
        double first = sign.applyAsDouble(from);
        double low = from;
        double high = to;
        while (high - low > Math.ulp(high)) {
            double middle = low + (high - low) / 2;
            if (sign.applyAsDouble(middle) == first) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
