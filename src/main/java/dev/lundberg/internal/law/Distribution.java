package dev.lundberg.internal.law;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The law of a positive random variable, whose parameters may be names. Immutable. */
public interface Distribution {
    /**
     * What is known of a law without computing.
     *
     * @param text the law in our own syntax, which reads back as the same law
     * @param source the same law with its {@link RealParameters} as names, which can be given values
     * @param conditions relations between the names that are enough for this to be a law
     * @param notes what a user should know about how the law was read
     */
    record Signature(String text, String source, Set<String> names, List<Expr> conditions, List<String> notes) {
        Signature(String text, String source, Set<String> names, List<Expr> conditions) {
            this(text, source, names, conditions, List.of());
        }
    }

    Signature signature();

    default String text() {
        return signature().text();
    }

    default Set<String> names() {
        return signature().names();
    }

    default List<Expr> conditions() {
        return signature().conditions();
    }

    RationalFunction mean();

    /** The law as numbers, once it has no names. */
    NumericLaw numeric();

    /** Random values under the tilt e^{θx}, or nothing if that has no finite mean. */
    Optional<Variates> variates(double tilt);

    /** The density as a closed form in x. */
    Formula density(String x);

    /** The sums of copies of a law without a rational transform, where they are known. */
    default Optional<ConvolutionPowers> powers() {
        return Optional.empty();
    }

    /** The same law with values for some names, checked anew. */
    default Distribution substitute(Map<String, Rational> values) {
        return Collections.disjoint(names(), values.keySet())
                ? this
                : LawText.parse(signature().source()).build(values);
    }
}
