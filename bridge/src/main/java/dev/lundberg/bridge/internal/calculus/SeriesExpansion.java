package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Taylor;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Expands a formula in a small positive ε, step by step through its clauses. A named root is a simple root z₀ of its
 * polynomial P at ε = 0, plus the corrections that Newton's iteration z ← z − P(z, ε)/P'(z₀, 0) gives, one power at a
 * time.
 *
 * <p>Which z₀ a root tends to, the sign of a square root, and which exponential outgrows another can depend on the
 * other names. They are read at one point, and each such reading is recorded as a condition.
 */
final class SeriesExpansion {
    /** Thrown where more terms must be carried, since all that are known have cancelled. */
    static final class TooFewTerms extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** A root is matched to its limit at ε = 2 to minus this power. */
    private static final int CLOSENESS = 80;

    private static final int BITS = 64;

    /** The conditions under which the expansion holds, and the roots that it names. */
    final Set<Expr> conditions = new LinkedHashSet<>();

    final List<Definition> roots = new ArrayList<>();

    /** What the conditions take for granted: that some names are positive, and that some coefficients are not 0. */
    final Set<Expr> assumed = new LinkedHashSet<>();

    private final Set<Expr> varying = new HashSet<>();
    private final Formula formula;
    private final Expr epsilon;
    private final Map<String, Rational> point;
    private final int terms;
    private final Symbols symbols;
    private final Map<Expr, LaurentSeries> known = new HashMap<>();

    /** Takes a formula without linear systems, and values of its other names at which its conditions hold. */
    SeriesExpansion(Formula formula, String epsilon, Map<String, Rational> point, int terms) {
        this.formula = formula;
        this.epsilon = Expr.name(epsilon);
        this.point = point;
        this.terms = terms;
        symbols = new Symbols(Scope.symbols(formula));
    }

    LaurentSeries result() {
        Program program = Program.open(formula);
        varying.addAll(program.dependents(epsilon.toString()));
        for (Program.Step step : program.steps()) {
            if (!varying.containsAll(step.targets())) {
                continue;
            }
            if (step instanceof Program.FindRoots find) {
                expandRoots(find);
            } else {
                known.put(step.targets().get(0), of(step.sources().get(0)));
            }
        }
        return of(program.result()).stripped(this::isZero);
    }

    private LaurentSeries constant(Expr value) {
        return LaurentSeries.constant(RationalFunction.from(value), terms);
    }

    /** The value at the point of an expression in the names and the roots at ε = 0. */
    Ball value(Expr expr) {
        return PreciseFormula.withLimits(
                        TrialPoints.withFunctions(Formula.of(expr).where(roots).where(formula.definitions())))
                .roughly(point, BITS);
    }

    private boolean isZero(RationalFunction coefficient) {
        return coefficient.isZero()
                || (!isFree(coefficient)
                        && value(coefficient.numerator().toSum()).containsZero());
    }

    /** The sign of the real part at the point, which becomes a condition if it may be another elsewhere. */
    int sign(RationalFunction number) {
        int sign = value(number.toExpr()).sign();
        RationalFunction positive = sign > 0 ? number : number.negate();
        Formula alone = Formula.of(positive.toExpr()).where(roots).where(formula.definitions());
        if (sign != 0 && isFree(number)) {
            RationalFunction product = positive.numerator().times(positive.denominator());
            conditions.add(Relations.forPositiveNames(Builtin.GREATER, product).orElseThrow());
            // The factors that the condition leaves out are those that positive names make positive.
            product.factors().stream()
                    .map(RationalFunction.Factor::base)
                    .filter(factor -> Relations.forPositiveNames(Builtin.GREATER, factor)
                            .orElseThrow()
                            .equals(Expr.ONE))
                    .forEach(factor -> assumed.add(Relations.between(Builtin.GREATER, factor)));
        } else if (sign != 0 && isExplicit(alone) && value(number.toExpr()).isReal()) {
            (alone.definitions().isEmpty() ? conditions : assumed).add(Builtin.GREATER.of(alone.body(), Expr.ZERO));
        } else {
            assumePositive(alone.names());
        }
        conditions.remove(Expr.ONE);
        return sign;
    }

