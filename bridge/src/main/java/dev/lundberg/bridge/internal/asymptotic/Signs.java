package dev.lundberg.bridge.internal.asymptotic;

import java.util.OptionalInt;

/** The signs that a real number may have. */
public record Signs(boolean negative, boolean zero, boolean positive) {
    static final Signs ANY = new Signs(true, true, true);
    static final Signs POSITIVE = of(1);
    static final Signs NOT_NEGATIVE = new Signs(false, true, true);

    static Signs of(int sign) {
        return new Signs(sign < 0, sign == 0, sign > 0);
    }

    /** The one sign that is possible, if there is only one. */
    public OptionalInt only() {
        return negative == positive
                ? zero && !positive ? OptionalInt.of(0) : OptionalInt.empty()
                : zero ? OptionalInt.empty() : OptionalInt.of(positive ? 1 : -1);
    }

    Signs negate() {
        return times(of(-1));
    }

    Signs plus(Signs that) {
        return new Signs(
                negative || that.negative,
                (zero && that.zero) || (negative && that.positive) || (positive && that.negative),
                positive || that.positive);
    }

    Signs times(Signs that) {
        return new Signs(
                (negative && that.positive) || (positive && that.negative),
                zero || that.zero,
                (positive && that.positive) || (negative && that.negative));
    }

    /** The signs that both allow. */
    Signs and(Signs that) {
        return new Signs(negative && that.negative, zero && that.zero, positive && that.positive);
    }

    /** The signs that either allows. */
    Signs or(Signs that) {
        return new Signs(negative || that.negative, zero || that.zero, positive || that.positive);
    }

    Signs abs() {
        return new Signs(false, zero, negative || positive);
    }

    /** The signs of a whole power, where it has a value. */
    Signs pow(int exponent) {
        Signs power = exponent % 2 == 0 ? abs() : this;
        return exponent < 0 ? power.and(new Signs(true, false, true)) : power;
    }
}
