package dev.lundberg.internal.law;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.CertifiedRoots;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.renewal.LawFactor;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A law with a rational Laplace transform. Its density is α e^{Tx} t, with α 1 = 1 and t = −T 1. For a phase-type law T
 * is a generator; in general α and T may have entries of any sign.
 */
public final class RationalLaw implements Distribution {
    public static final int MAX_PHASES = 500;

    /** The variable of stored transforms. Every other name is the user's, so this one is reserved. */
    static final String VARIABLE = "laplace__s";

    private final Signature signature;
    private final int phases;
    private final Lazy<Representation> representation;
    private final Lazy<RationalFunction> transform;
    private final Lazy<RationalFunction> mean;
    private final List<RationalFunction> seriesRates;
    private final Lazy<List<LawFactor>> factors = Lazy.of(this::factored);
    private final Lazy<Optional<Representation>> inLine = Lazy.of(() -> TransformLaw.inLine(storedTransform()));
    private final Lazy<NumericLaw> shape = Lazy.of(this::asNumbers);

    /** The row α and the matrix T. */
    public record Representation(ExactMatrix start, ExactMatrix generator) {
        /** The column t = −T 1. */
        public ExactMatrix exit() {
            return generator.times(ExactMatrix.ones(generator.rows())).negate();
        }

        /** Whether no rate off the diagonal, and no rate of leaving, is a negative number. */
        boolean hasTruePhases() {
            int size = generator.rows();
            return hasNoNegative(
                    ExactMatrix.of(size, size, (i, j) -> i == j ? RationalFunction.ZERO : generator.get(i, j))
                            .beside(exit()));
        }

        /** Whether this is a Markov chain with its start. */
        boolean isChain() {
            return hasNoNegative(start) && hasTruePhases();
        }

        private static boolean hasNoNegative(ExactMatrix matrix) {
            return matrix.stream()
                    .allMatch(entry -> entry.asNumber()
                            .filter(number -> number.signum() < 0)
                            .isEmpty());
        }
    }

    RationalLaw(
            Parameters parameters,
            int phases,
            Supplier<Representation> representation,
            Supplier<RationalFunction> transform,
            Supplier<RationalFunction> mean) {
        this(parameters, phases, representation, transform, mean, List.of());
    }

    /** {@code seriesRates} are the rates of a law that is a sum of exponentials, and else none. */
    RationalLaw(
            Parameters parameters,
            int phases,
            Supplier<Representation> representation,
            Supplier<RationalFunction> transform,
            Supplier<RationalFunction> mean,
            List<RationalFunction> seriesRates) {
        this(parameters.signature(), phases, representation, transform, mean, seriesRates);
    }

    private RationalLaw(
            Signature signature,
            int phases,
            Supplier<Representation> representation,
            Supplier<RationalFunction> transform,
            Supplier<RationalFunction> mean,
            List<RationalFunction> seriesRates) {
        this.seriesRates = seriesRates;
        this.signature = signature;
        this.phases = requirePhases(phases);
        this.representation = Lazy.of(representation);
        this.transform = Lazy.of(transform);
        this.mean = Lazy.of(mean);
    }

    static int requirePhases(int phases) {
        if (phases > MAX_PHASES) {
            throw new InvalidInputException("a law with " + phases + " phases is past the limit of " + MAX_PHASES);
        }
        return phases;
    }

