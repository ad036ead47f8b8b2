package dev.lundberg.bridge.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.InversionRules;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Singularities;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The parts of a formula that are not written out before they are evaluated: integrals, series and determinants. */
final class BallOperators {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    private final BallEvaluation outer;
    private final int precision;

    private final int bits;

    BallOperators(BallEvaluation outer, int precision) {
        this.outer = outer;
        this.precision = precision;
        bits = bitsAt(precision);
    }

    /** The bits to which a limit is taken. Half the working precision is spent on nodes that lie very near an end. */
    static int bitsAt(int precision) {
        return precision / 2 + 4;
    }

    /**
     * The terms of a body are taken one by one, so that none hides behind another; those without a value alone,
     * together.
     */
    Ball of(Expr.Over over) {
        if (!(over.body() instanceof Expr.Sum sum) || over.kind() == Expr.Over.Kind.PRODUCT || !Trees.isLimit(over)) {
            return asOne(over);
        }
        Function<Expr, Ball> part =
                body -> asOne(new Expr.Over(over.kind(), over.index(), over.from(), over.to(), over.except(), body));
        Ball total = Ball.ZERO;
        List<Expr> rest = new ArrayList<>();
        for (Expr term : sum.terms()) {
            try {
                Ball value = part.apply(term);
                if (value.isZero() || value.accurateBits() > bits / 2.0) {
                    total = total.plus(value);
                } else {
                    rest.add(term);
                }
            } catch (UnsupportedQuestionException | AccuracyException diverges) {
                Interruption.check();
                rest.add(term);
            }
        }
        return rest.isEmpty() ? total : total.plus(part.apply(Expr.sum(rest)));
    }

    private Ball asOne(Expr.Over over) {
        if (over.kind() == Expr.Over.Kind.INTEGRAL) {
            return new NumericalIntegral(outer, over.body(), over.index(), precision).between(over.from(), over.to());
        } else if (over.kind() == Expr.Over.Kind.ROOT) {
            return LeastRoot.of(x -> outer.with(over.index(), x).of(over.body()), outer.of(over.from()), precision);
        }
        if (over.from().equals(INFINITY.negate())) {
            return fromBelow(over);
        }
        int from = whole(over.from());
        List<Integer> skipped = over.except().stream().map(this::whole).toList();
        boolean sum = over.kind() == Expr.Over.Kind.SUM;
        Ball neutral = sum ? Ball.ZERO : Ball.ONE;
        IntFunction<Ball> term = k -> skipped.contains(k)
                ? neutral
                : outer.with(over.index(), Rational.of(k)).of(over.body());
        if (!over.to().equals(INFINITY)) {
            return IntStream.rangeClosed(from, whole(over.to()))
                    .mapToObj(term)
                    .reduce(neutral, sum ? Ball::plus : Ball::times);
        }
        Expr summand = sum ? over.body() : Builtin.LOG.of(over.body());
        Ball total = new NumericalSeries(outer, summand, over.index(), precision).from(from, skipped);
        return sum ? total : Elementary.exp(total);
    }

    /** A sum or a product from −∞ is one to ∞ in the negative of its index. Each tail must converge by itself. */
    private Ball fromBelow(Expr.Over over) {
        boolean both = over.to().equals(INFINITY);
        Ball below = asOne(new Expr.Over(
                over.kind(),
                over.index(),
                both ? Expr.ONE : over.to().negate(),
                INFINITY,
                over.except().stream().map(Expr::negate).toList(),
                over.body().substitute(over.index(), Expr.name(over.index()).negate())));
        if (!both) {
            return below;
        }
        Ball above = asOne(new Expr.Over(over.kind(), over.index(), Expr.ZERO, INFINITY, over.except(), over.body()));
        return over.kind() == Expr.Over.Kind.SUM ? below.plus(above) : below.times(above);
    }

    /** A call of {@link ByTransform#INVERSE}, on a vertical line to the right of every singularity that is seen. */
    Ball inverse(Expr.Applied call) {
        Expr body = call.arguments().get(1);
        if (Trees.anyMatch(body, Trees::isLimit)) {
            throw new UnsupportedQuestionException("a transform that is itself an integral is not inverted; for a law"
                    + " such as the lognormal, give the law and the values to the command that printed the formula");
        }
        UnaryOperator<Ball> transform =
                s -> outer.with(call.arguments().get(2).toString(), s).of(body);
        Ball point = outer.of(call.arguments().get(0));
        Optional<Rational> exact = outer.exactly(call.arguments().get(0));
        if (point.sign() < 0) {
            return Ball.ZERO;
        } else if (exact.filter(x -> x.signum() == 0).isPresent() || point.isZero()) {
            return atZero(transform, call.order());
        } else if (point.accurateBits() < bits) {
            throw new PrecisionLoss("an inverse transform at a point that is not known well enough");
        }
        Rational t = exact.orElseGet(point::toRational);
        Ball somewhere = transform.apply(Ball.of(Rational.of(1009, 97).divide(t), precision));
        if (somewhere.imaginary().containsZero()) {
            return inverse(body, transform, call.order(), t);
        }
        // The rules are for real functions, so a complex one is taken part by part.
        UnaryOperator<Ball> mirrored = s -> transform.apply(s.conjugate()).conjugate();
        Ball real = inverse(Builtin.RE.of(body), s -> transform.apply(s).plus(mirrored.apply(s)), call.order(), t);
        Ball imaginary = inverse(
                Builtin.IM.of(body),
                s -> mirrored.apply(s).minus(transform.apply(s)).timesI(),
                call.order(),
                t);
        return real.plus(imaginary.timesI()).scaleByTwo(-1);
    }

