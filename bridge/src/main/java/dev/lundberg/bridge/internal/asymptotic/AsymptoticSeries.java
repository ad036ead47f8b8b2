package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A function as x → ∞: some terms with exact coefficients, and scales that bound the rest up to a constant. The terms
 * are put in order only where a step needs the greatest, so that no more is assumed of the names than must be.
 *
 * @param depth how many terms of a power series are kept
 */
record AsymptoticSeries(Map<Scale, RationalFunction> terms, List<Scale> rests, Assumptions hypotheses, int depth) {
    private static final int MOST_TERMS = 400;
    private static final int SMALL_PRIMES = 100;

    /** Thrown where the terms that were kept have cancelled. */
    static final class TooShort extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Another series, without the terms and bounds that a bound is known to cover. */
    AsymptoticSeries of(Map<Scale, RationalFunction> parts, Collection<Scale> bounds) {
        List<Scale> kept = new ArrayList<>();
        for (Scale bound : bounds) {
            if (kept.stream().noneMatch(other -> covers(other, bound))) {
                kept.removeIf(other -> covers(bound, other));
                kept.add(bound.modulus());
            }
        }
        Map<Scale, RationalFunction> left = new LinkedHashMap<>(parts);
        left.entrySet()
                .removeIf(term -> kept.stream().anyMatch(bound -> covers(bound, term.getKey()))
                        || hypotheses.isZero(term.getValue()));
        if (left.size() > MOST_TERMS) {
            throw new UnsupportedQuestionException("an expansion is past the limit of " + MOST_TERMS + " terms");
        }
        return new AsymptoticSeries(left, kept, hypotheses, depth);
    }

    private boolean covers(Scale bound, Scale scale) {
        return scale.over(bound).knownGrowth(hypotheses).orElse(1) <= 0;
    }

    AsymptoticSeries term(RationalFunction coefficient, Scale scale) {
        return of(Map.of(scale, coefficient), List.of());
    }

    AsymptoticSeries constant(RationalFunction value) {
        return term(value, Scale.ONE);
    }

    /** O(1). */
    AsymptoticSeries bounded() {
        return of(Map.of(), List.of(Scale.ONE));
    }

    List<Scale> scales() {
        return Stream.concat(terms.keySet().stream(), rests.stream()).toList();
    }

    RationalFunction coefficient(Scale scale) {
        return terms.getOrDefault(scale, RationalFunction.ZERO);
    }

    AsymptoticSeries plus(AsymptoticSeries that) {
        return of(
                Scale.sum(terms, that.terms),
                Stream.concat(rests.stream(), that.rests.stream()).toList());
    }

    AsymptoticSeries times(AsymptoticSeries that) {
        Map<Scale, RationalFunction> product = new LinkedHashMap<>();
        terms.forEach(
                (a, c) -> that.terms.forEach((b, d) -> product.merge(a.times(b), c.times(d), RationalFunction::plus)));
        return of(
                product,
                Stream.concat(
                                rests.stream()
                                        .flatMap(rest -> that.scales().stream().map(rest::times)),
                                that.rests.stream()
                                        .flatMap(rest -> terms.keySet().stream().map(rest::times)))
                        .toList());
    }

    /** The scale of the term that outgrows all else; nothing if the function is 0, or its greatest terms oscillate. */
    Optional<Scale> lead() {
        if (terms.isEmpty() && rests.isEmpty()) {
            return Optional.empty();
        } else if (terms.isEmpty()) {
            throw new TooShort();
        }
        Scale lead = Scale.greatest(terms.keySet(), hypotheses);
        if (rests.stream().anyMatch(rest -> rest.over(lead).growth(hypotheses) >= 0)) {
            throw new TooShort();
        }
        return Optional.of(lead)
                .filter(unused -> terms.keySet().stream()
                        .noneMatch(other -> other.modulus().equals(lead.modulus())
                                && !other.phase().isEmpty()));
    }

    /** The coefficient whose sign the function has from some point on; nothing if it keeps changing its sign. */
    Optional<RationalFunction> leadingCoefficient() {
        return scales().isEmpty() ? Optional.of(RationalFunction.ZERO) : lead().map(this::coefficient);
    }

    private Scale steadyLead() {
        return lead().orElseThrow(
                        () -> new UnsupportedQuestionException("a base or a denominator keeps coming near 0 there"));
    }

    /** The ε with this = (leading term)(1 + ε). */
    private AsymptoticSeries relativeTo(Scale lead) {
        return times(term(coefficient(lead).pow(-1), Scale.ONE.over(lead))).plus(constant(RationalFunction.of(-1)));
    }

    /** Σ c(k) ε^k for this ε, which vanishes. */
    AsymptoticSeries inSeries(IntFunction<RationalFunction> coefficient) {
        List<Scale> bounds = scales().stream()
                .map(scale -> scale.pow(RationalFunction.of(depth)))
                .toList();
        AsymptoticSeries power = constant(RationalFunction.ONE);
        AsymptoticSeries sum = of(Map.of(Scale.ONE, coefficient.apply(0)), bounds);
        for (int k = 1; k < depth && !bounds.isEmpty(); k++) {
            power = power.times(this).plus(of(Map.of(), bounds));
            sum = sum.plus(power.times(constant(coefficient.apply(k))));
        }
        return sum;
    }

