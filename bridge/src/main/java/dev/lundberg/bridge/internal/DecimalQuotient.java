package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Writes a formula whose only names are its arguments with decimal coefficients, as a quotient of two sums of terms C
 * x^j y^k e^{ax + by}. Conjugate terms are joined into a cosine and a sine.
 */
public final class DecimalQuotient {
    /** A longer form is no easier to read than the exact one. */
    private static final int MOST_TERMS = 12;

    /** Terms cancel on the way, so more are allowed there. */
    private static final int MOST_ON_THE_WAY = 400;

    private static final int MOST_EXTRA_DIGITS = 12;

    private static final class NotOfThisKind extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private record Term(Ball coefficient, List<Integer> powers, List<Ball> rates) {
        boolean isLike(Term that) {
            return powers.equals(that.powers)
                    && IntStream.range(0, rates.size())
                            .allMatch(i -> rates.get(i).overlaps(that.rates.get(i)));
        }

        Term times(Term that) {
            return new Term(
                    coefficient.times(that.coefficient),
                    IntStream.range(0, powers.size())
                            .mapToObj(i -> powers.get(i) + that.powers.get(i))
                            .toList(),
                    IntStream.range(0, rates.size())
                            .mapToObj(i -> rates.get(i).plus(that.rates.get(i)))
                            .toList());
        }

        Term inverse() {
            return new Term(
                    coefficient.inverse(),
                    powers.stream().map(power -> -power).toList(),
                    rates.stream().map(Ball::negate).toList());
        }
    }

    /** A sum of terms over a product of such sums, each of which is known by the expression that it came from. */
    private record Quotient(List<Term> above, Map<Expr, Integer> below) {}

    private final List<String> variables;
    private final Set<Expr> varying = new HashSet<>();
    private final Map<Expr, Expr> assigned = new HashMap<>();
    private final Map<Expr, Quotient> known = new HashMap<>();
    private final BallEvaluation constants;

    /** The significant digits to which a decimal in the formula is known. */
    private final int trusted;

    private DecimalQuotient(PreciseFormula formula, int precision, int trusted) {
        this.trusted = trusted;
        variables = formula.program().inputs();
        variables.forEach(name -> varying.addAll(formula.program().dependents(name)));
        constants = formula.constantsAt(Rational.ZERO, precision);
        for (Program.Step step : formula.program().steps()) {
            if (step instanceof Program.Assign assign) {
                assigned.put(assign.target(), assign.value());
            }
        }
    }

    /** The decimal form of an exact formula, with as many more digits as it takes to give so many of its values. */
    public static Optional<Expr> of(Formula formula, int digits) {
        return form(formula, Digits.toBits(digits) + 300, digits).flatMap(written -> {
            TrialPoints points = TrialPoints.of(formula, List.of(), List.of(), Set.of(), 3);
            List<Ball> values = List.copyOf(points.values().values());
            return IntStream.rangeClosed(digits, digits + MOST_EXTRA_DIGITS)
                    .mapToObj(written)
                    .filter(decimal -> points.valuesOf(Formula.of(exactly(decimal)))
                            .filter(found -> IntStream.range(0, found.size())
                                    .allMatch(i ->
                                            found.get(i).minus(values.get(i)).log2Upper()
                                                    < values.get(i).log2Upper()
                                                            - (digits - 2) * Math.log(10) / Math.log(2)))
                            .isPresent())
                    .findFirst();
        });
    }

    private static Expr exactly(Expr expr) {
        return expr instanceof Expr.Decimal decimal
                ? Expr.of(Rational.from(decimal.value()))
                : Trees.mapChanged(expr, DecimalQuotient::exactly);
    }

    /**
     * A formula in decimals with its arithmetic done. Each decimal counts as uncertain by a unit in its last place, and
     * each new one has the digits that this leaves, and one more so that its rounding adds little.
     */
    static Optional<Expr> folded(Formula formula) {
        int[] digits = {1};
        Scope.expressions(formula)
                .forEach(part -> Trees.forEach(part, node -> {
                    if (node instanceof Expr.Decimal decimal) {
                        digits[0] = Math.max(digits[0], decimal.value().precision());
                    }
                }));

        return form(formula, 200, digits[0]).map(written -> written.apply(digits[0]));
    }

