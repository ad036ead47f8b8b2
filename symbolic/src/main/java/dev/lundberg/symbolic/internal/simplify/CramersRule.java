package dev.lundberg.symbolic.internal.simplify;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replaces each linear system M C = b of a formula by its solution. One or two unknowns are written out. For more, a
 * linear form in the unknowns is a quotient of determinants, the upper one bordered:
 *
 * <pre>w·C = −det[0, w; b, M]/det M.</pre>
 */
public final class CramersRule {
    private final String family;
    private final int count;

    /** One unknown each; or a run of them, whose body is the unknown with its index. */
    private final List<Expr> columns;

    private final List<List<Expr>> matrix = new ArrayList<>();
    private final List<Expr> rightSides = new ArrayList<>();

    private CramersRule(Definition.LinearSystem system) {
        family = system.family();
        count = system.equations().size();
        List<Expr> runs = runs(system.equations());
        columns = count > 2 && !runs.isEmpty()
                ? runs
                : IntStream.rangeClosed(1, count).mapToObj(this::unknown).toList();
        for (Expr equation : system.equations()) {
            List<Expr> sides = Trees.children(equation);
            List<Expr> line = linearForm(sides.get(0).minus(sides.get(1)))
                    .orElseThrow(() -> new InvalidInputException(equation + " is not linear in " + family));
            matrix.add(line.subList(1, line.size()));
            rightSides.add(Expr.ZERO.minus(line.get(0)));
        }
    }

    private Expr unknown(int k) {
        return new Expr.Member(family, Expr.of(k));
    }

    /**
     * The sums over the unknowns, as runs, and the unknowns that stand alone; none unless each unknown is in just one.
     */
    private List<Expr> runs(List<Expr> equations) {
        Set<Expr> found = new LinkedHashSet<>();
        equations.forEach(equation -> addRuns(equation, found));
        List<Expr> runs = List.copyOf(found);
        return Budget.attempt(() -> runs.stream()
                        .flatMap(run -> run instanceof Expr.Over over
                                ? Simplification.terms(
                                        Clauses.writtenOut(asKind(Expr.Over.Kind.SUM, over, over.body()), count))
                                        .stream()
                                : Stream.of(run))
                        .toList())
                .filter(IntStream.rangeClosed(1, count).mapToObj(this::unknown).toList()::equals)
                .map(all -> runs)
                .orElse(List.of());
    }

    private void addRuns(Expr expr, Set<Expr> found) {
        if (expr instanceof Expr.Over
                || (expr instanceof Expr.Member member && member.family().equals(family))) {
            Trees.forEach(expr, node -> {
                if (node instanceof Expr.Member member && member.family().equals(family)) {
                    found.add(expr instanceof Expr.Over over ? asKind(Expr.Over.Kind.EACH, over, member) : member);
                }
            });
        } else {
            Trees.children(expr).forEach(child -> addRuns(child, found));
        }
    }

    private static Expr asKind(Expr.Over.Kind kind, Expr.Over range, Expr body) {
        return new Expr.Over(kind, range.index(), range.from(), range.to(), range.except(), body);
    }

    /** The formula without a linear system. */
    public static Formula applied(Formula formula) {
        Optional<Definition.LinearSystem> system = formula.definitions().stream()
                .filter(Definition.LinearSystem.class::isInstance)
                .map(Definition.LinearSystem.class::cast)
                .findFirst();
        if (system.isEmpty()) {
            return formula;
        }
        // A clause through which the unknowns enter their own equations has to be seen in them.
        String family = system.get().family();
        Formula plain = Clauses.inlineAll(
                formula,
                value -> Trees.mentions(value.value(), family)
                        && system.get().equations().stream().anyMatch(row -> Trees.mentions(row, Scope.symbol(value))),
                Double.POSITIVE_INFINITY);
        return applied(new CramersRule(
                        (Definition.LinearSystem) Clauses.of(plain, family).get(0))
                .in(plain));
    }

    /** The constant term and the coefficient of each unknown, if the expression is linear in them. */
    private Optional<List<Expr>> linearForm(Expr expr) {
        Expr plain = columns.size() == count ? expose(expr) : expr;
        List<Expr> line = Stream.concat(Stream.of(Expr.ONE), columns.stream())
                .flatMap(column -> coefficient(plain, column)
                        .map(entry -> column instanceof Expr.Over run ? asKind(Expr.Over.Kind.EACH, run, entry) : entry)
                        .stream())
                .toList();
        return line.size() > columns.size() ? Optional.of(line) : Optional.empty();
    }

    private Expr expose(Expr expr) {
        if (!Trees.mentions(expr, family)) {
            return expr;
        } else if (expr instanceof Expr.Over over
                && over.kind() == Expr.Over.Kind.SUM
                && over.except().isEmpty()) {
            OptionalInt from = over.from().asNumber().map(Rational::asInt).orElseGet(OptionalInt::empty);
            OptionalInt to = over.to().asNumber().map(Rational::asInt).orElseGet(OptionalInt::empty);
            if (from.isPresent() && to.isPresent()) {
                return Expr.sum(IntStream.rangeClosed(from.getAsInt(), to.getAsInt())
                        .mapToObj(k -> expose(over.body().substitute(over.index(), Expr.of(k))))
                        .toList());
            }
        }
        return Trees.mapChanged(expr, this::expose);
    }

