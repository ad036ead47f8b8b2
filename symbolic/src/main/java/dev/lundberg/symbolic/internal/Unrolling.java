package dev.lundberg.symbolic.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a formula into a {@link Program}: writes out its sums and products, puts its defined functions in place, and
 * adds a step for each defined symbol when that is first used.
 */
final class Unrolling {
    /**
     * Bounds the memory of a program. A term is counted as ten nodes, and one sum may take a hundredth of the terms.
     */
    private static final int MAX_TERMS = 2_000_000;

    /** Definitions are followed by recursion, so a circle among them must be stopped before the stack ends. */
    private static final int MAX_DEPTH = 100;

    /** What is left standing in the program. */
    enum Keeps {
        NOTHING,
        /** Integrals, endless sums and determinants. */
        LIMITS,
        /** Those, and functions without a definition. */
        UNKNOWNS
    }

    private final Formula formula;
    private final Keeps keeps;
    private final boolean open;
    private final List<Program.Step> steps = new ArrayList<>();
    private final Map<String, Rational> constants = new LinkedHashMap<>();
    private final Map<Expr, Expr> assigned = new HashMap<>();
    private final Set<Expr> done = new HashSet<>();
    private final Set<Expr> unknowns = new HashSet<>();
    private final Map<Expr, Expr> calls = new HashMap<>();
    private final Map<Expr, Expr> stored = new HashMap<>();
    private final String temporary;
    private final boolean hasTransforms;
    private int terms;
    private int depth;

    Unrolling(Formula formula, Keeps keeps) {
        this.keeps = keeps;
        open = keeps == Keeps.UNKNOWNS;
        this.formula = formula;
        hasTransforms = ByTransform.isUsedIn(formula);
        temporary = Names.fresh(Scope.symbols(formula), "tmp");
    }

    Program program() {
        // That a moment is finite holds for any value that it gets, and a law's matrices are checked as they are given.
        List<Expr> conditions = formula.conditions().stream()
                .filter(each -> !Trees.isFiniteness(each) && !Conditions.isPhaseType(each))
                .map(this::unroll)
                .toList();
        Expr result = unroll(formula.body());
        return new Program(List.copyOf(formula.names()), constants, List.copyOf(steps), result, conditions);
    }

    private Expr unroll(Expr expr) {
        if (++terms > 10 * MAX_TERMS) {
            throw tooLong();
        }
        if (Determinants.isRun(expr) || Trees.isCall(expr, Builtin.LIST)) {
            throw new InvalidInputException("the list " + expr + " has no value; a list stands only in a determinant");
        }
        if (!open && (Trees.isCall(expr, Builtin.CONVOLUTION) || (Trees.isLimit(expr) && hasTransforms))) {
            Optional<Expr> inverse = inverse(expr);
            if (inverse.isPresent()) {
                return inverse.get();
            } else if (!(expr instanceof Expr.Over)) {
                throw new UnsupportedQuestionException(
                        expr + " is evaluated only for a function whose transform has a clause");
            }
        }
        if (Trees.isCall(expr, Builtin.DERIVATIVE)) {
            throw new UnsupportedQuestionException("the order of " + expr + " must be a whole number");
        }
        if (expr instanceof Expr.Over over) {
            return Trees.isLimit(over) || isVarying(over.from().plus(over.to())) ? limit(over) : series(over);
        }
        if (Trees.isCall(expr, Builtin.DETERMINANT)) {
            List<List<Expr>> rows = Determinants.rows(expr).stream()
                    .map(row -> row.stream().map(this::unroll).map(this::store).toList())
                    .toList();
            return keeps == Keeps.NOTHING ? Determinants.expanded(rows, this::store) : Determinants.call(rows);
        }
        if (expr instanceof Expr.Applied applied) {
            Expr known = calls.get(applied);
            if (known == null) {
                known = inline(applied);
                calls.put(applied, known);
            }
            return known;
        }
        if (expr instanceof Expr.Name || expr instanceof Expr.Member) {
            Expr symbol = expr instanceof Expr.Member member
                    ? new Expr.Member(member.family(), Expr.of(whole(member.index())))
                    : expr;
            if (!done.contains(symbol) && !unknowns.contains(symbol)) {
                nested(() -> define(symbol));
            }
            return symbol;
        }
        return Trees.map(expr, this::unroll);
    }