    private static Optional<IntFunction<Expr>> form(Formula formula, int precision, int trusted) {
        try {
            PreciseFormula precise = new PreciseFormula(formula);
            DecimalQuotient reader = new DecimalQuotient(precise, precision, trusted);
            return Optional.of(reader.writer(precise.program().result()));
        } catch (NotOfThisKind | PrecisionLoss | UnsupportedQuestionException | InvalidInputException e) {
            return Optional.empty();
        }
    }

    private IntFunction<Expr> writer(Expr expr) {
        Optional<Expr> choice = firstChoice(expr);
        if (choice.isPresent()) {
            List<Expr> parts = Trees.children(choice.get());
            if (Trees.anyMatch(parts.get(0), assigned::containsKey)) {
                throw new NotOfThisKind();
            }
            IntFunction<Expr> yes = writer(decided(expr, parts.get(0), 1));
            IntFunction<Expr> no = writer(decided(expr, parts.get(0), 2));
            return digits -> Builtin.IF.of(parts.get(0), yes.apply(digits), no.apply(digits));
        }
        Quotient quotient = read(expr);
        List<Term> below = cleared(constant(Ball.ONE), quotient.below, Map.of());
        Term largest = Collections.max(below, Comparator.comparingDouble(term -> term.coefficient.log2Modulus()));
        // The scale is real, so that conjugate terms stay so; and the fastest growth is divided out.
        Term scale = new Term(
                        phase(below, largest),
                        below.size() == 1 ? largest.powers : Collections.nCopies(variables.size(), 0),
                        IntStream.range(0, variables.size())
                                .mapToObj(i -> Collections.max(
                                        below.stream()
                                                .map(term -> term.rates.get(i).real())
                                                .toList(),
                                        Comparator.comparing(Ball::toRational)))
                                .toList())
                .inverse();
        List<Term> top = times(quotient.above, List.of(scale));
        List<Term> bottom = times(below, List.of(scale));
        if (top.size() + bottom.size() > MOST_TERMS) {
            throw new NotOfThisKind();
        }
        return digits -> write(top, digits).divide(write(bottom, digits));
    }

    /**
     * The coefficient of a term with real rates if there is one, since a determinant in conjugate roots is imaginary.
     */
    private static Ball phase(List<Term> terms, Term largest) {
        Ball sum = terms.stream()
                .filter(term -> IntStream.range(0, term.rates.size())
                        .allMatch(i -> term.rates
                                .get(i)
                                .real()
                                .overlaps(largest.rates.get(i).real())))
                .filter(term -> term.powers.equals(largest.powers))
                .map(Term::coefficient)
                .reduce(Ball.ZERO, Ball::plus);
        return sum.containsZero() ? largest.coefficient.timesI() : sum;
    }

    private Expr inPlace(Expr expr) {
        Expr value = varying.contains(expr) ? assigned.get(expr) : null;
        return value != null ? inPlace(value) : expr;
    }

    private Optional<Expr> firstChoice(Expr given) {
        Expr expr = inPlace(given);
        return Trees.isCall(expr, Builtin.IF)
                ? Optional.of(expr)
                : Trees.children(expr).stream()
                        .flatMap(child -> firstChoice(child).stream())
                        .findFirst();
    }

    private Expr decided(Expr given, Expr condition, int branch) {
        Expr expr = inPlace(given);
        return Trees.isCall(expr, Builtin.IF) && Trees.children(expr).get(0).equals(condition)
                ? decided(Trees.children(expr).get(branch), condition, branch)
                : Trees.mapChanged(expr, child -> decided(child, condition, branch));
    }

