package dev.lundberg.symbolic.internal.text;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Reads a formula with its clauses, as {@link TextPrinter} writes it. */
public final class FormulaParser {
    private final Tokens tokens;
    private final ExprParser parser;

    private final Set<String> lone = new HashSet<>();

    private record Range(String family, int first, Expr last, boolean negated) {}

    private FormulaParser(String text) {
        tokens = new Tokens(text);
        parser = new ExprParser(tokens);
    }

    public static Formula parse(String text) {
        return new FormulaParser(text).formula();
    }

    private Formula formula() {
        Expr first = parser.relation();
        Formula formula = tokens.accept("=") ? Formula.of(parser.relation()).labelled(first) : Formula.of(first);
        if (tokens.accept("~")) {
            formula = formula.approximately(parser.sum());
        }
        // Either kind of clause may be added after a formula as it was printed.
        List<Definition> definitions = new ArrayList<>();
        while (tokens.sees("where") || tokens.sees("provided")) {
            definitions.addAll(clauses("where", this::definition));
            for (List<Expr> phrase : clauses("provided", this::conditions)) {
                formula = formula.provided(phrase);
            }
        }
        formula = formula.where(definitions);
        tokens.expectEnd();
        return LoneRoots.indexed(formula, lone);
    }

    private <T> List<T> clauses(String keyword, Supplier<T> reader) {
        List<T> items = new ArrayList<>();
        if (tokens.accept(keyword)) {
            do {
                items.add(reader.get());
            } while (tokens.accept("and"));
        }
        return items;
    }

    /** One phrase, as {@link ConditionPrinter} writes it. */
    private List<Expr> conditions() {
        List<Expr> names = new ArrayList<>();
        for (Optional<String> name = nameInList(); name.isPresent(); name = nameInList()) {
            names.add(Expr.name(name.get()));
        }
        Expr last = parser.equation();
        List<Expr> sides = Trees.children(last);
        if (Trees.isCall(last, Builtin.EQUAL) && sides.get(1).equals(Expr.ONE) && tokens.accept("..")) {
            tokens.expect(Names.INFINITY);
            names.add(sides.get(0));
            return names.stream().map(Conditions::whole).toList();
        } else if (names.isEmpty() && tokens.accept(",")) {
            String index = tokens.name();
            tokens.expect("=");
            Expr first = parser.sum();
            tokens.expect("..");
            return List.of(Conditions.forEach(index, first, parser.sum(), last));
        } else if (names.isEmpty()) {
            return List.of(last);
        }
        // The parser turns a < 1 round, so the last name of the list is on either side.
        int place = sides.size() == 2 && sides.get(1) instanceof Expr.Name ? 1 : 0;
        if (!Conditions.isRelation(last)
                || !(sides.get(place) instanceof Expr.Name)
                || !sides.get(1 - place).names().isEmpty()) {
            throw new InvalidInputException(
                    "a list of names needs one comparison with a number, as in a, b > 0; not " + last);
        }
        names.add(sides.get(place));
        return names.stream()
                .map(name -> last.substitute(sides.get(place).toString(), name))
                .toList();
    }

    private Optional<String> nameInList() {
        return tokens.attempt(() ->
                tokens.seesName() ? Optional.of(tokens.name()).filter(name -> tokens.accept(",")) : Optional.empty());
    }

    private Definition definition() {
        Optional<Definition> root = tokens.attempt(this::loneRoot);
        if (root.isPresent()) {
            return root.get();
        }
        Optional<Range> range = tokens.attempt(this::range);
        if (range.isEmpty()) {
            Expr target = parser.sum();
            tokens.expect("=");
            return new Definition.Value(target, parser.relation());
        }
        Range members = range.get();
        tokens.expect("=");
        if (!members.negated && tokens.accept("solve")) {
            tokens.expect("(");
            List<Expr> equations = tokens.list(")", parser::equation);
            if (members.first != 1 || !members.last.equals(Expr.of(equations.size()))) {
                throw new InvalidInputException(members.family + " needs one equation for each member, from 1 on");
            }
            return new Definition.LinearSystem(members.family, equations);
        }
        for (Definition.Side side : Definition.Side.values()) {
            if (tokens.accept(TextPrinter.keyword(side))) {
                return roots(members, side);
            }
        }
        throw tokens.unexpected("roots, leftroots, rightroots or solve");
    }

    private Definition roots(Range members, Definition.Side side) {
        tokens.expect("(");
        Expr polynomial = parser.sum();
        tokens.expect(",");
        String variable = tokens.name();
        tokens.expect(")");
        return members.last.names().isEmpty()
                ? new Definition.Roots(
                        members.family,
                        members.first,
                        members.last
                                .asNumber()
                                .map(last -> last.asInt().orElse(0))
                                .orElse(0),
                        members.negated,
                        side,
                        polynomial,
                        variable)
                : new Definition.RootFamily(
                        members.family, members.first, members.last, members.negated, side, polynomial, variable);
    }

    private Optional<Definition> loneRoot() {
        boolean negated = tokens.accept("-");
        String family = tokens.name();
        if (tokens.accept("=")) {
            for (Definition.Side side : List.of(Definition.Side.LEFT, Definition.Side.RIGHT)) {
                if (tokens.accept(TextPrinter.loneKeyword(side))) {
                    lone.add(family);
                    return Optional.of(roots(new Range(family, 1, Expr.ONE, negated), side));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Range> range() {
        boolean negated = tokens.accept("-");
        String family = tokens.name();
        if (!tokens.accept("[") || !tokens.seesNumber()) {
            return Optional.empty();
        }
        int first = tokens.number().asInt().orElse(0);
        if (!tokens.accept("..")) {
            return Optional.empty();
        }
        Expr last = parser.sum();
        tokens.expect("]");
        return Optional.of(new Range(family, first, last, negated));
    }
}
