package dev.lundberg.symbolic.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Takes the Laplace transform of an expression made of exponential polynomials, steps and Dirac terms. */
public final class TimeDomain {
    private final String t;
    private final List<Definition> definitions;

    /** The factor times step(t − time) for the order −1, and times dirac(t − time, order) for any other. */
    private record Piece(RationalFunction time, int order, Expr factor) {}

    private TimeDomain(String t, List<Definition> definitions) {
        this.t = t;
        this.definitions = definitions;
    }

    /** The transform in lowest terms. A sum over all roots of a polynomial leaves no root behind. */
    public static Delayed transform(Formula formula, String t) {
        TimeDomain reader = new TimeDomain(t, formula.definitions());
        return reader.transform(reader.pieces(reader.inline(formula.body())));
    }

    private Delayed transform(List<Piece> pieces) {
        Delayed sum = new Delayed(Map.of());
        for (Piece piece : pieces) {
            sum = sum.plus(Delayed.of(piece.time, transform(piece)));
        }
        return sum;
    }

    /** Puts in place the definitions that depend on time. */
    private Expr inline(Expr expr) {
        boolean timed = definitions.stream()
                .anyMatch(d -> !Scope.dummies(d).contains(t)
                        && Scope.parts(d).stream().anyMatch(part -> part.names().contains(t)));
        if (!timed) {
            return expr;
        }
        return ExactValue.of(Formula.of(expr).where(definitions), roots -> {
            throw new UnsupportedQuestionException(
                    "cannot transform a formula whose where clause has both roots and " + t);
        });
    }

    private List<Piece> pieces(Expr expr) {
        if (!Trees.anyMatch(expr, this::switches)) {
            return List.of(new Piece(RationalFunction.ZERO, -1, expr));
        } else if (expr instanceof Expr.Sum sum) {
            return sum.terms().stream().flatMap(term -> pieces(term).stream()).toList();
        } else if (expr instanceof Expr.Product product) {
            return product.factors().stream()
                    .map(this::pieces)
                    .reduce(TimeDomain::times)
                    .orElseThrow();
        } else if (switches(expr)) {
            return switching((Expr.Call) expr);
        }
        throw refusal(expr);
    }

    /** The expressions in t whose signs decide between the pieces of a function, or that are 0 at its impulses. */
    public static List<Expr> switches(Expr function, String t) {
        TimeDomain reader = new TimeDomain(t, List.of());
        List<Expr> arguments = new ArrayList<>();
        Trees.forEach(function, node -> {
            List<Expr> parts = Trees.children(node);
            if (reader.switches(node) && !Trees.isCall(node, Builtin.IF)) {
                arguments.add(
                        parts.size() == 1 || Trees.isCall(node, Builtin.DIRAC)
                                ? parts.get(0)
                                : parts.get(0).minus(parts.get(1)));
            }
        });
        return arguments;
    }

    private boolean switches(Expr node) {
        return node instanceof Expr.Call call
                && EnumSet.of(
                                Builtin.STEP,
                                Builtin.DIRAC,
                                Builtin.GREATER,
                                Builtin.AT_LEAST,
                                Builtin.IF,
                                Builtin.MAX,
                                Builtin.MIN,
                                Builtin.ABS)
                        .contains(call.function())
                && node.names().contains(t);
    }

    private List<Piece> switching(Expr.Call call) {
        Expr first = call.arguments().get(0);
        Expr last = call.arguments().get(call.arguments().size() - 1);
        return switch (call.function()) {
            case IF ->
                pieces(last.plus(indicator(first).times(call.arguments().get(1).minus(last))));
            case MAX -> pieces(Builtin.IF.of(Builtin.GREATER.of(first, last), first, last));
            case MIN -> pieces(Builtin.IF.of(Builtin.GREATER.of(first, last), last, first));
            case ABS -> pieces(Builtin.MAX.of(first, first.negate()));
            case DIRAC ->
                edge(
                        call,
                        first,
                        last.asNumber()
                                .map(k -> k.asInt().orElse(-1))
                                .filter(k -> k >= 0)
                                .orElseThrow(() -> refusal(call)));
            default -> edge(call, call.function() == Builtin.STEP ? first : first.minus(last), -1);
        };
    }

    /** The function that is 1 where a condition holds, as any value but 0 does, and 0 elsewhere. */
    private Expr indicator(Expr condition) {
        if (Relations.isIndicator(condition) || !condition.names().contains(t)) {
            return Relations.indicator(condition);
        }
        // A function f takes no value but 0 and 1 just if f (f − 1) vanishes.
        if (!transform(times(pieces(condition), pieces(condition.minus(Expr.ONE))))
                .parts()
                .isEmpty()) {
            throw new UnsupportedQuestionException("the condition " + condition
                    + " takes values other than 0 and 1; write it with relations, such as 1 < " + t + " < 2");
        }
        return condition;
    }

    /** A step or Dirac term whose argument is a numeric multiple of t − time. */
    private List<Piece> edge(Expr call, Expr argument, int order) {
        RationalFunction line = RationalFunction.from(argument);
        Rational slope = line.derivative(t)
                .asNumber()
                .filter(number -> number.signum() != 0)
                .orElseThrow(() -> refusal(call));
        RationalFunction time = RationalFunction.name(t).minus(line.divide(RationalFunction.of(slope)));
        boolean past = Delayed.compare(time, RationalFunction.ZERO) < 0;
        if (order >= 0) {
            return past
                    ? List.of()
                    : List.of(new Piece(time, order, Expr.of(slope.pow(-order).divide(slope.abs()))));
        }
        Piece on = new Piece(past ? RationalFunction.ZERO : time, -1, Expr.of(slope.signum()));
        return slope.signum() > 0 ? List.of(on) : List.of(new Piece(RationalFunction.ZERO, -1, Expr.ONE), on);
    }

