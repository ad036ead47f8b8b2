package dev.lundberg.internal.fit;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A family of laws whose likelihood is maximized by search.
 *
 * @param text the law with %s for each parameter
 * @param scales how each parameter is searched
 * @param starts where searches begin
 */
record Family(String name, String text, List<Scale> scales, List<double[]> starts, Function<double[], Shape> shape) {
    /** The logarithms of a density and of its tail. They take log x, which a search computes only once. */
    record Shape(DoubleUnaryOperator logDensity, DoubleUnaryOperator logTail) {}

    /** The range of a parameter. A search runs over the logarithm of a positive one. */
    record Scale(double least, double greatest) {
        static final Scale POSITIVE = new Scale(1e-150, 1e150);

        /** Beyond this range a family only imitates one of its limits, which is fitted itself. */
        static final Scale SHAPE = new Scale(1e-3, 1e3);

        static final Scale REAL = new Scale(-300, 300);

        double searched(double value) {
            double inside = Math.max(least, Math.min(greatest, value));
            return least > 0 ? Math.log(inside) : inside;
        }

        double value(double searched) {
            return Math.max(least, Math.min(greatest, least > 0 ? Math.exp(searched) : searched));
        }
    }
}
