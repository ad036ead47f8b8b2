package dev.lundberg.bridge.internal.equations;

import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.TrialPoints;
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
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Clauses;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves linear equations in names and in functions by undetermined coefficients. Each unknown function is a
 * combination of the modes of a {@link ModeAnsatz}. The coefficient of each exponential in each equation, and each
 * boundary condition, is then a linear equation in the constants.
 */
public final class LinearEquations {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    /** Whether a root decays is read at so many points, which must agree. */
    private static final int POINTS = 16;

    private final List<Expr> unknowns;
    private final List<Expr.Applied> functions = new ArrayList<>();
    private final List<Expr> constants = new ArrayList<>();
    private final Expr u;

    /** The left sides less the right sides, as the arguments of one function, under all the clauses and conditions. */
    private final Formula system;

    private final List<Expr> functional = new ArrayList<>();
    private final List<Expr> conditions = new ArrayList<>();
    private final Map<Integer, Expr> limits = new HashMap<>();
    private final List<Expr> assumed = new ArrayList<>();
    private final Symbols symbols;
    private final TrialPoints points;
    private final List<Definition> clauses = new ArrayList<>();

    public LinearEquations(List<Formula> equations, List<Expr> unknowns) {
        this.unknowns = List.copyOf(unknowns);
        for (Expr unknown : unknowns) {
            if (unknown instanceof Expr.Applied call
                    && call.order() == 0
                    && call.arguments().size() == 1
                    && call.arguments().get(0) instanceof Expr.Name) {
                functions.add(call);
            } else if (unknown instanceof Expr.Name || unknown instanceof Expr.Member) {
                constants.add(unknown);
            } else {
                throw new InvalidInputException("an unknown is a name or a function of one variable, such as psi(u); "
                        + unknown + " is neither");
            }
        }
        if (equations.isEmpty()
                || unknowns.isEmpty()
                || Set.copyOf(unknowns).size() < unknowns.size()
                || functions.stream().map(Expr.Applied::arguments).distinct().count() > 1) {
            throw new InvalidInputException(
                    "give one equation or more, and each unknown once; all functions need the same variable");
        }
        u = functions.isEmpty()
                ? Expr.name("variable__u")
                : functions.get(0).arguments().get(0);
        system = joined(equations);
        Trees.children(ModeCoefficients.exposed(system, u.toString()).body()).forEach(this::sort);
        if (functional.size() != functions.size()) {
            throw new InvalidInputException("there are " + functions.size() + " unknown function(s), but "
                    + functional.size() + " equation(s) in " + u);
        }
        symbols = new Symbols(Scope.symbols(system));
        points = TrialPoints.where(system, system.names(), POINTS);
    }

    private static Formula joined(List<Formula> equations) {
        List<Definition> clauses = new ArrayList<>();
        List<Expr> residuals = new ArrayList<>();
        List<Expr> provided = new ArrayList<>();
        for (Formula equation : equations) {
            residuals.add(equation.label().orElse(Expr.ZERO).minus(equation.body()));
            provided.addAll(equation.conditions());
            for (Definition clause : equation.definitions()) {
                if (clause instanceof Definition.Value value
                        && clauses.stream()
                                .anyMatch(other -> other instanceof Definition.Value known
                                        && known.target().equals(value.target())
                                        && !known.equals(value))) {
                    throw new InvalidInputException("two equations define " + value.target() + " differently");
                }
                clauses.add(clause);
            }
        }
        return Formula.of(new Expr.Applied("equations__", 0, residuals))
                .provided(provided)
                .where(clauses);
    }

