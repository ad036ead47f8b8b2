package dev.lundberg.bridge.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Recognises a formula as an {@link ExponentialSum} in its one variable, and works out its rates and coefficients in
 * balls. The precision rises until each has the bits asked for, or still holds 0 with 1,024 spare bits.
 */
public final class ExponentialReading {
    /** A formula with a larger product, or a higher power, is not multiplied out, and is compiled as it stands. */
    private static final int MAX_TERMS = 3000;

    private static final int MAX_POWER = 2000;

    private final Expr variable;
    private final Set<Expr> varying;
    private final Map<Expr, Expr> assigned = new HashMap<>();
    private final BallEvaluation constants;

    private ExponentialReading(PreciseFormula formula, String variable, Set<Expr> varying, int precision) {
        this.variable = Expr.name(variable);
        this.varying = varying;
        constants = formula.constantsAt(Rational.ZERO, precision);
        for (Program.Step step : formula.program().steps()) {
            if (step instanceof Program.Assign assign) {
                assigned.put(assign.target(), assign.value());
            }
        }
    }

    /** The real sum, with so many bits of each number certain; empty if it is none, or reads 0/0. */
    public static Optional<ExponentialSum> of(PreciseFormula formula, String variable, int bits) {
        if (!Set.of(variable).containsAll(formula.program().inputs())) {
            return Optional.empty();
        }
        Set<Expr> varying = formula.program().dependents(variable);
        Optional<ExponentialSum> sum = Optional.empty();
        for (int extra = 64; extra <= 4096; extra *= 4) {
            try {
                sum = new ExponentialReading(formula, variable, varying, bits + extra)
                        .read(formula.program().result());
                if (sum.isEmpty() || isSettled(sum.get(), bits, extra >= 1024)) {
                    break;
                }
            } catch (PrecisionLoss e) {
                sum = Optional.empty();
            }
        }
        return sum.filter(ExponentialSum::isReal);
    }

    private static boolean isSettled(ExponentialSum sum, int bits, boolean zerosAllowed) {
        return sum.terms().stream()
                .flatMap(term -> Stream.concat(Stream.of(term.rate()), term.coefficients().stream()))
                .allMatch(ball -> ball.accurateBits() >= bits || (zerosAllowed && ball.containsZero()));
    }

    private Optional<ExponentialSum> read(Expr expr) {
        if (!Trees.anyMatch(expr, varying::contains)) {
            return Optional.of(ExponentialSum.of(Ball.ZERO, constants.of(expr)));
        } else if (expr.equals(variable)) {
            return Optional.of(ExponentialSum.of(Ball.ZERO, Ball.ZERO, constants.of(Expr.ONE)));
        } else if (assigned.containsKey(expr)) {
            return read(assigned.get(expr));
        } else if (expr instanceof Expr.Sum sum) {
            return readAll(sum.terms())
                    .map(parts -> ExponentialSum.merged(parts.stream()
                            .flatMap(part -> part.terms().stream())
                            .toList()));
        } else if (expr instanceof Expr.Product product) {
            return readAll(product.factors()).flatMap(ExponentialReading::product);
        } else if (expr instanceof Expr.Power power) {
            int exponent = power.exponent()
                    .asNumber()
                    .map(number -> number.asInt().orElse(-1))
                    .orElse(-1);
            return exponent < 1 || exponent > MAX_POWER
                    ? Optional.empty()
                    : read(power.base()).flatMap(base -> product(Collections.nCopies(exponent, base)));
        }
        return expr instanceof Expr.Call call && call.arguments().size() == 1
                ? read(call.arguments().get(0)).flatMap(argument -> call(call.function(), argument))
                : Optional.empty();
    }

    private Optional<List<ExponentialSum>> readAll(List<Expr> parts) {
        List<ExponentialSum> all =
                parts.stream().flatMap(part -> read(part).stream()).toList();
        return all.size() == parts.size() ? Optional.of(all) : Optional.empty();
    }

    private static Optional<ExponentialSum> product(List<ExponentialSum> factors) {
        ExponentialSum result = factors.get(0);
        for (ExponentialSum factor : factors.subList(1, factors.size())) {
            if (result.terms().size() * factor.terms().size() > MAX_TERMS) {
                return Optional.empty();
            }
            result = result.times(factor);
        }
        return Optional.of(result);
    }

    private static Optional<ExponentialSum> call(Builtin function, ExponentialSum argument) {
        ExponentialSum.Term line = argument.terms().get(0);
        if (argument.terms().size() > 1
                || !line.rate().isZero()
                || line.coefficients().size() > 2) {
            return Optional.empty();
        }
        Ball half = Ball.of(0.5);
        return switch (function) {
            case EXP -> Optional.of(ExponentialSum.of(line.get(1), Elementary.exp(line.get(0))));
            case COSH -> Optional.of(pair(line, Ball.ONE, half, half));
            case SINH -> Optional.of(pair(line, Ball.ONE, half, half.negate()));
            case COS -> Optional.of(pair(line, Ball.I, half, half));
            case SIN -> Optional.of(pair(line, Ball.I, half.timesI().negate(), half.timesI()));
            default -> Optional.empty();
        };
    }

    /** a e^{unit × line} + b e^{−unit × line}. */
    private static ExponentialSum pair(ExponentialSum.Term line, Ball unit, Ball a, Ball b) {
        Ball offset = line.get(0).times(unit);
        Ball rate = line.get(1).times(unit);
        return ExponentialSum.merged(List.of(
                new ExponentialSum.Term(rate, List.of(a.times(Elementary.exp(offset)))),
                new ExponentialSum.Term(rate.negate(), List.of(b.times(Elementary.exp(offset.negate()))))));
    }
}