    /** The law itself, if it is rational. */
    public static RationalLaw require(Distribution law) {
        if (law instanceof RationalLaw rational) {
            return rational;
        } else if (law instanceof OpenLaw open) {
            throw new UnsupportedQuestionException(
                    "Lundberg has no general form of this for " + law.text() + "; for an instance, " + open.advice());
        }
        throw new UnsupportedQuestionException("this needs a rational transform, which " + law.text()
                + " does not have; most numbers need none, if u and every name have values");
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public RationalFunction mean() {
        return mean.get();
    }

    @Override
    public NumericLaw numeric() {
        return shape.get();
    }

    private NumericLaw asNumbers() {
        Lazy<Evaluator> density = Lazy.of(() -> Formulas.compile(density("x"), "x"));
        Lazy<Evaluator> tail = Lazy.of(() -> Formulas.compile(tail("x"), "x"));
        Lazy<Variates> plain = Lazy.of(() -> variates(0).orElseThrow());
        double scale = mean().asNumber().orElseThrow().doubleValue();
        // Near the end of the doubles an evaluator turns to software, for values that no integral can notice.
        Lazy<Double> end = Lazy.of(() -> DoubleStream.iterate(scale, x -> 1.01 * x)
                .filter(x -> Math.min(tail.get().applyAsDouble(x), tail.get().applyAsDouble(x) / scale) < 1e-280)
                .findFirst()
                .orElseThrow());
        return NumericLaw.smooth(
                x -> x > 100 * scale && x > end.get() ? 0 : density.get().applyAsDouble(x),
                x -> x > 100 * scale && x > end.get() ? 0 : tail.get().applyAsDouble(x),
                scale,
                TailOrder.exponential(slowestRate().doubleValue()),
                random -> plain.get().next(random));
    }

    /** The rate at which the tail decays. */
    public Ball slowestRate() {
        return CertifiedRoots.of(Polynomial.from(storedTransform().denominator(), VARIABLE))
                .distinct(160)
                .get(0)
                .disc()
                .real()
                .negate();
    }

    public int phases() {
        return phases;
    }

    /** Whether each phase is a state of a Markov chain, from which the rest of the time has a law. */
    public boolean hasTruePhases() {
        return representation().hasTruePhases();
    }

    /** The same law as phases in a line, if its poles are rational numbers. */
    Optional<Representation> inLine() {
        return inLine.get();
    }

    /**
     * The same law in as many phases as its transform has poles. They are those of the companion matrix, scaled so that
     * a function which is 1 in each has the value 1, and need not be the states of a Markov chain.
     */
    public RationalLaw minimal() {
        Polynomial below = Polynomial.from(storedTransform().denominator(), VARIABLE);
        int size = below.degree();
        if (size == phases) {
            return this;
        }
        Polynomial monic = below.monic();
        Polynomial above = Polynomial.from(storedTransform().numerator(), VARIABLE)
                .times(below.leading().pow(-1));
        ExactMatrix companion = ExactMatrix.unit(size - 1, size, 1)
                .over(ExactMatrix.of(1, size, (i, j) -> monic.get(j).negate()));
        ExactMatrix toPhases =
                ExactMatrix.of(size, size, (i, j) -> i == j || j == 0 ? monic.get(0) : RationalFunction.ZERO);
        ExactMatrix back = toPhases.solve(ExactMatrix.identity(size)).orElseThrow();
        Representation fewer = new Representation(
                ExactMatrix.of(1, size, (i, j) -> above.get(j)).times(back),
                toPhases.times(companion).times(back));
        return new RationalLaw(signature, size, () -> fewer, this::storedTransform, this::mean, List.of());
    }

    public Representation representation() {
        return representation.get();
    }

    /** E[e^{−sX}] at a point, or as a function of a name. */
    public RationalFunction transform(RationalFunction s) {
        return transform.get().substitute(VARIABLE, s);
    }

    /** The factors of the reciprocal of the transform, for a law without names. */
    public List<LawFactor> factors() {
        return factors.get();
    }

    private List<LawFactor> factored() {
        List<LawFactor> all = new ArrayList<>();
        if (seriesRates.isEmpty()) {
            for (int sign : new int[] {1, -1}) {
                (sign > 0 ? transform.get().denominator() : transform.get().numerator())
                        .factors()
                        .forEach(factor -> {
                            if (factor.base().degree(VARIABLE) > 0) {
                                all.add(new LawFactor(
                                        Polynomial.from(factor.base(), VARIABLE).numbers(),
                                        sign * factor.multiplicity()));
                            }
                        });
            }
        }
        Map<Rational, Integer> counts = new LinkedHashMap<>();
        seriesRates.forEach(rate -> counts.merge(rate.asNumber().orElseThrow(), 1, Integer::sum));
        counts.forEach((rate, count) -> all.add(new LawFactor(List.of(rate, Rational.ONE), count)));
        return all;
    }

    RationalFunction storedTransform() {
        return transform.get();
    }

    public RationalFunction moment(int order) {
        RationalFunction whole = transform.get();
        RationalFunction coefficient = Polynomial.from(whole.numerator(), VARIABLE)
                .seriesOver(Polynomial.from(whole.denominator(), VARIABLE), order + 1)
                .get(order);
        return coefficient.times(RationalFunction.of(
                Combinatorics.factorial(order).times(Rational.of(-1).pow(order))));
    }

    @Override
    public Optional<Variates> variates(double tilt) {
        return RationalVariates.of(this, tilt);
    }

    @Override
    public Formula density(String x) {
        return inverse(x, this::transform);
    }

    /** P(X &gt; x). */
    public Formula tail(String x) {
        return inverse(x, s -> RationalFunction.ONE.minus(transform(s)).divide(s));
    }

    private Formula inverse(String x, UnaryOperator<RationalFunction> function) {
        Symbols symbols =
                new Symbols(Stream.concat(names().stream(), Stream.of(x)).toList());
        String s = symbols.fresh("s", "z", "w");
        return Residues.of(function.apply(RationalFunction.name(s)), s, symbols).inTime(Expr.name(x));
    }
}
