package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.core.Rational;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A real function as x → ∞: its first terms, the greatest first, and a monomial that bounds the rest up to a constant.
 * An operation that needs more than is known, such as the logarithm of something whose sign varies, throws
 * {@link PrecisionLoss}.
 */
record Transseries(List<Monomial.Term> terms, Optional<Monomial> rest) {
    /** Enough for the cancellations of a typed density, as in x^2 log(1 + 1/x) − x. */
    static final int LENGTH = 6;

    static final Transseries ZERO = new Transseries(List.of(), Optional.empty());
    static final Transseries ONE = of(Ball.ONE.withPrecision(Monomial.BITS));
    static final Transseries X = of(Ball.ONE.withPrecision(Monomial.BITS), Monomial.X);

    /** O(1). */
    static final Transseries BOUNDED = new Transseries(List.of(), Optional.of(Monomial.ONE));

    static Transseries of(Ball constant) {
        return of(constant, Monomial.ONE);
    }

    /** A function that varies between two numbers. */
    static Transseries between(double low, double high) {
        return of(Ball.of((low + high) / 2).widen(Ball.of((high - low) / 2)).withPrecision(Monomial.BITS));
    }

    private static Transseries of(Ball coefficient, Monomial monomial) {
        return of(Stream.of(new Monomial.Term(coefficient, monomial)), Stream.empty());
    }

    private static Transseries of(Stream<Monomial.Term> terms, Stream<Monomial> rests) {
        Optional<Monomial> rest = rests.max(Monomial::against);
        List<Monomial.Term> kept = Monomial.collected(
                terms.filter(term -> rest.isEmpty() || term.monomial().against(rest.get()) > 0));
        return kept.size() > LENGTH
                ? new Transseries(
                        kept.subList(0, LENGTH), Optional.of(kept.get(LENGTH).monomial()))
                : new Transseries(kept, rest);
    }

    /** What the function is at most a multiple of; nothing if it is 0 from some point on. */
    Optional<Monomial> bound() {
        return terms.isEmpty() ? rest : Optional.of(terms.get(0).monomial());
    }

    boolean isZero() {
        return bound().isEmpty();
    }

    boolean isUnbounded() {
        return bound().filter(monomial -> monomial.against(Monomial.ONE) > 0).isPresent();
    }

    /** The sign from some point on, if there is one. */
    OptionalInt sign() {
        int sign = terms.isEmpty() ? 0 : terms.get(0).coefficient().sign();
        return sign != 0 || isZero() ? OptionalInt.of(sign) : OptionalInt.empty();
    }

    Transseries plus(Transseries that) {
        return of(Stream.concat(terms.stream(), that.terms.stream()), Stream.concat(rest.stream(), that.rest.stream()));
    }

    Transseries minus(Transseries that) {
        return plus(that.times(of(Ball.of(-1))));
    }

    Transseries times(Transseries that) {
        return of(
                terms.stream().flatMap(term -> that.terms.stream().map(term::times)),
                Stream.concat(
                        rest.flatMap(r -> that.bound().map(r::times)).stream(),
                        that.rest.flatMap(r -> bound().map(r::times)).stream()));
    }

    Transseries pow(Ball p) {
        boolean whole = p.isExact() && p.toRational().isInteger();
        if (sign().orElse(0) == 0 && p.sign() > 0) {
            return new Transseries(List.of(), bound().map(monomial -> monomial.pow(p)));
        }
        Monomial.Term lead = lead(!whole);
        Ball factor = whole
                ? lead.coefficient().pow(p.toRational().floor().longValue())
                : Elementary.pow(lead.coefficient(), p);
        List<Ball> binomials = new ArrayList<>(List.of(Ball.ONE));
        for (int k = 0; k < LENGTH && !binomials.get(k).isZero(); k++) {
            binomials.add(binomials.get(k).times(p.minus(Ball.of(k))).divide(k + 1L));
        }
        return of(factor, lead.monomial().pow(p)).times(relativeToLead().inSeries(binomials));
    }