    /** Whether a value depends on the names, and on no named root or unnamed function. */
    private static boolean isExplicit(Formula value) {
        return !value.names().isEmpty()
                && value.functions().isEmpty()
                && value.definitions().stream().allMatch(Definition.Value.class::isInstance);
    }

    /**
     * A reading that is confirmed only at the trial points holds only for names with the signs that they have there.
     */
    private void assumePositive(Set<String> names) {
        names.stream()
                .filter(name -> point.containsKey(name) && point.get(name).signum() > 0)
                .forEach(name -> assumed.add(Builtin.GREATER.of(Expr.name(name), Expr.ZERO)));
    }

    /** Where a coefficient that is divided by is 0, the expansion starts elsewhere, and is no limit of this one. */
    private void assumeNotZero(RationalFunction coefficient) {
        coefficient.numerator().factors().stream()
                .map(factor -> Formula.of(factor.base().toSum()).where(roots).where(formula.definitions()))
                .filter(SeriesExpansion::isExplicit)
                .forEach(factor -> assumed.add(Builtin.GREATER.of(Builtin.ABS.of(factor.body()), Expr.ZERO)));
    }

    private LaurentSeries leading(Expr expr) {
        LaurentSeries series = of(expr).stripped(this::isZero);
        if (series.coefficients().isEmpty()) {
            throw new TooFewTerms();
        }
        return series;
    }

    private LaurentSeries of(Expr expr) {
        LaurentSeries series = known.get(expr);
        if (series == null) {
            series = expand(expr);
            known.put(expr, series);
        }
        return series;
    }

    private LaurentSeries expand(Expr expr) {
        if (expr.equals(epsilon)) {
            return LaurentSeries.of(1, Polynomial.ONE, terms);
        } else if (!Trees.anyMatch(expr, varying::contains)) {
            return constant(expr);
        } else if (expr instanceof Expr.Sum sum) {
            return sum(sum.terms().stream().map(this::of).toList());
        } else if (expr instanceof Expr.Product product) {
            return product.factors().stream()
                    .map(this::of)
                    .reduce(LaurentSeries::times)
                    .orElseThrow();
        } else if (expr instanceof Expr.Power power) {
            return power.exponent() instanceof Expr.Num exponent
                    ? power(power.base(), exponent.value())
                    : of(power.exponent().times(Builtin.LOG.of(power.base())).exp());
        } else if (expr instanceof Expr.Call call) {
            return call(call);
        }
        return function(expr);
    }

    /** Whether the function is in free names alone, so that no equation can make it 0. */
    private boolean isFree(RationalFunction function) {
        return function.isPlain() && formula.names().containsAll(function.names());
    }

    /** Of terms with different rates only those that grow fastest count. */
    private LaurentSeries sum(List<LaurentSeries> parts) {
        Map<RationalFunction, LaurentSeries> byRate = new LinkedHashMap<>();
        parts.forEach(part -> byRate.merge(part.rate(), part, LaurentSeries::plus));
        List<LaurentSeries> ranked = new ArrayList<>(byRate.values());
        if (ranked.size() == 1) {
            return ranked.get(0);
        }
        ranked.sort(Comparator.comparing(
                part -> value(part.rate().toExpr()).negate().toRational()));
        LaurentSeries first = ranked.get(0);
        ranked.stream().skip(2).forEach(other -> sign(first.rate().minus(other.rate())));
        // Rates with the same real part oscillate against each other, and leave only a bound.
        return sign(first.rate().minus(ranked.get(1).rate())) > 0
                ? first
                : new LaurentSeries(
                        first.rate(), Math.min(first.valuation(), ranked.get(1).valuation()), List.of());
    }

    private LaurentSeries power(Expr base, Rational exponent) {
        OptionalInt whole = exponent.asInt();
        if (whole.isPresent() && whole.getAsInt() > 0) {
            return Collections.nCopies(whole.getAsInt(), of(base)).stream()
                    .reduce(LaurentSeries::times)
                    .orElseThrow();
        }
        LaurentSeries series = leading(base);
        RationalFunction first = series.coefficients().get(0);
        assumeNotZero(first);
        int valuation = exponent.times(Rational.of(series.valuation()))
                .asInt()
                .orElseThrow(() ->
                        new UnsupportedQuestionException("the expansion has fractional powers, which are not derived"));
        LaurentSeries unit = new LaurentSeries(RationalFunction.ZERO, 0, series.coefficients()).times(first.pow(-1));
        LaurentSeries binomial = unit.small()
                .composed(k -> RationalFunction.of(IntStream.range(0, k)
                        .mapToObj(i -> exponent.minus(Rational.of(i)).divide(Rational.of(i + 1L)))
                        .reduce(Rational.ONE, Rational::times)));
        return new LaurentSeries(series.rate().times(RationalFunction.of(exponent)), valuation, binomial.coefficients())
                .times(whole.isPresent() ? first.pow(whole.getAsInt()) : root(first, exponent));
    }