    private void sort(Expr residual) {
        for (int j = 0; j < functions.size(); j++) {
            Expr limit = Expr.function(functions.get(j).function(), INFINITY);
            if (Trees.anyMatch(residual, limit::equals)) {
                Expr rest = Trees.replace(residual, Map.of(limit, Expr.ZERO));
                Expr slope = Trees.replace(residual, Map.of(limit, Expr.ONE)).minus(rest);
                if (!(slope instanceof Expr.Num)
                        || unknowns.stream()
                                .anyMatch(each ->
                                        Trees.mentions(rest, Trees.symbol(each).orElseThrow()))) {
                    throw new UnsupportedQuestionException(
                            "a condition at infinity must give the limit of one function, as in " + limit + " = 0");
                }
                limits.put(j, rest.negate().divide(slope));
                return;
            }
        }
        (residual.names().contains(u.toString()) ? functional : conditions).add(residual);
    }

    /** An expression with values for the unknown functions, and for the unknown constants. */
    private Expr at(Expr residual, List<Expr> values, List<Expr> numbers) {
        Map<Expr, Expr> given = new HashMap<>();
        IntStream.range(0, constants.size()).forEach(k -> given.put(constants.get(k), numbers.get(k)));
        Formula known = Formula.of(Trees.replace(Clauses.writtenOut(residual, constants.size()), given))
                .where(IntStream.range(0, functions.size())
                        .mapToObj(j -> new Definition.Value(functions.get(j), values.get(j)))
                        .toList());
        return Clauses.withFunctionsInPlace(known, known.body());
    }

    /** The terms of each equation in u, and then each boundary condition as one constant term. */
    private List<Map<ExponentialTerms.Monomial, RationalFunction>> residuals(
            List<Expr> values, List<Expr> numbers, boolean all) {
        return Stream.concat(functional.stream(), all ? conditions.stream() : Stream.empty())
                .map(residual -> ModeCoefficients.terms(at(residual, values, numbers), u.toString()))
                .toList();
    }