    private Optional<Expr> inverse(Expr expr) {
        Expr s = Expr.name(temporary + "_" + depth);
        return new ByTransform(formula, s).of(expr).map(inverse -> {
            if (keeps == Keeps.NOTHING) {
                throw new UnsupportedQuestionException(
                        "cannot compile the inverse transform " + expr + "; it can still be evaluated");
            }
            return nested(() -> new Expr.Applied(
                    ByTransform.INVERSE,
                    inverse.order(),
                    List.of(unroll(inverse.point()), unroll(inverse.transform()), s)));
        });
    }

    private Expr limit(Expr.Over over) {
        if (open) {
            return Trees.map(over, this::unroll);
        } else if (keeps == Keeps.NOTHING) {
            throw new UnsupportedQuestionException("cannot compile the "
                    + over.kind().name().toLowerCase(Locale.ROOT) + " " + over + "; it can still be evaluated");
        }
        // A function that is put in place may use a free name that is spelt as the index is.
        String index = temporary + "_" + depth;
        Expr body = over.body().substitute(over.index(), Expr.name(index));
        return nested(() -> Trees.map(
                new Expr.Over(over.kind(), index, over.from(), over.to(), over.except(), body), this::unroll));
    }

    /** Whether the expression holds an index or a dummy variable that has no value yet. */
    private boolean isVarying(Expr expr) {
        return expr.names().stream().anyMatch(name -> name.startsWith(temporary + "_"));
    }

    private Expr series(Expr.Over over) {
        int from = whole(over.from());
        int to = whole(over.to());
        if ((long) to - from > MAX_TERMS / 100) {
            throw tooLong();
        }
        List<Integer> skipped = over.except().stream().map(this::whole).toList();
        List<Expr> parts = new ArrayList<>();
        for (int k = from; k <= to; k++) {
            if (!skipped.contains(k)) {
                parts.add(unroll(over.body().substitute(over.index(), Expr.of(k))));
            }
        }
        return over.kind() == Expr.Over.Kind.SUM ? Expr.sum(parts) : Expr.product(parts);
    }

    private static InvalidInputException tooLong() {
        return new InvalidInputException("written out, the formula is past the limit of " + MAX_TERMS + " terms");
    }

    private int whole(Expr index) {
        return index.asNumber()
                .map(Rational::asInt)
                .orElseGet(OptionalInt::empty)
                .orElseThrow(() -> new InvalidInputException("an index or limit must be a whole number, not " + index));
    }

    private Expr nested(Supplier<Expr> work) {
        if (++depth > MAX_DEPTH) {
            throw new InvalidInputException(
                    "the definitions are circular, or nested past the limit of " + MAX_DEPTH + " levels");
        }
        Expr result = work.get();
        depth--;
        return result;
    }