    /** A fractional power. The square root of a square is that of its two roots which is positive at the point. */
    private RationalFunction root(RationalFunction value, Rational exponent) {
        if (!exponent.denominator().equals(BigInteger.TWO) || !value.isPlain()) {
            return RationalFunction.from(value.toExpr().pow(Expr.of(exponent)));
        }
        RationalFunction outside = RationalFunction.ONE;
        for (RationalFunction.Factor factor :
                value.numerator().times(value.denominator()).squareFreeFactors()) {
            outside = outside.times(factor.base().pow(factor.multiplicity() / 2));
        }
        outside = outside.divide(value.denominator());
        RationalFunction root = outside.times(RationalFunction.of(sign(outside)))
                .times(RationalFunction.from(
                        value.divide(outside.pow(2)).toExpr().sqrt()));
        return root.pow(exponent.numerator().intValue());
    }

    private LaurentSeries call(Expr.Call call) {
        List<Expr> parts = call.arguments();
        Expr gap = parts.size() > 1 ? parts.get(0).minus(parts.get(1)) : parts.get(0);
        return switch (call.function()) {
            case EXP -> exponential(vanishingRate(of(parts.get(0)).stripped(this::isZero)));
            case LOG -> logarithm(leading(parts.get(0)));
            case DETERMINANT -> of(Determinants.expanded(Determinants.rows(call), UnaryOperator.identity()));
            case IF -> of(parts.get(holds(parts.get(0)) ? 1 : 2));
            case FLOOR -> throw new UnsupportedQuestionException("the function floor has no power series");
            case GREATER, AT_LEAST, STEP -> constant(isPositive(gap) ? Expr.ONE : Expr.ZERO);
            case ABS -> of(isPositive(gap) ? gap : gap.negate());
            case MAX, MIN -> of(parts.get(isPositive(gap) == (call.function() == Builtin.MAX) ? 0 : 1));
            default -> function(call);
        };
    }

    /** A test that does not move is read at the point too, and so becomes a condition. */
    private boolean holds(Expr test) {
        if (Trees.anyMatch(test, varying::contains)) {
            return !isZero(of(test).get(0));
        } else if (test instanceof Expr.Call relation && relation.function().isRelation()) {
            return relation.function()
                    .of(Expr.of(sign(RationalFunction.from(Assumptions.gap(test)))), Expr.ZERO)
                    .equals(Expr.ONE);
        }
        return test instanceof Expr.Product
                ? Trees.children(test).stream().allMatch(this::holds)
                : sign(RationalFunction.from(test)) != 0;
    }

    private boolean isPositive(Expr expr) {
        return sign(leading(expr).coefficients().get(0)) > 0;
    }

    /** A series whose exponential factor decays is 0 to every order. */
    LaurentSeries vanishingRate(LaurentSeries series) {
        if (series.rate().isZero()) {
            return series;
        } else if (sign(series.rate()) < 0) {
            return new LaurentSeries(RationalFunction.ZERO, terms + 1, List.of());
        }
        throw new UnsupportedQuestionException("a part of the formula grows exponentially there, or oscillates");
    }

    private LaurentSeries exponential(LaurentSeries exponent) {
        if (exponent.precision() < 1) {
            throw new TooFewTerms();
        } else if (exponent.valuation() < -1) {
            throw new UnsupportedQuestionException("an exponent grows faster than a first power there");
        }
        return exponent.small()
                .composed(k -> RationalFunction.of(Combinatorics.factorial(k)).pow(-1))
                .times(RationalFunction.from(exponent.get(0).toExpr().exp()))
                .withRate(exponent.get(-1));
    }

