package dev.lundberg.numeric.internal;

/** A value and its absolute error. */
public record Sample(double value, double error) {
    public static final Sample ZERO = new Sample(0, 0);

    /** A value whose error is accounted for elsewhere. */
    public static Sample of(double value) {
        return new Sample(value, 0);
    }

    public Sample minus(Sample that) {
        return plus(new Sample(-that.value, that.error));
    }

    public Sample plus(Sample that) {
        return new Sample(value + that.value, error + that.error + 0x1p-53 * Math.abs(value + that.value));
    }

    public Sample times(Sample that) {
        return new Sample(
                value * that.value, Math.abs(value) * that.error + (Math.abs(that.value) + that.error) * error);
    }
}