    private List<Term> constant(Ball value) {
        return value.containsZero()
                ? List.of()
                : List.of(new Term(
                        value,
                        Collections.nCopies(variables.size(), 0),
                        Collections.nCopies(variables.size(), Ball.ZERO)));
    }

    private Quotient read(Expr expr) {
        Quotient value = known.get(expr);
        if (value == null) {
            value = convert(inPlace(expr));
            known.put(expr, value);
        }
        return value;
    }

    private Quotient convert(Expr expr) {
        Interruption.check();
        if (expr instanceof Expr.Decimal decimal) {
            Ball value = constants.of(expr);
            int exponent = decimal.value().precision() - decimal.value().scale() - trusted;
            return new Quotient(
                    constant(value.widen(Ball.within((exponent - 0.3) * Math.log(10) / Math.log(2)))), Map.of());
        } else if (!Trees.anyMatch(expr, node -> varying.contains(node) || node instanceof Expr.Decimal)) {
            return new Quotient(constant(constants.of(expr)), Map.of());
        } else if (expr instanceof Expr.Name name) {
            List<Integer> powers = variables.stream()
                    .map(each -> each.equals(name.name()) ? 1 : 0)
                    .toList();
            return new Quotient(
                    List.of(new Term(constants.of(Expr.ONE), powers, Collections.nCopies(powers.size(), Ball.ZERO))),
                    Map.of());
        } else if (expr instanceof Expr.Sum sum) {
            Map<Expr, Integer> below = new LinkedHashMap<>();
            sum.terms().forEach(term -> read(term).below.forEach((base, power) -> below.merge(base, power, Math::max)));
            return new Quotient(
                    merged(sum.terms().stream()
                            .map(this::read)
                            .flatMap(term -> cleared(term.above, below, term.below).stream())
                            .toList()),
                    below);
        } else if (expr instanceof Expr.Product product) {
            return product.factors().stream()
                    .map(this::read)
                    .reduce(this::times)
                    .orElseThrow();
        } else if (expr instanceof Expr.Power power) {
            return power(power);
        } else if (Trees.isCall(expr, Builtin.EXP)
                || Trees.isCall(expr, Builtin.COS)
                || Trees.isCall(expr, Builtin.SIN)) {
            Quotient line = read(Trees.children(expr).get(0));
            Ball half = Trees.isCall(expr, Builtin.SIN) ? Ball.of(-0.5).timesI() : Ball.of(0.5);
            return new Quotient(
                    Trees.isCall(expr, Builtin.EXP)
                            ? List.of(exponential(line, Ball.ONE, Ball.ONE))
                            : merged(List.of(
                                    exponential(line, Ball.I, half),
                                    exponential(line, Ball.I.negate(), half.conjugate()))),
                    Map.of());
        }
        throw new NotOfThisKind();
    }

    private Quotient power(Expr.Power power) {
        int exponent = power.exponent()
                .asNumber()
                .map(number -> number.asInt().orElse(0))
                .orElse(0);
        if (exponent == 0 || Math.abs(exponent) > MOST_TERMS) {
            throw new NotOfThisKind();
        }
        Quotient base = read(power.base());
        if (exponent < 0) {
            if (base.above.isEmpty()) {
                throw new NotOfThisKind();
            }
            List<Term> above = cleared(constant(Ball.ONE), base.below, Map.of());
            base = base.above.size() == 1
                    ? new Quotient(times(above, List.of(base.above.get(0).inverse())), Map.of())
                    : new Quotient(above, Map.of(power.base(), 1));
        }
        return Collections.nCopies(Math.abs(exponent), base).stream()
                .reduce(this::times)
                .orElseThrow();
    }

