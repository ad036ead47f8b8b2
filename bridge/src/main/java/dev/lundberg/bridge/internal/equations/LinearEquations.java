package dev.lundberg.bridge.internal.equations;

import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.bridge.internal.asymptotic.Approach;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.QuadraticRoots;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Solves linear equations in names and in functions by undetermined coefficients. Each unknown function is a
 * combination of the modes of a {@link ModeAnsatz}. The coefficient of each exponential in each equation, and each
 * boundary condition, is then a linear equation in the constants.
 */
public final class LinearEquations {
    /** Whether a root decays is read at so many points, which must agree. */
    private static final int POINTS = 16;

    private final Residuals equations;
    private final List<Expr.Applied> functions;
    private final List<Expr> constants;
    private final Formula system;
    private final List<Expr> assumed = new ArrayList<>();
    private final Symbols symbols;
    private final TrialPoints points;
    private final List<Definition> clauses = new ArrayList<>();
    private Assumptions hypotheses;

    LinearEquations(Residuals equations) {
        this.equations = equations;
        functions = equations.functions;
        constants = equations.constants;
        system = equations.system;
        symbols = new Symbols(Scope.symbols(system));
        points = TrialPoints.where(system, system.names(), POINTS);
        hypotheses = Assumptions.of(system);
    }

    /** A formula for each unknown, with all that was assumed of the names as its conditions. */
    public static List<Formula> solve(List<Formula> equations, List<Expr> unknowns) {
        Residuals residuals = new Residuals(equations, unknowns);
        DelayedForcing forcing = new DelayedForcing(residuals);
        try {
            return forcing.isPresent() ? forcing.solution() : new LinearEquations(residuals).solution();
        } catch (Assumptions.Contradiction none) {
            throw new UnsupportedQuestionException(
                    "no conditions on the names were found under which the solution holds", none);
        }
    }

    private List<ModeAnsatz.Mode> modes() {
        ModeAnsatz ansatz = new ModeAnsatz(equations, symbols, this::leftRoots);
        clauses.addAll(ansatz.roots);
        hypotheses = Assumptions.of(system.map(body -> Expr.function(
                        "modes__",
                        body,
                        Expr.sum(ansatz.modes.stream()
                                .map(ModeAnsatz.Mode::shape)
                                .toList())))
                .where(clauses));
        List<ModeAnsatz.Mode> modes =
                ansatz.modes.stream().filter(this::isAllowedAtInfinity).toList();
        // Where the leading coefficient is 0 the equations are of a lower order, and their solution is no limit of this
        // one.
        ansatz.leading.factors().stream()
                .map(RationalFunction.Factor::base)
                .filter(factor -> hypotheses.signs(factor).zero())
                .forEach(factor -> assumed.add(Builtin.GREATER.of(Builtin.ABS.of(factor.toSum()), Expr.ZERO)));
        return modes;
    }

    List<Formula> solution() {
        List<Expr> noFunctions = equations.noFunctions();
        List<Expr> noNumbers = Collections.nCopies(constants.size(), Expr.ZERO);
        List<ModeAnsatz.Mode> modes = functions.isEmpty() ? List.of() : modes();
        int size = modes.size() + constants.size();
        List<Map<ExponentialTerms.Monomial, RationalFunction>> forcing = equations.terms(noFunctions, noNumbers, true);
        Map<Object, RationalFunction[]> rows = new LinkedHashMap<>();
        for (int column = 0; column <= size; column++) {
            int k = column;
            List<Map<ExponentialTerms.Monomial, RationalFunction>> terms = equations.terms(
                    k < modes.size()
                            ? IntStream.range(0, functions.size())
                                    .mapToObj(j -> modes.get(k).at(j))
                                    .toList()
                            : noFunctions,
                    IntStream.range(0, constants.size())
                            .mapToObj(j -> Expr.of(j + modes.size() == k ? 1 : 0))
                            .toList(),
                    true);
            for (int i = 0; i < terms.size(); i++) {
                Set<ExponentialTerms.Monomial> all =
                        new LinkedHashSet<>(terms.get(i).keySet());
                all.addAll(forcing.get(i).keySet());
                for (ExponentialTerms.Monomial monomial : all) {
                    boolean vanishes = k < modes.size()
                            && modes.get(k).named()
                            && monomial.rates().get(0).equals(modes.get(k).rate());
                    RationalFunction value = terms.get(i).getOrDefault(monomial, RationalFunction.ZERO);
                    row(rows, List.of(i, monomial), size)[k] = vanishes
                            ? RationalFunction.ZERO
                            : k == size
                                    ? value
                                    : value.minus(forcing.get(i).getOrDefault(monomial, RationalFunction.ZERO));
                }
            }
        }
        List<Expr> values = solved(
                rows.values().stream().map(List::of).toList(),
                size,
                k -> k < modes.size() && modes.get(k).named());
        requireConvergence(noFunctions);
        IntStream.range(0, modes.size())
                .filter(k -> !values.get(k).equals(Expr.ZERO))
                .forEach(k -> requireConvergence(IntStream.range(0, functions.size())
                        .mapToObj(modes.get(k)::at)
                        .toList()));
        List<Formula> solution = equations.unknowns.stream()
                .map(unknown -> formula(unknown, modes, values))
                .toList();
        equations.confirm(solution, List.of());
        return solution;
    }

