package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.PointwiseProduct;

/** Laws that dependent models make from a given one. Both stay rational. */
public final class DerivedLaws {
    private static final String S = "s";

    private DerivedLaws() {}

    /** The law of the smaller of two independent copies, whose density is 2 f F̄. */
    public static RationalLaw minimumOfTwo(Distribution law) {
        RationalLaw rational = RationalLaw.require(law);
        if (rational.phases() == 1) {
            return ChainLaws.exponential(
                    RationalFunction.of(2).divide(law.mean()).toExpr());
        }
        RationalFunction s = RationalFunction.name(Delayed.S);
        RationalFunction density = rational.transform(s);
        return fromTransform(
                law,
                PointwiseProduct.of(density, RationalFunction.ONE.minus(density).divide(s))
                        .times(RationalFunction.of(2)));
    }

    /** The law whose density is proportional to e^{−rate x} f(x). */
    public static RationalLaw damped(Distribution law, RationalFunction rate) {
        RationalLaw rational = RationalLaw.require(law);
        if (rational.phases() == 1) {
            return ChainLaws.exponential(law.mean().pow(-1).plus(rate).toSum());
        }
        return fromTransform(
                law,
                rational.transform(RationalFunction.name(Delayed.S).plus(rate)).divide(rational.transform(rate)));
    }

    private static RationalLaw fromTransform(Distribution source, RationalFunction transform) {
        if (transform.names().contains(S)) {
            throw new InvalidInputException(
                    "s is the variable of a transform, so " + source.text() + " cannot use it as a name here");
        }
        return TransformLaw.of(transform.toExpr().substitute(Delayed.S, Expr.name(S)));
    }
}