    Transseries log() {
        Monomial.Term lead = lead(true);
        // log log x is less than any power of log x.
        Stream<Monomial> iterated =
                lead.monomial().logPower().isZero() ? Stream.empty() : Stream.of(Monomial.LOG.pow(Ball.of(0x1p-30)));
        List<Ball> coefficients = IntStream.rangeClosed(0, LENGTH)
                .mapToObj(k -> k == 0 ? Ball.ZERO : Ball.of(Rational.of(k % 2 == 0 ? -1 : 1, k), Monomial.BITS))
                .toList();
        return of(lead.monomial().logarithm().stream(), iterated)
                .plus(of(monotone(Elementary::log, lead.coefficient())))
                .plus(relativeToLead().inSeries(coefficients));
    }

    Transseries exp() {
        List<Monomial.Term> growing = terms.stream()
                .filter(term -> term.monomial().against(Monomial.ONE) > 0)
                .toList();
        if (growing.stream().anyMatch(term -> term.coefficient().accurateBits() < Monomial.BITS / 2.0)) {
            throw new PrecisionLoss("an exponent that swings ever wider");
        }
        Map<Boolean, List<Monomial.Term>> isPower = growing.stream()
                .collect(Collectors.partitioningBy(term -> term.monomial().against(Monomial.LOG) == 0));
        Ball power = isPower.getOrDefault(true, List.of()).stream()
                .map(Monomial.Term::coefficient)
                .findFirst()
                .orElse(Ball.ZERO);
        List<Ball> coefficients = new ArrayList<>(List.of(Ball.ONE.withPrecision(Monomial.BITS)));
        IntStream.rangeClosed(1, LENGTH)
                .forEach(k -> coefficients.add(coefficients.get(k - 1).divide(k)));
        return of(
                        monotone(Elementary::exp, constant()),
                        new Monomial(power, Ball.ZERO, isPower.getOrDefault(false, List.of())))
                .times(vanishing().inSeries(coefficients));
    }

    /** The term that neither grows nor vanishes. */
    Ball constant() {
        return terms.stream()
                .filter(term -> term.monomial().against(Monomial.ONE) == 0)
                .map(Monomial.Term::coefficient)
                .findFirst()
                .orElse(Ball.ZERO)
                .withPrecision(Monomial.BITS);
    }

    /** The part that tends to 0. */
    Transseries vanishing() {
        if (rest.filter(monomial -> monomial.against(Monomial.ONE) >= 0).isPresent()) {
            throw new PrecisionLoss("a function that is not known up to a vanishing part");
        }
        return of(terms.stream().filter(term -> term.monomial().against(Monomial.ONE) < 0), rest.stream());
    }

    /** Σ c_k ε^k for this ε, which vanishes. The last coefficient is that of the first power that is only bounded. */
    Transseries inSeries(List<Ball> coefficients) {
        Transseries sum = coefficients.get(coefficients.size() - 1).isZero() ? ZERO : BOUNDED;
        for (int k = coefficients.size() - 2; k >= 0; k--) {
            sum = sum.times(this).plus(of(coefficients.get(k)));
        }
        return sum;
    }

    private Monomial.Term lead(boolean positive) {
        if (sign().orElse(0) == 0 || (positive && sign().orElse(0) < 0)) {
            throw new PrecisionLoss("a power or logarithm of a function that is not positive");
        }
        return terms.get(0);
    }

    /** The ε with this = (first term)(1 + ε). */
    private Transseries relativeToLead() {
        Monomial.Term lead = terms.get(0);
        return new Transseries(terms.subList(1, terms.size()), rest)
                .times(of(
                        lead.coefficient().withPrecision(Monomial.BITS).inverse(),
                        lead.monomial().pow(Ball.of(-1))));
    }

    /** A rising function of a real ball. Taken at the two ends, a wide ball stays as narrow as it can. */
    private static Ball monotone(UnaryOperator<Ball> function, Ball given) {
        Ball x = given.real().withPrecision(Monomial.BITS);
        if (x.log2Radius() < -20 || x.accurateBits() > Monomial.BITS / 2.0) {
            return function.apply(x);
        }
        Ball low = function.apply(x.midpoint().minus(Ball.of(x.radius())));
        Ball high = function.apply(x.midpoint().plus(Ball.of(x.radius())));
        return low.plus(high).scaleByTwo(-1).widen(high.minus(low).scaleByTwo(-1));
    }
}
