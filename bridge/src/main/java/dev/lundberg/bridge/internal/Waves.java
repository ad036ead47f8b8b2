package dev.lundberg.bridge.internal;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A function far out, as Σ A(x) e^{iφ(x)} with amplitudes A that do not oscillate. Its mean, the terms whose phase
 * stands still, is integrated or summed as a smooth function is; the rest is left to Euler's summation.
 */
final class Waves {
    private static final Expr I = Expr.of(-1).sqrt();
    private static final Expr HALF = Expr.of(0.5);
    private static final int MOST_PHASES = 200;

    private final BallEvaluation outer;
    private final String x;
    private final int precision;
    private final Map<Expr, Expr> amplitudes;

    /** Whether an amplitude only stands for the size of a Bessel function, and so gives no mean. */
    private boolean approximate;

    private boolean readable = true;

    private Waves(Expr function, String x, BallEvaluation outer, int precision) {
        this.outer = outer;
        this.x = x;
        this.precision = precision;
        amplitudes = read(function);
    }

    /** The terms, unless a wave stands in a denominator or inside another function. */
    static Optional<Waves> of(Expr function, String x, BallEvaluation outer, int precision) {
        return Optional.of(new Waves(function, x, outer, precision)).filter(waves -> waves.readable);
    }

    /** The value at 2 to a power. */
    private Ball far(Expr expr, int log2) {
        return outer.with(x, Ball.ONE.withPrecision(precision + 2 * log2).scaleByTwo(log2))
                .of(expr);
    }

    private boolean grows(Expr phase) {
        try {
            return phase.names().contains(x)
                    && far(phase, 100).minus(far(phase, 50)).log2Modulus() > 0;
        } catch (PrecisionLoss vast) {
            return true;
        }
    }

    private boolean isWave(Expr node) {
        if (node instanceof Expr.Power power) {
            return power.exponent().names().contains(x)
                    && !power.base().names().contains(x)
                    && outer.of(power.base()).sign() < 0;
        }
        return node instanceof Expr.Call call
                && EnumSet.of(Builtin.SIN, Builtin.COS, Builtin.TAN, Builtin.FLOOR, Builtin.BESSEL_J, Builtin.BESSEL_Y)
                        .contains(call.function())
                && !Trees.anyMatch(call, Expr.Over.class::isInstance)
                && grows(call.arguments().get(call.arguments().size() - 1));
    }

    private boolean hasWave(Expr expr) {
        return expr instanceof Expr.Over
                ? expr.names().contains(x)
                        && Trees.anyMatch(
                                expr, node -> Shape.isWave(node) && node.names().contains(x))
                : isWave(expr) || Trees.children(expr).stream().anyMatch(this::hasWave);
    }

    private Map<Expr, Expr> read(Expr expr) {
        List<Expr> parts = Trees.children(expr);
        if (!hasWave(expr)) {
            return Map.of(Expr.ZERO, expr);
        } else if (expr instanceof Expr.Sum) {
            Map<Expr, Expr> sum = new LinkedHashMap<>();
            parts.forEach(term -> read(term).forEach((phase, size) -> sum.merge(phase, size, Expr::plus)));
            return sum;
        } else if (expr instanceof Expr.Product) {
            return parts.stream().map(this::read).reduce(this::times).orElseThrow();
        } else if (isWave(expr) && parts.stream().noneMatch(this::hasWave)) {
            return single(expr, parts.get(parts.size() - 1));
        }
        int power = expr instanceof Expr.Power
                ? parts.get(1).asNumber().map(p -> p.asInt().orElse(0)).orElse(0)
                : 0;
        return power > 0 && power < MOST_PHASES
                ? Collections.nCopies(power, read(parts.get(0))).stream()
                        .reduce(this::times)
                        .orElseThrow()
                : unreadable();
    }

    private Map<Expr, Expr> single(Expr wave, Expr z) {
        if (wave instanceof Expr.Power power) {
            return Map.of(Builtin.PI.of().times(z), power.base().negate().pow(z));
        } else if (Trees.isCall(wave, Builtin.TAN) || Trees.isCall(wave, Builtin.FLOOR)) {
            return unreadable();
        }
        approximate |= !Shape.isWave(wave);
        boolean sine = Trees.isCall(wave, Builtin.SIN);
        Expr size = sine
                ? HALF.times(I).negate()
                : Shape.isWave(wave) ? HALF : z.sqrt().pow(-1);
        Map<Expr, Expr> pair = new LinkedHashMap<>();
        pair.put(z, size);
        pair.put(z.negate(), sine ? size.negate() : size);
        return pair;
    }

    private Map<Expr, Expr> unreadable() {
        readable = false;
        return Map.of();
    }

    private Map<Expr, Expr> times(Map<Expr, Expr> first, Map<Expr, Expr> second) {
        Map<Expr, Expr> product = new LinkedHashMap<>();
        first.forEach((a, f) -> second.forEach(
                (b, g) -> product.merge(RationalFunction.from(a.plus(b)).toSum(), f.times(g), Expr::plus)));
        return product.size() > MOST_PHASES ? unreadable() : product;
    }

    Set<Expr> phases() {
        return amplitudes.keySet();
    }

    /** The derivative of a phase at 2 to a power. */
    Ball frequency(Expr phase, int log2) {
        return far(phase.derivative(x), log2);
    }

    /** The sum of the terms with some phases, each of which is constant, or as good as that at whole numbers. */
    Optional<Expr> mean(List<Expr> still) {
        return approximate && !still.isEmpty()
                ? Optional.empty()
                : Optional.of(Expr.sum(still.stream()
                        .map(phase -> amplitude(phase)
                                .times(I.times(phase.substitute(x, Expr.ZERO)).exp()))
                        .toList()));
    }

    private Expr amplitude(Expr phase) {
        return amplitudes.getOrDefault(phase, Expr.ZERO);
    }

    /** The binary logarithm of the greatest amplitude at a point. */
    double log2Size(Ball at) {
        return amplitudes.values().stream()
                .mapToDouble(size -> outer.with(x, at).of(size).log2Upper())
                .max()
                .orElseThrow();
    }

    /** Whether the area of a half wave with this phase tends to 0, even if only as 1/log x does. */
    boolean diesAway(Expr phase) {
        Expr area = NumericalSeries.inLogarithms(amplitude(phase).divide(phase.derivative(x)), x);
        for (int log2 : new int[] {200, 16}) {
            try {
                Ball further = far(area, 2 * log2);
                return further.containsZero()
                        || further.log2Upper() < far(area, log2).log2Modulus() - 0.15;
            } catch (PrecisionLoss pastTheRangeOfExponents) {
                Interruption.check();
            }
        }
        return false;
    }
}
