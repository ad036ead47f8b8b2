package dev.lundberg.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** One entry of a table, as each kind of reader wants it. */
sealed interface Cell {
    /** Every digit, in a form that any program reads. */
    String forPrograms();

    default String forPeople() {
        return forPrograms();
    }

    /** Words. */
    record Text(String text) implements Cell {
        @Override
        public String forPrograms() {
            return text;
        }
    }

    /** What a row does not have. */
    record Missing() implements Cell {
        @Override
        public String forPrograms() {
            return "";
        }
    }

    /** An exact argument. */
    record Exact(Rational value) implements Cell {
        @Override
        public String forPrograms() {
            // A short decimal of moderate size needs no long division.
            double number = value.doubleValue();
            if (!value.isInteger()
                    && number >= 1e-3
                    && number < 1e6
                    && value.denominator().bitLength() < 31
                    && 1_000_000_000 % value.denominator().intValue() == 0) {
                return BigDecimal.valueOf(
                                value.numerator().longValue()
                                        * (1_000_000_000 / value.denominator().intValue()),
                                9)
                        .stripTrailingZeros()
                        .toPlainString();
            }
            return value.isInteger() && value.numerator().bitLength() < 60
                    ? value.toString()
                    : value.asDecimal().map(Cell::decimal).orElseGet(this::rounded);
        }

        /** A fraction outside the range of a double keeps its digits. */
        private String rounded() {
            double number = value.doubleValue();
            return Double.isFinite(number) && Math.abs(number) >= Double.MIN_NORMAL
                    ? Double.toString(number)
                    : decimal(new BigDecimal(value.numerator())
                            .divide(new BigDecimal(value.denominator()), new MathContext(17)));
        }

        @Override
        public String forPeople() {
            return value.asDecimal().map(Cell::decimal).orElseGet(value::toString);
        }
    }

    /** A computed value. People see the digits asked for, and no more than the error leaves meaningful. */
    record Value(Estimate estimate, int digits) implements Cell {
        /** Jackson prints a double as Java 19 does. Java 17's way took a third of a long table's time. */
        @Override
        public String forPrograms() {
            return estimate.fitsDouble()
                    ? NumberOutput.toString(estimate.value(), true).replace('E', 'e')
                    : decimal(estimate.decimalValue());
        }

        @Override
        public String forPeople() {
            return decimal(rounded());
        }

        BigDecimal rounded() {
            BigDecimal value = estimate.decimalValue();
            BigDecimal error = estimate.decimalError();
            int meaningful = error.signum() == 0 ? digits : exponent(value) - exponent(error) + 2;
            return value.round(new MathContext(Math.max(1, Math.min(digits, meaningful)), RoundingMode.HALF_EVEN));
        }
    }

    /** A figure that describes a sample or a path, and so has no error of its own. */
    record Statistic(double value, int digits) implements Cell {
        @Override
        public String forPrograms() {
            return Double.toString(value).replace('E', 'e');
        }

        @Override
        public String forPeople() {
            return decimal(new BigDecimal(value).round(new MathContext(digits)));
        }
    }

    /** The error of a value, as that value is shown. */
    record Uncertainty(Value of) implements Cell {
        @Override
        public String forPrograms() {
            double error = of.estimate.fitsDouble() && of.estimate.error() > 1e-280
                    ? of.estimate.error() + Math.ulp(of.estimate.value()) / 2
                    : 0;
            // Doubles find the two digits without a BigDecimal, unless the error is too near a round number for them.
            int exponent = (int) Math.floor(Math.log10(error));
            double digits = error / Math.pow(10, exponent - 1.0);
            if (error > 0 && digits > 10 && digits < 99 && Math.abs(digits - Math.rint(digits)) > 1e-9) {
                return ((int) digits + 1) / 10 + "." + ((int) digits + 1) % 10 + "e" + exponent;
            }
            return scientific(of.estimate.decimalError());
        }

        @Override
        public String forPeople() {
            return scientific(of.estimate
                    .decimalError()
                    .add(of.rounded().subtract(of.estimate.decimalValue()).abs()));
        }
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static String scientific(BigDecimal error) {
        BigDecimal rounded = error.round(new MathContext(2, RoundingMode.UP));
        return error.signum() == 0
                ? "0"
                : rounded.scaleByPowerOfTen(-exponent(rounded)).setScale(1, RoundingMode.UP) + "e" + exponent(rounded);
    }

    private static String decimal(BigDecimal value) {
        return value.signum() == 0 ? "0" : (value.signum() < 0 ? "-" : "") + new Expr.Decimal(value.abs());
    }
}