    private LaurentSeries logarithm(LaurentSeries series) {
        if (series.valuation() != 0) {
            throw new UnsupportedQuestionException("the expansion has logarithms, which are not derived");
        }
        RationalFunction first = series.get(0);
        assumeNotZero(first);
        LaurentSeries rest = series.times(first.pow(-1))
                .small()
                .composed(k -> k == 0
                        ? RationalFunction.from(Builtin.LOG.of(first.toExpr()))
                        : RationalFunction.of(Rational.of(k % 2 == 0 ? -1 : 1, k)));
        return rest.plus(LaurentSeries.of(-1, Polynomial.of(series.rate()), terms + 1));
    }

    /** Taylor's series of a function, in the one argument that varies. */
    private LaurentSeries function(Expr call) {
        if (call instanceof Expr.Over) {
            throw new UnsupportedQuestionException("no series is derived there for " + describe(call));
        }
        List<LaurentSeries> arguments = Trees.children(call).stream()
                .map(argument -> vanishingRate(of(argument).stripped(this::isZero)))
                .toList();
        if (arguments.stream().anyMatch(argument -> argument.precision() < 1)) {
            throw new TooFewTerms();
        }
        List<Integer> varying = IntStream.range(0, arguments.size())
                .filter(i -> !arguments.get(i).small().coefficients().stream().allMatch(RationalFunction::isZero))
                .boxed()
                .toList();
        if (varying.size() > 1 || arguments.stream().anyMatch(argument -> argument.valuation() < 0)) {
            throw new UnsupportedQuestionException("no series is derived there for " + describe(call));
        }
        int place = varying.isEmpty() ? 0 : varying.get(0);
        Iterator<Integer> index = IntStream.range(0, arguments.size()).iterator();
        Expr general = Trees.map(call, argument -> {
            int i = index.next();
            return i == place && !varying.isEmpty()
                    ? Expr.name("argument__x")
                    : arguments.get(i).get(0).toExpr();
        });
        try {
            List<Expr> taylor = Taylor.coefficients(
                    general, "argument__x", arguments.get(place).get(0).toExpr(), terms + 2);
            value(taylor.get(0));
            return arguments
                    .get(place)
                    .small()
                    .composed(k -> k < taylor.size() ? RationalFunction.from(taylor.get(k)) : RationalFunction.ZERO);
        } catch (InvalidInputException | PrecisionLoss singular) {
            throw new UnsupportedQuestionException(describe(call) + " has no power series there", singular);
        }
    }

    private static String describe(Expr call) {
        return call instanceof Expr.Call known
                ? "the function " + known.function().text()
                : Trees.symbol(call).map("the function "::concat).orElse("an integral or a series");
    }

    private void expandRoots(Program.FindRoots find) {
        Definition.Roots family = find.roots();
        String s = family.variable();
        assumePositive(
                Formula.of(family.polynomial()).where(formula.definitions()).names());
        List<LaurentSeries> coefficients = find.coefficients().stream()
                .map(each -> of(each).stripped(this::isZero))
                .toList();
        int least =
                coefficients.stream().mapToInt(LaurentSeries::valuation).min().orElseThrow();
        List<LaurentSeries> scaled = coefficients.stream()
                .map(each -> new LaurentSeries(RationalFunction.ZERO, each.valuation() - least, each.coefficients()))
                .toList();
        Polynomial limit = Polynomial.tabulate(scaled.size(), k -> scaled.get(k).get(0));
        RootLimits limits = new RootLimits(this, limit.in(s), family, symbols);
        Map<String, Rational> near = new HashMap<>(point);
        near.put(epsilon.toString(), Rational.of(2).pow(-CLOSENESS));
        for (Expr target : find.targets()) {
            Ball value = new PreciseFormula(Formula.of(target).where(formula.definitions())).value(near, BITS);
            RationalFunction first = limits.nearest(family.negated() ? value.negate() : value);
            RationalFunction step = limit.derivative().at(first).pow(-1).negate();
            LaurentSeries root = LaurentSeries.constant(first, terms);
            for (int k = 1; k < terms; k++) {
                LaurentSeries residual = LaurentSeries.constant(RationalFunction.ZERO, terms);
                for (int power = scaled.size() - 1; power >= 0; power--) {
                    residual = residual.times(root).plus(scaled.get(power));
                }
                root = root.plus(residual.small().times(step));
            }
            known.put(target, root.times(RationalFunction.of(family.negated() ? -1 : 1)));
        }
    }
}
