package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The roots that one clause of a formula names, at values of its names. The clause takes its function to have as many
 * roots as it has in general. At values where one has gone to infinity, as at σ = 0 in σ²s²/2 + cs − λ, a root from the
 * other side would take its place, so such values are refused. Where one has only cancelled against a pole, the formula
 * is its limit.
 */
public final class NamedRoots {
    /** The points at which the roots are counted, where some names are left open. */
    private static final int TRIALS = 4;

    private final Definition.Roots roots;

    /** The names in its exponents, such as an order n, which set the degree and so are never varied. */
    private final Set<String> orders = new HashSet<>();

    /** By the orders, the function at values of its other names between which no relation holds. */
    private final Memo<Map<String, Rational>, RationalFunction> byOrders = Memo.of(4, known -> at(completed(known, 0)));

    NamedRoots(Definition.Roots roots) {
        this.roots = roots;
        Trees.forEach(roots.polynomial(), node -> {
            if (node instanceof Expr.Power power) {
                orders.addAll(power.exponent().names());
            }
        });
    }

    private RationalFunction general(Map<String, Rational> values) {
        Map<String, Rational> known = new HashMap<>(values);
        known.keySet().retainAll(orders);
        return byOrders.apply(known);
    }

    /**
     * Refuses values for some of a formula's names at which a root that it names is lost, whatever the other names are.
     * Once the values are in, nothing shows that the function had more roots.
     */
    public static void requireKept(Formula formula, Map<String, Rational> values) {
        if (values.isEmpty()
                || formula.definitions().stream()
                        .allMatch(each -> Scope.roots(each).isEmpty())) {
            return;
        }
        Program program;
        try {
            program = Program.open(formula);
        } catch (InvalidInputException | UnsupportedQuestionException hasANamedOrder) {
            return;
        }
        Map<String, Rational> known = new HashMap<>(values);
        known.putAll(program.constants());
        for (Program.Step step : program.steps()) {
            if (step instanceof Program.FindRoots find
                    && !Collections.disjoint(find.roots().polynomial().names(), values.keySet())) {
                NamedRoots named = new NamedRoots(find.roots());
                if (IntStream.rangeClosed(1, TRIALS).allMatch(seed -> named.losesOne(named.completed(known, seed)))) {
                    throw named.lost();
                }
            }
        }
    }

    /** Whether the degree falls, and too few roots are left off the axis on the named side. */
    private boolean losesOne(Map<String, Rational> values) {
        String s = roots.variable();
        try {
            RationalFunction special = at(values);
            return special.isPlain()
                    && general(values).isPlain()
                    && goesToInfinity(special, general(values))
                    && !hasNamedRoots(Polynomial.from(special.numerator(), s));
        } catch (PrecisionLoss cannotTell) {
            return false;
        }
    }

    private boolean hasNamedRoots(Polynomial polynomial) {
        try {
            return polynomial.degree() >= roots.count()
                    && CertifiedRoots.of(polynomial).select(roots, 64).stream().allMatch(root -> root.sign() != 0);
        } catch (InvalidInputException tooFewOnThatSide) {
            return false;
        }
    }

    /** Some values, with random ones for the other names of the function. */
    private Map<String, Rational> completed(Map<String, Rational> known, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Rational> values = new HashMap<>();
        for (String name : new TreeSet<>(roots.polynomial().names())) {
            Rational other = orders.contains(name)
                    ? Rational.of(random.nextInt(1, 4))
                    : Rational.of(random.nextInt(1 << 20, 1 << 21), 1 << 21);
            values.put(name, known.getOrDefault(name, other));
        }
        values.remove(roots.variable());
        return values;
    }

    /**
     * The roots in the clause's order and with its sign.
     *
     * @param nudge moves the constant term of a polynomial without names
     */
    List<Ball> find(Map<String, Rational> values, Rational nudge, BallEvaluation evaluation, int precision) {
        String s = roots.variable();
        RationalFunction exact = at(values);
        if (!exact.isRationalIn(s)) {
            return HalfPlaneRoots.select(
                    Scope.withPolynomial(
                            roots, roots.family(), roots.polynomial().substitute(numbers(values)), s),
                    evaluation,
                    precision);
        }
        Polynomial polynomial = Polynomial.from(exact.denominator().degree(s) > 0 ? exact.numerator() : exact, s);
        if (polynomial.degree() < roots.count() && !values.isEmpty()) {
            requireAllRoots(exact, general(values));
        }
        List<Ball> found;
        if (polynomial.coefficients().stream().anyMatch(each -> each.asNumber().isEmpty())) {
            found = CertifiedRoots.select(
                    polynomial.coefficients().stream()
                            .map(each -> evaluation.of(each.toExpr()))
                            .toList(),
                    roots,
                    precision);
        } else {
            if (values.isEmpty()) {
                RationalFunction size = polynomial.get(0).isZero() ? polynomial.leading() : polynomial.get(0);
                polynomial = polynomial.plus(Polynomial.of(size.times(RationalFunction.of(nudge))));
            }
            found = CertifiedRoots.of(polynomial).select(roots, precision);
        }
        // A root on the axis may belong to either side, so only the count can tell whether it is one of those named.
        if (!values.isEmpty() && found.stream().anyMatch(root -> root.sign() == 0)) {
            requireAllRoots(exact, general(values));
        }
        return found;
    }

    private void requireAllRoots(RationalFunction special, RationalFunction general) {
        String s = roots.variable();
        if (!general.isRationalIn(s)) {
            return;
        }
        if (goesToInfinity(special, general)) {
            throw lost();
        } else if (general.numerator().degree(s) > special.numerator().degree(s)) {
            throw new PrecisionLoss("a root that cancels against a pole");
        }
    }

    /** Whether the function has lost more roots than poles. */
    private boolean goesToInfinity(RationalFunction special, RationalFunction general) {
        String s = roots.variable();
        return general.numerator().degree(s) - special.numerator().degree(s)
                > general.denominator().degree(s) - special.denominator().degree(s);
    }

    private InvalidInputException lost() {
        return new InvalidInputException("at these values " + roots.polynomial() + " loses a degree in "
                + roots.variable() + ", and with it a root that the formula names; derive the formula anew for them");
    }

    private static Map<String, Expr> numbers(Map<String, Rational> values) {
        Map<String, Expr> numbers = new HashMap<>();
        values.forEach((name, value) -> numbers.put(name, Expr.of(value)));
        return numbers;
    }

    private RationalFunction at(Map<String, Rational> values) {
        try {
            return RationalFunction.from(roots.polynomial().substitute(numbers(values)));
        } catch (InvalidInputException e) {
            if (e.getMessage().contains("limit")) {
                throw e;
            }
            throw new PrecisionLoss(e.getMessage());
        }
    }
}