    public List<Formula> solution() {
        List<Expr> noFunctions = Collections.nCopies(functions.size(), Expr.ZERO);
        List<Expr> noNumbers = Collections.nCopies(constants.size(), Expr.ZERO);
        requireLinear();
        List<ModeAnsatz.Mode> modes = new ArrayList<>();
        if (!functions.isEmpty()) {
            ModeAnsatz ansatz = new ModeAnsatz(
                    functions.size(),
                    u,
                    values -> residuals(values, Collections.nCopies(constants.size(), Expr.name("constant__c")), false),
                    symbols,
                    this::leftRoots);

            clauses.addAll(ansatz.roots);
            ansatz.modes.stream().filter(this::isAllowedAtInfinity).forEach(modes::add);
        }
        int size = modes.size() + constants.size();
        List<Map<ExponentialTerms.Monomial, RationalFunction>> forcing = residuals(noFunctions, noNumbers, true);
        Map<Object, RationalFunction[]> rows = new LinkedHashMap<>();
        for (int column = 0; column <= size; column++) {
            int k = column;
            List<Map<ExponentialTerms.Monomial, RationalFunction>> terms = residuals(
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
        limits.forEach((function, limit) -> {
            RationalFunction[] row = row(rows, function, size);
            IntStream.range(0, modes.size())
                    .filter(k -> modes.get(k).rate().isZero())
                    .forEach(k -> row[k] = modes.get(k).vector().get(function));
            row[size] = RationalFunction.from(limit).negate();
        });
        List<Expr> values = solved(
                rows.values().stream().map(List::of).toList(),
                size,
                k -> k < modes.size() && modes.get(k).named());
        List<Formula> solution = unknowns.stream()
                .map(unknown -> formula(unknown, modes, values))
                .toList();
        confirm(solution);
        return solution;
    }

    private static RationalFunction[] row(Map<Object, RationalFunction[]> rows, Object key, int size) {
        return rows.computeIfAbsent(
                key,
                each -> Collections.nCopies(size + 1, RationalFunction.ZERO).toArray(RationalFunction[]::new));
    }

    private void requireLinear() {
        Set<String> own = functions.stream().map(Expr.Applied::function).collect(Collectors.toSet());
        Predicate<Expr> unknown = node ->
                constants.contains(node) || (node instanceof Expr.Applied call && own.contains(call.function()));
        for (Expr residual :
                Stream.concat(functional.stream(), conditions.stream()).toList()) {
            if (degree(Clauses.writtenOut(residual, constants.size()), unknown) > 1) {
                throw new InvalidInputException(residual + " = 0 is not linear in the unknowns");
            }
        }
    }

    /** The degree in the unknowns, as it is written; 2 for anything that is not a polynomial in them. */
    private static int degree(Expr expr, Predicate<Expr> unknown) {
        IntStream inside = Trees.children(expr).stream().mapToInt(child -> degree(child, unknown));
        if (expr instanceof Expr.Sum) {
            return inside.max().orElse(0);
        } else if (expr instanceof Expr.Product) {
            return inside.sum();
        } else if (expr instanceof Expr.Over over && over.kind() != Expr.Over.Kind.PRODUCT) {
            return inside.skip(1).sum() > 0 ? 2 : degree(over.body(), unknown);
        }
        return inside.sum() > 0 ? 2 : unknown.test(expr) ? 1 : 0;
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
        if (Set.copyOf(counts.values()).size() != 1 && limits.isEmpty()) {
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

    /** A function with a limit has only constants and decaying modes. */
    private boolean isAllowedAtInfinity(ModeAnsatz.Mode mode) {
        if (limits.keySet().stream()
                .allMatch(function -> mode.vector().get(function).isZero())) {
            return true;
        } else if (mode.rate().isZero()) {
            return mode.power() == 0;
        }
        Set<Boolean> decays = values(mode.rate().toExpr()).stream()
                .map(rate -> rate.sign() < 0)
                .collect(Collectors.toSet());
        if (decays.size() != 1) {
            throw undecided("the exponential with the rate " + mode.rate());
        }
        if (mode.rate().isPlain()) {
            assumed.add(Relations.forPositiveNames(
                            decays.contains(true) ? Builtin.GREATER : Builtin.AT_LEAST,
                            decays.contains(true) ? mode.rate().negate() : mode.rate())
                    .orElse(Expr.ONE));
        }
        return decays.contains(true);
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
                        + (rest.asNumber().isPresent() ? "" : ", unless " + rest + " is 0"));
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
        Formula formula = inContext(body);
        return Shortening.of(formula.provided(
                        assumed.stream().filter(each -> !each.equals(Expr.ZERO)).toList())
                .labelled(unknown));
    }

    /** Puts the solution into the equations as they were given, and evaluates their integrals by quadrature. */
    private void confirm(List<Formula> solution) {
        List<Expr> residuals =
                Stream.concat(functional.stream(), conditions.stream()).toList();
        Formula all = Formula.of(Expr.ONE);
        List<Expr> bodies = new ArrayList<>();
        for (Formula each : solution) {
            Formula open = ModeCoefficients.exposed(each, u.toString());
            all = all.combine(open, (known, body) -> {
                bodies.add(body);
                return Expr.function("solution__", known, body);
            });
        }
        List<Expr> values = functions.stream()
                .map(each -> bodies.get(unknowns.indexOf(each)))
                .toList();
        List<Expr> numbers = constants.stream()
                .map(each -> bodies.get(unknowns.indexOf(each)))
                .toList();
        for (Expr residual : residuals) {
            // The two sides are compared, since a value of 0 has no digits to reach.
            List<Expr> terms = Simplification.terms(residual);
            Formula left = all.map(body -> at(terms.get(0), values, numbers).plus(Expr.ONE))
                    .where(system.definitions());
            Formula right = all.map(body ->
                            Expr.ONE.minus(at(Expr.sum(terms.subList(1, terms.size())), values, numbers)))
                    .where(system.definitions());

            TrialPoints trial = TrialPoints.of(left, List.of(), List.of(), right.names(), 1);
            if (!trial.values().isEmpty() && !trial.agree(right)) {
                throw new UnsupportedQuestionException("the solution that was found does not satisfy " + residual
                        + " = 0 in numbers; an integral in it may diverge");
            }
        }
    }
}