    private Expr inline(Expr.Applied call) {
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.Value value
                    && value.target() instanceof Expr.Applied head
                    && head.function().equals(call.function())
                    && head.arguments().size() == call.arguments().size()) {
                Map<String, Expr> arguments = new HashMap<>();
                for (int k = 0; k < call.arguments().size(); k++) {
                    arguments.put(
                            head.arguments().get(k).toString(), call.arguments().get(k));
                }
                if (call.order() == 0) {
                    return nested(() -> unroll(value.value().substitute(arguments)));
                }
                if (Trees.anyMatch(
                                value.value(), node -> Trees.isLimit(node) || Trees.isCall(node, Builtin.DETERMINANT))
                        || hasTransforms) {
                    String first = head.arguments().get(0).toString();
                    Expr slope = Stream.iterate(value.value(), f -> f.derivative(first))
                            .skip(call.order())
                            .findFirst()
                            .orElseThrow();
                    return nested(() -> unroll(slope.substitute(arguments)));
                }
                // The body is written out in a dummy variable first, so that the functions it calls are differentiated
                // too.
                String dummy = temporary + "_" + depth;
                arguments.put(head.arguments().get(0).toString(), Expr.name(dummy));
                Expr body = nested(() -> unroll(value.value().substitute(arguments)));
                return new TaylorSteps(dummy, unroll(call.arguments().get(0)), call.order(), this::store)
                        .derivative(body);
            }
        }
        if (open) {
            return Trees.map(call, this::unroll);
        }
        return inverse(call)
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "the function " + call.function() + " has no definition to evaluate"));
    }

    /** Gives a value a step of its own, unless it is too short to gain by that or is not yet a constant. */
    private Expr store(Expr value) {
        boolean varying = isVarying(value) || Trees.anyMatch(value, unknowns::contains);
        if (open || varying || Trees.size(value) <= 3) {
            return value;
        }
        return stored.computeIfAbsent(value, key -> {
            Expr symbol = new Expr.Member(temporary, Expr.of(stored.size() + 1));
            assigned.put(symbol, value);
            steps.add(new Program.Assign(symbol, value));
            done.add(symbol);
            return symbol;
        });
    }

    private Expr define(Expr symbol) {
        String name = Trees.symbol(symbol).orElseThrow();
        int index = symbol instanceof Expr.Member member ? whole(member.index()) : 0;
        Expr general = null;
        for (Definition definition : formula.definitions()) {
            if (!Scope.symbol(definition).equals(name)) {
                continue;
            }
            if (definition instanceof Definition.Value value && value.target().equals(symbol)) {
                return assign(symbol, value.value());
            } else if (definition instanceof Definition.Value value
                    && index != 0
                    && value.target() instanceof Expr.Member head
                    && head.index() instanceof Expr.Name dummy) {
                general = value.value().substitute(dummy.name(), Expr.of(index));
            } else if (definition instanceof Definition.Roots roots
                    && index >= roots.first()
                    && index <= roots.last()) {
                return findRoots(roots, symbol);
            } else if (definition instanceof Definition.LinearSystem system
                    && index >= 1
                    && index <= system.equations().size()) {
                return solve(system, symbol);
            }
        }
        if (general != null) {
            return assign(symbol, general);
        }
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.RootFamily roots
                    && roots.family().equals(name)) {
                throw new InvalidInputException(
                        "the number of the roots " + name + ", " + roots.last() + ", needs a value");
            }
        }
        if (symbol instanceof Expr.Member) {
            throw new InvalidInputException("the formula uses " + symbol + " but does not define it");
        }
        done.add(symbol);
        return symbol;
    }

    private Expr assign(Expr symbol, Expr value) {
        if (symbol instanceof Expr.Name name && value instanceof Expr.Num number) {
            constants.put(name.name(), number.value());
        } else {
            Expr unrolled = unroll(value);
            assigned.put(symbol, unrolled);
            steps.add(new Program.Assign(symbol, unrolled));
        }
        done.add(symbol);
        return symbol;
    }

    private Expr findRoots(Definition.Roots roots, Expr symbol) {
        String variable = Names.fresh(Scope.symbols(formula), "s", "z", "w");
        Expr polynomial = expand(unroll(roots.polynomial().substitute(roots.variable(), Expr.name(variable))));
        List<Expr> targets = members(roots.family(), roots.first(), roots.last());
        steps.add(new Program.FindRoots(
                targets, Scope.withPolynomial(roots, roots.family(), cleared(polynomial, variable), variable)));
        done.addAll(targets);
        return symbol;
    }

    /** A quotient of polynomials has the roots of its numerator. */
    private static Expr cleared(Expr function, String variable) {
        if (!Trees.anyMatch(
                function, node -> Trees.isReciprocal(node) && node.names().contains(variable))) {
            return function;
        }
        RationalFunction quotient = RationalFunction.from(function);
        return quotient.isRationalIn(variable) ? quotient.numerator().toExpr() : function;
    }

    private Expr expand(Expr expr) {
        Expr value = assigned.get(expr);
        return value != null ? expand(value) : Trees.map(expr, this::expand);
    }

    private Expr solve(Definition.LinearSystem system, Expr symbol) {
        List<Expr> targets = members(system.family(), 1, system.equations().size());
        unknowns.addAll(targets);
        Map<Expr, Expr> zeros = new HashMap<>();
        targets.forEach(target -> zeros.put(target, Expr.ZERO));
        List<List<Expr>> rows = new ArrayList<>();
        for (Expr equation : system.equations()) {
            Expr residual = unroll(Trees.children(equation)
                    .get(0)
                    .minus(Trees.children(equation).get(1)));
            List<Expr> row = new ArrayList<>();
            for (Expr target : targets) {
                row.add(new Differentiation("", node -> node.equals(target) ? Expr.ONE : Expr.ZERO).of(residual));
            }
            if (row.stream().anyMatch(entry -> Trees.anyMatch(entry, targets::contains))) {
                throw new InvalidInputException(equation + " is not linear in " + system.family());
            }
            row.add(ExactValue.replace(residual, zeros).negate());
            rows.add(row);
        }
        targets.forEach(unknowns::remove);
        steps.add(new Program.Solve(targets, rows));
        done.addAll(targets);
        return symbol;
    }

    private static List<Expr> members(String family, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .<Expr>mapToObj(k -> new Expr.Member(family, Expr.of(k)))
                .toList();
    }
}
