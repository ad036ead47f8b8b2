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
    /** The law in our own syntax, which reads back as the same law. */
    String text();

    Set<String> names();

    /** Relations between the names that are enough for this to be a law. */
    List<Expr> conditions();

    RationalFunction mean();

    /** The law as numbers, once it has no names. */
    Shape shape();

    /** Random values under the tilt e^{θx}, or nothing if that has no finite mean. */
    Optional<Variates> variates(double tilt);

    /** The density as a closed form in x. */
    Formula density(String x);

    /** The same law with values for some names, checked anew. */
    default Distribution substitute(Map<String, Rational> values) {
        return Collections.disjoint(names(), values.keySet())
                ? this
                : LawText.parse(text()).build(values);
    }
}
