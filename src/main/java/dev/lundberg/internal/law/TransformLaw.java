package dev.lundberg.internal.law;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Polynomial;

/** A law given by its Laplace transform, a rational function of s. */
public final class TransformLaw {
    private TransformLaw() {}

    public static RationalLaw of(Expr transform) {
        Parameters parameters = new Parameters("transform");
        RationalFunction typed = RationalFunction.from(transform);
        if (!typed.isRationalIn("s")) {
            throw parameters.fault(transform + " is not a rational function of s");
        }
        RationalFunction function =
                parameters.exact("transform", transform.substitute("s", Expr.name(RationalLaw.VARIABLE)));
        Polynomial above = Polynomial.from(function.numerator(), RationalLaw.VARIABLE);
        Polynomial below = Polynomial.from(function.denominator(), RationalLaw.VARIABLE);
        if (below.get(0).isZero() || !above.get(0).equals(below.get(0))) {
            throw parameters.fault("the value at s = 0 must be 1, not "
                    + (below.get(0).isZero() ? "infinite" : above.get(0).divide(below.get(0))));
        }
        if (above.degree() >= below.degree()) {
            throw parameters.fault("the transform of a density tends to 0, so the denominator needs the higher degree");
        }
        parameters.write(typed.toExpr("s"));
        if (!parameters.names().isEmpty()) {
            // No simple condition makes such a function a transform: each set of values is checked on its own.
            parameters.assume(Expr.ZERO);
        }
        RationalLaw law = new RationalLaw(
                parameters,
                below.degree(),
                () -> represent(above.times(below.leading().pow(-1)), below.monic()),
                () -> function,
                () -> below.get(1).minus(above.get(1)).divide(below.get(0)));
        if (law.names().isEmpty()) {
            DensitySign.check(parameters, law);
        }
        return law;
    }

    /** The companion form in units of the mean rate, in the basis where the closing vector is all ones. */
    private static RationalLaw.Representation represent(Polynomial above, Polynomial below) {
        int size = below.degree();
        RationalFunction rate = below.get(size - 1).divide(RationalFunction.of(size));
        ExactMatrix companion = ExactMatrix.unit(size - 1, size, 1)
                .over(ExactMatrix.of(
                        1,
                        size,
                        (i, j) -> below.get(j).times(rate.pow(j - size)).negate()))
                .scale(rate);
        ExactMatrix start = ExactMatrix.of(
                1, size, (i, j) -> above.get(j).times(rate.pow(j)).divide(below.get(0)));
        ExactMatrix differences = ExactMatrix.identity(size).minus(ExactMatrix.unit(size, size, -1));
        ExactMatrix sums = ExactMatrix.of(size, size, (i, j) -> j <= i ? RationalFunction.ONE : RationalFunction.ZERO);
        return new RationalLaw.Representation(
                start.times(differences), sums.times(companion).times(differences));
    }
}
