package dev.lundberg.internal.fit;

import dev.lundberg.symbolic.Expr;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;

/** A fitted law: its family, its text, and its density and tail in doubles, at the parameters as they are written. */
public record Candidate(
        String family, String text, int parameters, DoubleUnaryOperator logDensity, DoubleUnaryOperator tail) {
    /** Rounds a parameter to the digits that are written. */
    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(6)).doubleValue();
    }

    static String write(double value) {
        return (value < 0 ? "-" : "")
                + (value == 0
                        ? "0"
                        : new Expr.Decimal(new BigDecimal(Math.abs(value))
                                .round(new MathContext(6))
                                .stripTrailingZeros()));
    }
}
