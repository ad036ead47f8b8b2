package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.TimeDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A variable on its way to a point, from one side, or to ±∞. Expressions in it are expanded as {@link AsymptoticSeries}
 * in the reciprocal of its distance, which decides their limits, their signs and whether their integrals converge. What
 * that takes of the other names is required of the {@link Assumptions}.
 */
public final class Approach {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);
    private static final String LARGE = "large__x";

    /** The lengths of power series that are tried in turn, as terms cancel. */
    private static final List<Integer> DEPTHS = List.of(1, 2, 3, 5, 8);

    private final String variable;
    private final Expr value;
    private final Expr speed;
    private final Assumptions hypotheses;

    /** The variable comes to a finite point from above for the side 1, and from below for −1. */
    public Approach(String variable, Expr point, int side, Assumptions hypotheses) {
        this.variable = variable;
        this.hypotheses = hypotheses;
        Expr large = Expr.name(LARGE);
        value = isInfinite(point)
                ? point.divide(INFINITY).times(large)
                : point.plus(Expr.of(side).divide(large));
        speed = isInfinite(point) ? Expr.ONE : large.pow(-2);
    }

    /** Whether a point is ∞ or −∞. */
    public static boolean isInfinite(Expr point) {
        return point.equals(INFINITY) || point.equals(INFINITY.negate());
    }

    /** The limit, under whatever makes it finite; nothing if it is infinite, or there is none. */
    public Optional<Expr> limit(Expr function) {
        return reading(function, Expr.ONE, series -> {
            series.terms().keySet().stream()
                    .filter(scale -> !scale.equals(Scale.ONE))
                    .forEach(scale -> scale.requireVanishing(hypotheses));
            bounding(series, scale -> scale.requireVanishing(hypotheses));
            return series.coefficient(Scale.ONE).toExpr();
        });
    }

    /** Whether the integral converges here, or can be made to by assumptions. */
    public boolean secureConvergence(Expr integrand) {
        return reading(integrand, speed, series -> {
                    series.terms().keySet().forEach(scale -> scale.requireIntegrable(hypotheses));
                    bounding(series, scale -> scale.requireIntegrable(hypotheses));
                    return true;
                })
                .isPresent();
    }

    /** Whether a function is positive near here, or at least 0, or can be made so by assumptions. */
    public boolean securePositive(Expr function, boolean strict) {
        return reading(function, Expr.ONE, series -> {
                    RationalFunction lead = series.leadingCoefficient().orElseThrow(Assumptions.Contradiction::new);
                    hypotheses.require(lead, strict || series.scales().size() > 1);
                    return true;
                })
                .isPresent();
    }

    /** A bound that fails a test proves nothing; a longer series has a smaller one. */
    private void bounding(AsymptoticSeries series, Consumer<Scale> test) {
        List<Expr> before = hypotheses.all();
        boolean passed = hypotheses.attempt(() -> {
            series.rests().forEach(test);
            return series.depth() > 2 || hypotheses.all().equals(before);
        });
        if (!passed) {
            throw new AsymptoticSeries.TooShort();
        }
    }

    private <T> Optional<T> reading(Expr function, Expr factor, Function<AsymptoticSeries, T> reader) {
        Expr moved = TimeDomain.writtenOut(function, variable)
                .substitute(variable, value)
                .times(factor);
        for (int depth : DEPTHS) {
            List<T> result = new ArrayList<>();
            try {
                hypotheses.attempt(
                        () -> result.add(reader.apply(new SeriesReading(LARGE, hypotheses, depth).of(moved))));
                return result.stream().findFirst();
            } catch (AsymptoticSeries.TooShort cancelled) {
                Interruption.check();
            }
        }
        throw new UnsupportedQuestionException("all the terms that were carried cancel, or oscillate");
    }
}
