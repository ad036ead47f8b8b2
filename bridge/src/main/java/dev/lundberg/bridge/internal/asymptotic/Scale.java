package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.symbolic.RationalFunction;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;

/**
 * x^power (log x)^logPower exp(Σ c m + i Σ d m), where each m is a scale that tends to ∞. It is a {@link Monomial}
 * whose constants may hold names, so that which of two is the greater may take an assumption.
 *
 * @param exponent the c by m
 * @param phase the d by m
 */
record Scale(
        RationalFunction power,
        RationalFunction logPower,
        Map<Scale, RationalFunction> exponent,
        Map<Scale, RationalFunction> phase) {
    static final Scale ONE = new Scale(RationalFunction.ZERO, RationalFunction.ZERO, Map.of(), Map.of());
    static final Scale X = new Scale(RationalFunction.ONE, RationalFunction.ZERO, Map.of(), Map.of());
    static final Scale LOG = new Scale(RationalFunction.ZERO, RationalFunction.ONE, Map.of(), Map.of());

    static Map<Scale, RationalFunction> sum(Map<Scale, RationalFunction> first, Map<Scale, RationalFunction> second) {
        Map<Scale, RationalFunction> sum = new LinkedHashMap<>(first);
        second.forEach((scale, coefficient) -> sum.merge(scale, coefficient, RationalFunction::plus));
        sum.values().removeIf(RationalFunction::isZero);
        return sum;
    }

    private static Map<Scale, RationalFunction> times(Map<Scale, RationalFunction> terms, RationalFunction factor) {
        Map<Scale, RationalFunction> product = new LinkedHashMap<>(terms);
        product.replaceAll((scale, coefficient) -> coefficient.times(factor));
        return sum(product, Map.of());
    }

    Scale times(Scale that) {
        return new Scale(
                power.plus(that.power),
                logPower.plus(that.logPower),
                sum(exponent, that.exponent),
                sum(phase, that.phase));
    }

    Scale pow(RationalFunction p) {
        return new Scale(power.times(p), logPower.times(p), times(exponent, p), times(phase, p));
    }

    Scale over(Scale that) {
        return times(that.pow(RationalFunction.of(-1)));
    }

    Scale modulus() {
        return new Scale(power, logPower, exponent, Map.of());
    }

    /** The terms of the logarithm of the modulus, but for that in log log x. */
    Map<Scale, RationalFunction> logarithm() {
        return sum(exponent, Map.of(LOG, power));
    }

    /** The greatest of some scales, by what is assumed if need be. */
    static Scale greatest(Collection<Scale> scales, Assumptions hypotheses) {
        return scales.stream()
                .filter(each -> scales.stream()
                        .noneMatch(other ->
                                other.over(each).knownGrowth(hypotheses).orElse(0) > 0))
                .reduce((a, b) -> a.over(b).growth(hypotheses) >= 0 ? a : b)
                .orElseThrow();
    }

    /** The constant whose sign tells whether the modulus tends to ∞ or to 0. */
    RationalFunction decisive(Assumptions hypotheses) {
        Map<Scale, RationalFunction> terms = logarithm();
        terms.values().removeIf(hypotheses::isZero);
        return terms.isEmpty() ? logPower : Objects.requireNonNull(terms.get(greatest(terms.keySet(), hypotheses)));
    }

    /** 1 if the modulus tends to ∞, −1 if it tends to 0, and 0 if it is 1; by what is assumed if need be. */
    int growth(Assumptions hypotheses) {
        return knownGrowth(hypotheses).orElseGet(() -> hypotheses.sign(decisive(hypotheses)));
    }

    /** The same, if it is known without an assumption. */
    OptionalInt knownGrowth(Assumptions hypotheses) {
        Map<Scale, RationalFunction> terms = logarithm();
        terms.values().removeIf(hypotheses::isZero);
        if (terms.isEmpty()) {
            return hypotheses.signs(logPower).only();
        }
        Set<OptionalInt> signs = new HashSet<>();
        terms.forEach((scale, coefficient) -> {
            if (terms.keySet().stream()
                    .noneMatch(other -> !other.equals(scale)
                            && other.over(scale).knownGrowth(hypotheses).orElse(0) > 0)) {
                signs.add(hypotheses.signs(coefficient).only());
            }
        });
        return signs.size() == 1 ? signs.iterator().next() : OptionalInt.empty();
    }

    /** Makes sure that the modulus tends to 0. */
    void requireVanishing(Assumptions hypotheses) {
        if (knownGrowth(hypotheses).orElse(0) >= 0) {
            hypotheses.require(decisive(hypotheses).negate(), true);
        }
    }

    /** Makes sure that the integral to ∞ converges: absolutely, or as the half waves of the phase die away. */
    void requireIntegrable(Assumptions hypotheses) {
        Scale area = times(X);
        if (!phase.isEmpty()
                && exponent.isEmpty()
                && area.knownGrowth(hypotheses).orElse(0) >= 0) {
            Scale fastest = greatest(phase.keySet(), hypotheses);
            hypotheses.sign(Objects.requireNonNull(phase.get(fastest)));
            area.over(fastest).requireVanishing(hypotheses);
        } else {
            (area.logarithm().isEmpty() ? area.times(LOG) : area).requireVanishing(hypotheses);
        }
    }
}