    private Ball inverse(Expr body, UnaryOperator<Ball> transform, int order, Rational t) {
        int octave = Math.floorDiv(Math.getExponent(t.doubleValue()), 8) * 8 + 8;
        Singularities seen = outer.singularities(
                body,
                octave,
                () -> Singularities.of(
                        s -> {
                            try {
                                Ball value = transform.apply(Ball.complex(s.getReal(), s.getImaginary(), precision));
                                return new Complex(value.doubleValue(), value.imaginaryValue());
                            } catch (PrecisionLoss atAPole) {
                                return Complex.NaN;
                            }
                        },
                        Math.scalb(1.0, octave),
                        0,
                        true));
        return new InversionRules((s, wanted) -> transform.apply(s).times(s.pow(order)), 2 * precision)
                .bromwich(
                        t,
                        seen.abscissa(),
                        (int) Math.ceil(seen.terms() * Math.scalb(t.doubleValue(), -octave)),
                        // The rule loses a third of its bits, and each derivative some more.
                        Math.max(8, (precision - 10 * order) / 2 - 16));
    }

    /** The limit of s F(s) far out, less the terms of the lower derivatives, by a difference along the real axis. */
    private Ball atZero(UnaryOperator<Ball> transform, int order) {
        IntFunction<Ball> limit = log2 -> {
            // With x = 1/s, s F(s) is f(0) + f'(0) x + …, so a divided difference in x picks one coefficient.
            Ball sum = Ball.ZERO;
            for (int k = 0; k <= order; k++) {
                Ball s = Ball.ONE.withPrecision(precision).scaleByTwo(log2).divide(k + 1L);
                Rational weight = Combinatorics.binomial(order, k).divide(Combinatorics.factorial(order));
                sum = sum.plus(transform
                        .apply(s)
                        .times(s)
                        .times(Ball.of((order - k) % 2 == 0 ? weight : weight.negate(), precision)));
            }
            return sum.scaleByTwo((long) log2 * order);
        };
        int far = 2 * precision / (2 * order + 3);
        Ball value = limit.apply(far);
        return value.widen(value.minus(limit.apply(far - 4)));
    }

    private int whole(Expr limit) {
        return outer.exactly(limit)
                .flatMap(number -> number.asInt().stream().boxed().findFirst())
                .orElseThrow(() -> new InvalidInputException("a limit of a sum must be a whole number, not " + limit));
    }

    /** By elimination, with the entry that is best known as each pivot. */
    Ball determinant(Expr.Call call) {
        List<List<Ball>> rows = new ArrayList<>();
        Determinants.rows(call)
                .forEach(row -> rows.add(row.stream().map(outer::of).toList()));
        Ball product = Ball.ONE;
        while (!rows.isEmpty()) {
            int best = IntStream.range(0, rows.size())
                    .boxed()
                    .max(Comparator.comparingDouble(i -> share(rows.get(i))))
                    .orElseThrow();
            if (rows.get(best).get(0).containsZero()) {
                return product.times(aboutZero(rows));
            }
            List<Ball> pivot = rows.remove(best);
            product = product.times(best % 2 == 0 ? pivot.get(0) : pivot.get(0).negate());
            rows.replaceAll(row -> {
                Ball factor = row.get(0).divide(pivot.get(0));
                return IntStream.range(1, row.size())
                        .mapToObj(j -> row.get(j).minus(factor.times(pivot.get(j))))
                        .toList();
            });
        }
        return product;
    }

    /** How large the first entry of a row is beside the others, as a binary logarithm. */
    private static double share(List<Ball> row) {
        return row.get(0).containsZero()
                ? Double.NEGATIVE_INFINITY
                : row.get(0).log2Modulus()
                        - row.stream().mapToDouble(Ball::log2Upper).max().orElseThrow();
    }

    /** Hadamard's bound by columns, for a matrix whose first column may be 0. */
    private static Ball aboutZero(List<List<Ball>> rows) {
        double log2 = IntStream.range(0, rows.size())
                .mapToDouble(j -> Math.log(rows.size()) / Math.log(4)
                        + rows.stream()
                                .mapToDouble(row -> row.get(j).log2Upper())
                                .max()
                                .orElseThrow())
                .sum();
        return log2 == Double.NEGATIVE_INFINITY ? Ball.ZERO : Ball.within(log2);
    }
}