    private static RationalFunction[] row(Map<Object, RationalFunction[]> rows, Object key, int size) {
        return rows.computeIfAbsent(
                key,
                each -> Collections.nCopies(size + 1, RationalFunction.ZERO).toArray(RationalFunction[]::new));
    }

    private Formula inContext(Expr expr) {
        return Formula.of(expr)
                .provided(system.conditions())
                .where(system.definitions())
                .where(clauses);
    }

    private List<Ball> values(Expr expr) {
        return List.copyOf(points.whereKnown(inContext(expr)).values());
    }

    private OptionalInt leftRoots(RationalFunction polynomial, String s) {
        int degree = polynomial.degree(s);
        Definition all = new Definition.Roots("root__r", 1, degree, false, Definition.Side.ALL, polynomial.toExpr(), s);
        Map<Map<String, Rational>, Integer> counts = new HashMap<>();
        for (int k = 1; k <= degree; k++) {
            points.whereKnown(inContext(new Expr.Member("root__r", Expr.of(k))).where(List.of(all)))
                    .forEach((point, root) -> counts.merge(point, root.sign() < 0 ? 1 : 0, Integer::sum));
        }
        if (Set.copyOf(counts.values()).size() != 1 && equations.limits.isEmpty()) {
            return OptionalInt.empty();
        } else if (Set.copyOf(counts.values()).size() != 1) {
            throw undecided("a root of "
                    + polynomial.substitute(s, RationalFunction.name("s")).toExpr("s"));
        }
        return OptionalInt.of(counts.values().iterator().next());
    }

    private static UnsupportedQuestionException undecided(String what) {
        return new UnsupportedQuestionException("whether " + what
                + " decays depends on the names; add a condition that decides it, such as 'provided c*beta > lambda'");
    }

    /** A function whose k-th derivative has a limit has only powers up to u^k, and modes that decay on that side. */
    private boolean isAllowedAtInfinity(ModeAnsatz.Mode mode) {
        return equations.limits.stream()
                .filter(limit -> !mode.vector().get(equations.indexOf(limit)).isZero())
                .allMatch(limit -> mode.rate().isZero()
                        ? mode.power() <= limit.order()
                        : decays(
                                limit.arguments().get(0) instanceof Expr.Name
                                        ? mode.rate()
                                        : mode.rate().negate(),
                                mode.named()));
    }

    /** The answer is read at positive names, and what it rests on becomes a condition. */
    private boolean decays(RationalFunction rate, boolean named) {
        Set<Boolean> found =
                values(rate.toExpr()).stream().map(value -> value.sign() < 0).collect(Collectors.toSet());
        if (found.size() != 1) {
            throw undecided("the exponential with the rate " + rate);
        }
        boolean decays = found.contains(true);
        RationalFunction real = rate.plus(QuadraticRoots.conjugate(rate));
        if (named || !real.equals(rate.plus(rate))) {
            // Which roots are real, and on which side they lie, was seen only for names of these signs.
            Formula.of(rate.toExpr()).where(system.definitions()).where(clauses).names().stream()
                    .map(Expr::name)
                    .filter(name -> hypotheses.signs(name).negative())
                    .forEach(name -> hypotheses.sign(RationalFunction.from(name)));
        }
        if (!named) {
            hypotheses.require(decays ? real.negate() : real, decays);
        }
        return decays;
    }