    AsymptoticSeries pow(RationalFunction p) {
        int whole = p.asNumber().map(number -> number.asInt().orElse(0)).orElse(0);
        if (whole > 0 && whole <= 12) {
            return Collections.nCopies(whole, this).stream()
                    .reduce(AsymptoticSeries::times)
                    .orElseThrow();
        } else if ((terms.isEmpty() || lead().isEmpty()) && hypotheses.sign(p) > 0) {
            return of(Map.of(), scales().stream().map(scale -> scale.pow(p)).toList());
        }
        Scale lead = steadyLead();
        RationalFunction first = coefficient(lead);
        if (whole == 0) {
            hypotheses.require(first, true);
        } else if (!SignProof.isComplex(first.toSum())) {
            hypotheses.sign(first);
        }
        return term(whole == 0 ? RationalFunction.from(first.toExpr().pow(p.toExpr())) : first.pow(whole), lead.pow(p))
                .times(relativeTo(lead)
                        .inSeries(k -> IntStream.range(0, k)
                                .mapToObj(i -> p.minus(RationalFunction.of(i)).divide(RationalFunction.of(i + 1L)))
                                .reduce(RationalFunction.ONE, RationalFunction::times)));
    }

    AsymptoticSeries log() {
        Scale lead = steadyLead();
        hypotheses.require(coefficient(lead), true);
        // log log x is less than any power of log x.
        List<Scale> iterated = lead.logPower().isZero()
                ? List.of()
                : List.of(Scale.LOG.pow(RationalFunction.of(Rational.of(1, 1 << 30))));
        return of(lead.logarithm(), iterated)
                .plus(constant(RationalFunction.from(logarithm(coefficient(lead).toExpr()))))
                .plus(relativeTo(lead)
                        .inSeries(k -> k == 0
                                ? RationalFunction.ZERO
                                : RationalFunction.of(Rational.of(k % 2 == 0 ? -1 : 1, k))));
    }

    /** That of a number is written in the logarithms of its small primes, so that 4^x cancels 2^{2x}. */
    private static Expr logarithm(Expr value) {
        Rational number = value.asNumber().orElse(Rational.ONE);
        BigInteger digits = number.numerator().multiply(number.denominator());
        for (long p = 2; p < SMALL_PRIMES; p++) {
            if (digits.mod(BigInteger.valueOf(p)).signum() == 0) {
                int sign = number.numerator().mod(BigInteger.valueOf(p)).signum() == 0 ? 1 : -1;
                Expr rest = Expr.of(number.divide(Rational.of(p).pow(sign)));
                return Builtin.LOG.of(Expr.of(p)).times(Expr.of(sign)).plus(logarithm(rest));
            }
        }
        return Builtin.LOG.of(value);
    }

    /** The terms and bounds that grow, stay or vanish: those whose {@link Scale#growth} is the given one. */
    AsymptoticSeries part(int growth) {
        Map<Scale, RationalFunction> chosen = new LinkedHashMap<>(terms);
        chosen.keySet().removeIf(scale -> scale.growth(hypotheses) != growth);
        return of(
                chosen,
                rests.stream().filter(rest -> rest.growth(hypotheses) == growth).toList());
    }

    AsymptoticSeries exp() {
        AsymptoticSeries growing = part(1);
        if (!growing.rests.isEmpty()) {
            throw new TooShort();
        } else if (growing.terms.keySet().stream()
                .anyMatch(scale -> !scale.phase().isEmpty())) {
            throw new UnsupportedQuestionException("an exponent swings ever wider there");
        }
        Map<Scale, RationalFunction> real = new LinkedHashMap<>();
        Map<Scale, RationalFunction> imaginary = new LinkedHashMap<>();
        growing.terms.forEach((scale, c) -> {
            RationalFunction re = c.plus(QuadraticRoots.conjugate(c)).divide(RationalFunction.of(2));
            real.put(scale, re);
            imaginary.put(scale, c.minus(re).times(QuadraticRoots.I).negate());
        });
        RationalFunction power = Objects.requireNonNullElse(real.remove(Scale.LOG), RationalFunction.ZERO);
        Scale scale = Scale.ONE.times(new Scale(power, RationalFunction.ZERO, real, imaginary));
        AsymptoticSeries level = part(0);
        if (!level.rests.isEmpty() || !Set.of(Scale.ONE).containsAll(level.terms.keySet())) {
            return of(Map.of(), List.of(scale));
        }
        return term(exponential(coefficient(Scale.ONE)), scale)
                .times(part(-1).inSeries(k ->
                        RationalFunction.of(Combinatorics.factorial(k)).pow(-1)));
    }

    /** The exponential of a constant, with each multiple of a logarithm in it as a power. */
    private static RationalFunction exponential(RationalFunction constant) {
        List<Expr> powers = new ArrayList<>();
        List<Expr> others = new ArrayList<>();
        for (Expr term : Simplification.terms(constant.toSum())) {
            Simplification.factors(term).stream()
                    .filter(factor -> Trees.isCall(factor, Builtin.LOG))
                    .findFirst()
                    .ifPresentOrElse(
                            log -> powers.add(Trees.children(log).get(0).pow(term.divide(log))),
                            () -> others.add(term));
        }
        return RationalFunction.from(Expr.product(powers).times(Expr.sum(others).exp()));
    }
}