    private static List<Piece> times(List<Piece> first, List<Piece> second) {
        List<Piece> product = new ArrayList<>();
        for (Piece a : first) {
            for (Piece b : second) {
                int order = Delayed.compare(a.time, b.time);
                if (a.order >= 0 && b.order >= 0) {
                    if (order == 0) {
                        throw new UnsupportedQuestionException(
                                "a product of Dirac terms at the same time has no meaning");
                    }
                    continue;
                }
                Piece later = order > 0 || (order == 0 && a.order >= 0) ? a : b;
                if (later.order == Math.max(a.order, b.order)) {
                    product.add(new Piece(later.time, later.order, a.factor.times(b.factor)));
                }
            }
        }
        return product;
    }

    private RationalFunction transform(Piece piece) {
        Expr factor = piece.factor.substitute(t, Expr.name(t).plus(piece.time.toSum()));
        if (piece.order < 0) {
            return Simplification.terms(factor).stream()
                    .map(this::smooth)
                    .reduce(RationalFunction.ZERO, RationalFunction::plus);
        }
        List<Expr> series = Taylor.coefficients(factor, t, Expr.ZERO, piece.order + 1);
        return impulse(
                piece.order,
                k -> RationalFunction.from(series.get(k)).times(RationalFunction.of(Combinatorics.factorial(k))));
    }

    /** The transform of f δ^{(k)}, which is Σ (−1)^i C(k, i) f^{(i)}(0) s^{k−i}. */
    public static RationalFunction impulse(int order, IntFunction<RationalFunction> slopes) {
        return Polynomial.tabulate(
                        order + 1,
                        power -> slopes.apply(order - power)
                                .times(RationalFunction.of(Combinatorics.binomial(order, power)
                                        .times(Rational.of(-1).pow(order - power)))))
                .in(Delayed.S);
    }

    private RationalFunction smooth(Expr term) {
        List<Expr> sums = Simplification.factors(term).stream()
                .filter(f -> f instanceof Expr.Over && f.names().contains(t))
                .toList();
        if (sums.size() == 1 && sums.get(0) instanceof Expr.Over over && over.kind() == Expr.Over.Kind.SUM) {
            Optional<RationalFunction> traced = trace(over, over.body().times(term.divide(over)));
            if (traced.isPresent()) {
                return traced.get();
            }
        }
        return ExponentialTerms.of(writtenOut(term, t), List.of(t))
                .orElseThrow(() -> refusal(term))
                .transform(Delayed.S);
    }

    /**
     * The transform of a sum over all n roots r of a monic q, if the sum is one. By Lagrange's interpolation formula, Σ
     * g(r) is the coefficient of z^{n−1} in g q' mod q, so no root is needed.
     */
    private Optional<RationalFunction> trace(Expr.Over over, Expr body) {
        String z = "root__z";
        for (Definition definition : definitions) {
            if (definition instanceof Definition.Roots roots
                    && roots.side() == Definition.Side.ALL
                    && over.equals(new Expr.Over(
                            over.kind(),
                            over.index(),
                            Expr.of(roots.first()),
                            Expr.of(roots.last()),
                            List.of(),
                            over.body()))) {
                Expr root = roots.negated() ? Expr.name(z).negate() : Expr.name(z);
                Expr general = ExactValue.replace(
                        body, Map.of(new Expr.Member(roots.family(), Expr.name(over.index())), root));
                Polynomial q = Polynomial.from(RationalFunction.from(roots.polynomial()), roots.variable())
                        .monic();
                return ExponentialTerms.of(general, List.of(t))
                        .filter(terms -> !general.names().contains(over.index()) && q.degree() == roots.count())
                        .map(terms -> terms.transform(Delayed.S))
                        .filter(g -> g.isRationalIn(z))
                        .map(g -> Polynomial.from(g.numerator(), z)
                                .times(q.derivative())
                                .divideMod(Polynomial.from(g.denominator(), z), q)
                                .get(q.degree() - 1));
            }
        }
        return Optional.empty();
    }

    /** The expression with the sums and products that hold a variable written out. */
    public static Expr writtenOut(Expr expr, String t) {
        if (expr instanceof Expr.Over over
                && over.kind() != Expr.Over.Kind.INTEGRAL
                && !Determinants.isRun(over)
                && over.names().contains(t)) {
            int from = over.from().asNumber().map(k -> k.asInt().orElse(-1)).orElse(-1);
            int to = over.to().asNumber().map(k -> k.asInt().orElse(-1)).orElse(-1);
            if (from < 0 || to < 0 || to > Names.MAX_MEMBERS) {
                return expr;
            }
            List<Expr> parts = IntStream.rangeClosed(from, to)
                    .mapToObj(Expr::of)
                    .filter(index -> !over.except().contains(index))
                    .map(index -> writtenOut(over.body().substitute(over.index(), index), t))
                    .toList();
            return over.kind() == Expr.Over.Kind.SUM ? Expr.sum(parts) : Expr.product(parts);
        }
        return Trees.map(expr, child -> writtenOut(child, t));
    }

    private UnsupportedQuestionException refusal(Expr part) {
        return new UnsupportedQuestionException(part + " has no rational transform: in " + t
                + " only whole powers, exponentials, sines, cosines, steps and Dirac terms do");
    }
}