    private Term exponential(Quotient line, Ball unit, Ball coefficient) {
        Ball offset = Ball.ZERO;
        Ball[] rates = new Ball[variables.size()];
        Arrays.fill(rates, Ball.ZERO);
        for (Term term : line.above) {
            int degree = term.powers.stream().mapToInt(Math::abs).sum();
            if (!line.below.isEmpty()
                    || degree > 1
                    || term.powers.contains(-1)
                    || !term.rates.stream().allMatch(Ball::containsZero)) {
                throw new NotOfThisKind();
            } else if (degree == 0) {
                offset = term.coefficient.times(unit);
            } else {
                rates[term.powers.indexOf(1)] = term.coefficient.times(unit);
            }
        }
        return new Term(
                coefficient.times(Elementary.exp(offset)), Collections.nCopies(rates.length, 0), List.of(rates));
    }

    /** The terms times the part of a denominator that they lack. */
    private List<Term> cleared(List<Term> terms, Map<Expr, Integer> common, Map<Expr, Integer> own) {
        List<Term> product = terms;
        for (Map.Entry<Expr, Integer> factor : common.entrySet()) {
            for (int k = own.getOrDefault(factor.getKey(), 0); k < factor.getValue(); k++) {
                product = times(product, read(factor.getKey()).above);
            }
        }
        return product;
    }

    private Quotient times(Quotient first, Quotient second) {
        Map<Expr, Integer> below = new LinkedHashMap<>(first.below);
        second.below.forEach((base, power) -> below.merge(base, power, Integer::sum));
        return new Quotient(times(first.above, second.above), below);
    }

    private static List<Term> times(List<Term> first, List<Term> second) {
        if (first.size() * second.size() > MOST_ON_THE_WAY) {
            throw new NotOfThisKind();
        }
        return merged(first.stream().flatMap(a -> second.stream().map(a::times)).toList());
    }

    private static List<Term> merged(List<Term> terms) {
        List<Term> distinct = new ArrayList<>();
        for (Term term : terms) {
            int same = IntStream.range(0, distinct.size())
                    .filter(i -> distinct.get(i).isLike(term))
                    .findFirst()
                    .orElse(-1);
            if (same < 0) {
                distinct.add(term);
            } else {
                distinct.set(
                        same, new Term(distinct.get(same).coefficient.plus(term.coefficient), term.powers, term.rates));
            }
        }
        distinct.removeIf(term -> term.coefficient.containsZero());
        return distinct;
    }

    private Expr write(List<Term> terms, int digits) {
        Function<Ball, Expr> number = value -> {
            int sure = (int) Math.max(1, Math.min(digits, value.real().accurateBits() * Math.log10(2)));
            Expr rounded = DecimalForm.number(value, sure);
            // A round number, such as 5, is not spoilt by the further digit.
            return DecimalForm.number(value, Math.max(1, sure - 3)).equals(rounded)
                    ? rounded
                    : DecimalForm.number(value, Math.min(digits, sure + 1));
        };
        BiFunction<Term, UnaryOperator<Ball>, Expr> line =
                (term, part) -> Simplification.signFirst(Expr.sum(IntStream.range(0, variables.size())
                        .mapToObj(
                                i -> number.apply(part.apply(term.rates.get(i))).times(Expr.name(variables.get(i))))
                        .toList()));
        List<Expr> written = new ArrayList<>();
        for (Term term : terms) {
            int turning = term.rates.stream()
                    .mapToInt(rate -> rate.imaginary().sign())
                    .filter(sign -> sign != 0)
                    .findFirst()
                    .orElse(0);
            Expr angle = line.apply(term, Ball::imaginary);
            Expr coefficient = turning == 0
                    ? number.apply(term.coefficient)
                    : Simplification.signFirst(number.apply(term.coefficient.times(2))
                            .times(Builtin.COS.of(angle))
                            .plus(number.apply(term.coefficient.timesI().times(2))
                                    .times(Builtin.SIN.of(angle))));
            Expr powers = Expr.product(IntStream.range(0, variables.size())
                    .mapToObj(i -> Expr.name(variables.get(i)).pow(term.powers.get(i)))
                    .toList());
            if (turning >= 0) {
                written.add(coefficient
                        .times(powers)
                        .times(line.apply(term, Ball::real).exp()));
            }
        }
        return Expr.sum(written);
    }
}
