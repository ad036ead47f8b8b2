package dev.lundberg.numeric.internal.renewal;

/** A complex number in doubles, with none of the checks that a general class pays for. */
record Plain(double re, double im) {
    static final Plain ZERO = new Plain(0, 0);
    static final Plain ONE = new Plain(1, 0);

    static Plain polar(double radius, double angle) {
        return new Plain(radius * Math.cos(angle), radius * Math.sin(angle));
    }

    Plain plus(Plain that) {
        return new Plain(re + that.re, im + that.im);
    }

    Plain minus(Plain that) {
        return new Plain(re - that.re, im - that.im);
    }

    Plain times(double factor) {
        return new Plain(re * factor, im * factor);
    }

    Plain times(Plain that) {
        return new Plain(re * that.re - im * that.im, re * that.im + im * that.re);
    }

    Plain inverse() {
        double scale = 1 / (re * re + im * im);
        return new Plain(re * scale, -im * scale);
    }

    Plain power(int exponent) {
        double norm = exponent < 0 ? 1 / (re * re + im * im) : 1;
        double x = re * norm;
        double y = (exponent < 0 ? -im : im) * norm;
        double real = 1;
        double imaginary = 0;
        for (int rest = Math.abs(exponent); rest > 0; rest >>= 1) {
            if ((rest & 1) == 1) {
                double next = real * x - imaginary * y;
                imaginary = real * y + imaginary * x;
                real = next;
            }
            double square = x * x - y * y;
            y = 2 * x * y;
            x = square;
        }
        return new Plain(real, imaginary);
    }

    Plain exp() {
        return polar(Math.exp(re), im);
    }

    Plain log() {
        return new Plain(Math.log(size()), Math.atan2(im, re));
    }

    double size() {
        return Math.sqrt(re * re + im * im);
    }
}
