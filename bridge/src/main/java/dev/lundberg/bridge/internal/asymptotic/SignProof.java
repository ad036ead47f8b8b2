package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Proves the sign of an expression from some facts: term by term, factor by factor, and after taking away multiples of
 * up to two facts. What it cannot prove may still be true. Of a named root it is the real part that counts.
 */
final class SignProof {
    private static final int DEPTH = 2;

    private final List<Fact> facts;
    private final List<Definition> definitions;
    private final Map<Map.Entry<Expr, Integer>, Signs> known = new HashMap<>();

    /** That a polynomial is positive, or at least 0. */
    record Fact(RationalFunction value, boolean strict) {}

    SignProof(List<Fact> facts, List<Definition> definitions) {
        this.facts = List.copyOf(facts);
        this.definitions = definitions;
    }

    Signs of(RationalFunction value) {
        if (value.asNumber().isPresent()) {
            return Signs.of(value.asNumber().get().signum());
        }
        Signs whole = polynomial(value.numerator())
                .times(polynomial(value.denominator()).pow(-1));
        return whole.only().isPresent()
                ? whole
                : constant(value.toExpr()).map(ball -> Signs.of(ball.sign())).orElse(whole);
    }

    /** The value of an expression without free names. */
    Optional<Ball> constant(Expr expr) {
        Formula formula = Formula.of(expr).where(definitions);
        try {
            return formula.names().isEmpty() && formula.functions().isEmpty()
                    ? Optional.of(PreciseFormula.withLimits(formula).roughly(Map.of(), 64))
                    : Optional.empty();
        } catch (PrecisionLoss singular) {
            throw new UnsupportedQuestionException(expr + " has no value", singular);
        }
    }

    private Signs polynomial(RationalFunction value) {
        Signs whole = of(value.toSum(), DEPTH);
        if (whole.only().isPresent()) {
            return whole;
        }
        Signs product = Signs.POSITIVE;
        RationalFunction rest = value;
        for (RationalFunction.Factor factor : value.factors()) {
            product = product.times(of(factor.base().toSum(), DEPTH).pow(factor.multiplicity()));
            rest = rest.divide(factor.base().pow(factor.multiplicity()));
        }
        return whole.and(product.times(of(rest.toSum(), DEPTH)));
    }

    private Signs of(Expr expr, int depth) {
        if (expr instanceof Expr.Num number) {
            return Signs.of(number.value().signum());
        }
        Signs signs = known.get(Map.entry(expr, depth));
        if (signs == null) {
            signs = byForm(expr, depth);
            for (int i = 0; i < facts.size() && depth > 0 && signs.only().isEmpty(); i++) {
                signs = signs.and(byFact(expr, facts.get(i), depth));
            }
            known.put(Map.entry(expr, depth), signs);
        }
        return signs;
    }

    /** The expression is c times the fact plus a rest, for each c that takes away one of its terms. */
    private Signs byFact(Expr expr, Fact fact, int depth) {
        Signs signs = Signs.ANY;
        List<Expr> theirs = Simplification.terms(fact.value.toSum());
        for (Expr term : Simplification.terms(expr)) {
            for (Expr other : theirs) {
                Rational c = Simplification.coefficient(term).divide(Simplification.coefficient(other));
                if (!(term instanceof Expr.Num)
                        && term.minus(Expr.of(c).times(other)).equals(Expr.ZERO)) {
                    Expr rest = expr.minus(
                            Expr.sum(theirs.stream().map(Expr.of(c)::times).toList()));
                    signs = signs.and((fact.strict ? Signs.POSITIVE : Signs.NOT_NEGATIVE)
                            .times(Signs.of(c.signum()))
                            .plus(of(rest, depth - 1)));
                }
            }
        }
        return signs;
    }

    private Signs byForm(Expr expr, int depth) {
        List<Expr> parts = Trees.children(expr);
        IntFunction<Signs> part = k -> of(parts.get(k), depth);
        if (expr instanceof Expr.Sum || expr instanceof Expr.Product) {
            return IntStream.range(0, parts.size())
                    .mapToObj(part)
                    .reduce(expr instanceof Expr.Sum ? Signs::plus : Signs::times)
                    .orElseThrow();
        } else if (isComplex(expr) && !(expr instanceof Expr.Member)) {
            return Signs.ANY;
        } else if (expr instanceof Expr.Power) {
            OptionalInt whole = parts.get(1).asNumber().map(Rational::asInt).orElse(OptionalInt.empty());
            Signs base = part.apply(0);
            return whole.isPresent()
                    ? base.pow(whole.getAsInt())
                    : base.negative() ? Signs.ANY : base.or(Signs.POSITIVE);
        } else if (expr instanceof Expr.Call call) {
            return switch (call.function()) {
                case PI, EXP, COSH, ERFC -> Signs.POSITIVE;
                case ABS -> part.apply(0).abs();
                case SINH, TANH, ATAN, ASINH, ERF -> part.apply(0);
                case LOG -> of(parts.get(0).minus(Expr.ONE), depth);
                case MIN, MAX -> part.apply(0).or(part.apply(1));
                case GAMMA, UPPER_GAMMA, EXPINT, BESSEL_K ->
                    part.apply(parts.size() - 1).equals(Signs.POSITIVE) ? Signs.POSITIVE : Signs.ANY;
                default -> Signs.ANY;
            };
        }
        return definitions.stream()
                .filter(each ->
                        Trees.symbol(expr).filter(Scope.symbol(each)::equals).isPresent())
                .map(each -> Scope.roots(each).map(SignProof::bySide).orElse(Signs.ANY))
                .reduce(Signs::or)
                .orElse(Signs.ANY);
    }

    private static Signs bySide(Definition.RootFamily roots) {
        Signs signs = roots.side() == Definition.Side.ALL
                ? Signs.ANY
                : roots.side() == Definition.Side.LEFT ? Signs.of(-1) : Signs.NOT_NEGATIVE;
        return roots.negated() ? signs.negate() : signs;
    }

    /** Whether the expression holds the imaginary unit, or a member of a family, which may be a complex root. */
    static boolean isComplex(Expr expr) {
        return Trees.anyMatch(
                expr,
                node -> node instanceof Expr.Member || node.equals(Expr.of(-1).sqrt()));
    }
}
