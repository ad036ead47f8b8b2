package dev.lundberg.bridge.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Simplification;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes a sum of exponentials with decimals, conjugate pairs as cosines and sines. */
public final class DecimalForm {
    private DecimalForm() {}

    public static Optional<Expr> of(PreciseFormula formula, String variable, int digits) {
        int bits = Digits.toBits(digits) + 40;
        return ExponentialReading.of(formula, variable, bits).flatMap(rough -> {
            int extra = lostDigits(rough);
            return (extra == 0 ? Optional.of(rough) : ExponentialReading.of(formula, variable, bits + 8 * extra + 200))
                    .map(sum -> write(sum.folded(), Expr.name(variable), digits + lostDigits(sum)));
        });
    }

    /**
     * How many digits cancel between the terms: the greatest term over the greatest sum, at nine points that span the
     * time scales of the rates.
     */
    private static int lostDigits(ExponentialSum sum) {
        double terms = Double.NEGATIVE_INFINITY;
        double total = Double.NEGATIVE_INFINITY;
        DoubleSummaryStatistics sizes = sum.terms().stream()
                .mapToDouble(term -> term.rate().log2Modulus())
                .filter(Double::isFinite)
                .summaryStatistics();
        for (int k = 0; k <= 8 && sizes.getCount() > 0; k++) {
            long log2 = -Math.round(sizes.getMin() - 2 + (sizes.getMax() - sizes.getMin() + 4) * k / 8);
            Ball x = Ball.ONE.scaleByTwo(Math.min(log2, 40 - (long) sizes.getMax()));
            Ball value = Ball.ZERO;
            for (ExponentialSum.Term term : sum.terms()) {
                Ball part = term.at(x);
                terms = Math.max(terms, part.log2Modulus());
                value = value.plus(part);
            }
            total = Math.max(total, value.log2Upper());
        }
        return terms > total ? (int) ((terms - total) * Math.log10(2) + 0.3) : 0;
    }

    private static Expr write(ExponentialSum sum, Expr x, int digits) {
        List<Expr> terms = new ArrayList<>();
        for (ExponentialSum.Term term : sum.terms()) {
            Function<UnaryOperator<Ball>, List<Expr>> coefficients =
                    part -> IntStream.range(0, term.coefficients().size())
                            .mapToObj(k -> number(part.apply(term.get(k)), digits))
                            .toList();
            Expr a = number(term.rate(), digits);
            Expr b = number(term.rate().imaginary(), digits);
            Expr cosine = polynomial(coefficients.apply(Ball::real), x).times(Builtin.COS.of(b.times(x)));
            Expr sine = polynomial(coefficients.apply(Ball::timesI), x).times(Builtin.SIN.of(b.times(x)));
            Expr growth = a.times(x).exp();
            terms.add(
                    b.equals(Expr.ZERO)
                            ? cosine.times(growth)
                            : growth.times(Simplification.signFirst(cosine.plus(sine))));
        }
        return Expr.sum(terms);
    }

    private static Expr polynomial(List<Expr> coefficients, Expr x) {
        return Simplification.signFirst(Expr.sum(IntStream.range(0, coefficients.size())
                .mapToObj(k -> coefficients.get(k).times(x.pow(k)))
                .toList()));
    }

    /** The real part, rounded. */
    public static Expr number(Ball value, int digits) {
        if (value.real().containsZero()) {
            return Expr.ZERO;
        }
        BigDecimal rounded = Rounding.decimal(value, digits).stripTrailingZeros();
        boolean whole = rounded.scale() <= 0 && rounded.precision() - rounded.scale() <= digits;
        return whole
                ? Expr.of(Rational.from(rounded))
                : Expr.of(rounded.signum()).times(new Expr.Decimal(rounded.abs()));
    }
}