    /** The coefficient of one of the columns, or for the number 1 the constant term. */
    private Optional<Expr> coefficient(Expr expr, Expr k) {
        if (!Trees.mentions(expr, family)) {
            return Optional.of(k.equals(Expr.ONE) ? expr : Expr.ZERO);
        } else if (expr instanceof Expr.Member) {
            boolean known = columns.stream()
                    .anyMatch(column -> expr.equals(column instanceof Expr.Over run ? run.body() : column));
            return known ? Optional.of(expr.equals(k) ? Expr.ONE : Expr.ZERO) : Optional.empty();
        } else if (expr instanceof Expr.Over over && over.kind() == Expr.Over.Kind.SUM) {
            Set<Expr> runs = new HashSet<>();
            addRuns(over, runs);
            if (runs.size() > 1 || !columns.containsAll(runs)) {
                return Optional.empty();
            } else if (k.equals(Expr.ONE)) {
                return coefficient(over.body(), k)
                        .map(body ->
                                Trees.over(over.kind(), over.index(), over.from(), over.to(), over.except(), body));
            }
            return runs.contains(k) ? coefficient(over.body(), ((Expr.Over) k).body()) : Optional.of(Expr.ZERO);
        } else if (expr instanceof Expr.Sum sum) {
            List<Expr> parts = sum.terms().stream()
                    .flatMap(term -> coefficient(term, k).stream())
                    .toList();
            return parts.size() == sum.terms().size() ? Optional.of(Expr.sum(parts)) : Optional.empty();
        }
        List<Expr> holding = Simplification.factors(expr).stream()
                .filter(factor -> Trees.mentions(factor, family))
                .toList();
        return expr instanceof Expr.Product product && holding.size() == 1
                ? coefficient(holding.get(0), k)
                        .map(own -> Expr.product(product.factors().stream()
                                .map(factor -> factor.equals(holding.get(0)) ? own : factor)
                                .toList()))
                : Optional.empty();
    }

    private Expr bordered(List<Expr> weights) {
        List<List<Expr>> rows = new ArrayList<>();
        for (int i = -1; i < matrix.size(); i++) {
            List<Expr> row = new ArrayList<>(i < 0 ? weights : matrix.get(i));
            row.add(0, i < 0 ? Expr.ZERO : rightSides.get(i));
            rows.add(row);
        }
        return Determinants.of(rows).negate();
    }

    private Formula in(Formula formula) {
        Set<String> taken = new HashSet<>(Scope.symbols(formula));
        formula.label().ifPresent(label -> taken.addAll(Trees.symbols(label)));
        List<Definition> definitions = new ArrayList<>(formula.definitions());
        int place = definitions.indexOf(Clauses.of(formula, family).get(0));
        definitions.remove(place);
        Expr determinant = Determinants.of(matrix);
        boolean inBodyAlone = Stream.concat(
                        definitions.stream().flatMap(definition -> Scope.parts(definition).stream()),
                        formula.conditions().stream())
                .noneMatch(part -> Trees.mentions(part, family));
        Optional<List<Expr>> line = count > 2 && inBodyAlone ? linearForm(formula.body()) : Optional.empty();
        if (line.isPresent()) {
            Expr quotient = bordered(line.get().subList(1, columns.size() + 1)).divide(determinant);
            return Scope.rebuilt(formula, line.get().get(0).plus(quotient), definitions, formula.conditions());
        }
        Expr below = Expr.name(Names.fresh(taken, "Delta", "D", "d"));
        definitions.add(place, new Definition.Value(below, determinant));
        if (count > 2) {
            Expr j = Expr.name(Names.fresh(taken, "i", "l", "m"));
            List<Expr> picking = columns.stream()
                    .map(column -> column instanceof Expr.Over run
                            ? asKind(
                                    Expr.Over.Kind.EACH,
                                    run,
                                    Builtin.EQUAL.of(
                                            j, Trees.children(run.body()).get(0)))
                            : Builtin.EQUAL.of(j, Trees.children(column).get(0)))
                    .toList();
            definitions.add(
                    place,
                    new Definition.Value(
                            new Expr.Member(family, j), bordered(picking).divide(below)));
        }
        for (int k = count - 1; k >= 0 && count <= 2; k--) {
            List<List<Expr>> replaced = new ArrayList<>();
            for (int i = 0; i < matrix.size(); i++) {
                replaced.add(new ArrayList<>(matrix.get(i)));
                replaced.get(i).set(k, rightSides.get(i));
            }
            definitions.add(
                    place,
                    new Definition.Value(
                            columns.get(k), Determinants.of(replaced).divide(below)));
        }
        return Scope.rebuilt(formula, formula.body(), definitions, formula.conditions());
    }
}