    /** Assumes what makes the endless integrals of the equations converge, for some values of the functions. */
    private void requireConvergence(List<Expr> values) {
        equations.all().stream()
                .filter(residual -> Trees.anyMatch(residual, LinearEquations::isEndless))
                .forEach(residual -> Trees.forEach(equations.at(residual, values, constants), node -> {
                    if (isEndless(node)
                            && node instanceof Expr.Over over
                            && !new Approach(over.index(), over.to(), -1, hypotheses)
                                    .secureConvergence(ModeCoefficients.integrated(over.body()))) {
                        throw new UnsupportedQuestionException(
                                "an integral in " + residual + " = 0 would diverge for the solution that was found");
                    }
                }));
    }

    private static boolean isEndless(Expr node) {
        return node instanceof Expr.Over over
                && over.kind() == Expr.Over.Kind.INTEGRAL
                && Approach.isInfinite(over.to());
    }

    private boolean isZero(RationalFunction entry) {
        boolean plain =
                entry.isPlain() && inContext(entry.toSum()).definitions().isEmpty();
        List<Ball> values = plain ? List.of() : values(entry.numerator().toSum());
        return !values.isEmpty() && values.stream().allMatch(Ball::containsZero);
    }

    /** The constants. Those of the named modes are left to a linear system, if they are several and it is square. */
    private List<Expr> solved(List<List<RationalFunction>> rows, int size, IntPredicate named) {
        Elimination elimination = new Elimination(rows, size, this::isZero);
        elimination.eliminate(named.negate());
        List<Integer> open = IntStream.range(0, size).filter(named).boxed().toList();
        Expr[] values = new Expr[size];
        if (open.size() > 2 && elimination.remaining().size() == open.size()) {
            String family = symbols.fresh("C", "A", "K");
            open.forEach(k -> values[k] = new Expr.Member(family, Expr.of(open.indexOf(k) + 1L)));
            clauses.add(new Definition.LinearSystem(
                    family,
                    elimination.remaining().stream()
                            .map(row -> row.get(size).isZero()
                                    ? row
                                    : row.stream()
                                            .map(row.get(size).negate().pow(-1)::times)
                                            .toList())
                            .map(row -> Builtin.EQUAL.of(combination(row, values, -1), Expr.ZERO))
                            .toList()));
        } else {
            elimination.eliminate(named);
            if (!elimination.remaining().isEmpty()) {
                RationalFunction rest = elimination.remaining().get(0).get(size).numerator();
                throw new InvalidInputException("the equations contradict each other"
                        + (rest.toExpr().names().isEmpty() ? "" : ", unless " + rest + " is 0")
                        + (hypotheses.conditions().isEmpty()
                                ? ""
                                : "; the names were taken to have "
                                        + hypotheses.conditions().stream()
                                                .map(Expr::toString)
                                                .collect(Collectors.joining(" and "))
                                        + ", and a provided clause can ask for other signs"));
            }
        }
        for (int k = 0, free = 0; k < size; k++) {
            if (values[k] == null && !elimination.solved().containsKey(k)) {
                values[k] = functions.isEmpty() ? constants.get(k) : Expr.name(symbols.exactly("C_" + ++free));
            }
        }
        elimination.solved().forEach((k, row) -> values[k] = Expr.ZERO.minus(combination(row, values, k)));
        if (functions.isEmpty()) {
            elimination.determinant().factors().stream()
                    .filter(factor -> !factor.base().names().isEmpty())
                    .forEach(factor -> assumed.add(Relations.between(Builtin.UNEQUAL, factor.base())));
        }
        return List.of(values);
    }

    /** The row times the values and 1, without one column. */
    private static Expr combination(List<RationalFunction> row, Expr[] values, int skipped) {
        return Expr.sum(IntStream.range(0, row.size())
                .filter(k -> k != skipped && !row.get(k).isZero())
                .mapToObj(k -> row.get(k).toExpr().times(k < values.length ? values[k] : Expr.ONE))
                .toList());
    }

    private Formula formula(Expr unknown, List<ModeAnsatz.Mode> modes, List<Expr> values) {
        int function = functions.indexOf(unknown);
        Expr body = function < 0
                ? values.get(modes.size() + constants.indexOf(unknown))
                : Expr.sum(IntStream.range(0, modes.size())
                        .mapToObj(k -> values.get(k).times(modes.get(k).at(function)))
                        .toList());
        Formula formula = Shortening.of(inContext(body)
                .provided(hypotheses.conditions())
                .provided(
                        assumed.stream().filter(each -> !each.equals(Expr.ZERO)).toList())
                .where(clauses)
                .labelled(unknown));
        return functions.isEmpty() ? formula : hypotheses.withDenominators(formula);
    }
}
