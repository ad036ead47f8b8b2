package dev.lundberg.internal.planner;

import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Question;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.KnownSigns;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.simplify.Families;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gives a formula, as it leaves the library, all the conditions under which it was derived. A derivation states what it
 * needs of its own, such as a positive loading. Two kinds are added here, for every route alike:
 *
 * <ul>
 *   <li>what makes the question valid: the laws, the premium, the discount and the arguments. These are stated for the
 *       names that the formula has, since its value does not depend on the others;
 *   <li>what singles out one kind of valid model, as σ &gt; 0 does. These are always stated.
 * </ul>
 */
public final class Hypotheses {
    /** The argument of a Laplace transform, in which a formula stands for its analytic continuation. */
    private static final String TRANSFORM_VARIABLE = "s";

    private Hypotheses() {}

    /** The formula of a question at some arguments, with its conditions. */
    public static Formula of(Formula formula, Question question, List<Expr> at) {
        List<Expr> valid = new ArrayList<>();
        question.validity().forEach(each -> valid.add(each.substitute(question.byName(at))));
        for (int i = 0; i < at.size(); i++) {
            if (!question.letters().get(i).equals(TRANSFORM_VARIABLE)) {
                valid.add(Builtin.AT_LEAST.of(at.get(i), Expr.ZERO));
            }
        }
        return of(formula, question.processes().toList(), valid);
    }

    /** A formula about some processes, with their conditions and those of its own validity. */
    public static Formula of(Formula formula, List<RiskProcess> processes, List<Expr> valid) {
        List<Expr> kind = shortened(
                processes.stream()
                        .flatMap(process -> process.drift().assumedKind().stream())
                        .toList(),
                List.of());
        Formula special = formula.provided(kind);
        Set<String> symbols = Scope.symbols(special);
        Set<String> names = special.names();
        List<Expr> domain = shortened(valid, special.conditions()).stream()
                .filter(each -> names.containsAll(each.names()) && symbols.containsAll(Families.open(Formula.of(each))))
                .toList();
        List<Expr> all = Stream.concat(special.conditions().stream(), domain.stream())
                .distinct()
                .toList();
        List<Expr> ordered = all.stream()
                .flatMap(each -> rangeOfProbability(each, all).orElse(List.of(each)).stream())
                .distinct()
                .sorted(Comparator.comparingInt(
                        each -> rangeOfProbability(each, all).isPresent() ? 0 : rank(each)))
                .toList();
        Formula stated = Scope.rebuilt(formula, formula.body(), formula.definitions(), ordered);
        return formula.codedForm()
                .map(coded -> stated.codedAs(coded.provided(kind).provided(domain)))
                .orElse(stated);
    }

    /** A condition without names holds, or is the mark of a law that no condition describes. */
    private static List<Expr> shortened(List<Expr> conditions, List<Expr> stated) {
        List<Expr> open = conditions.stream()
                .filter(each -> !RealParameters.revealed(each).names().isEmpty())
                .toList();
        return KnownSigns.shortened(open, stated).stream()
                .map(RealParameters::revealed)
                .filter(each -> !each.names().isEmpty())
                .toList();
    }

    /** The two conditions q ≥ 0 and 1 ≥ q, which are printed as one, if the given one is among them. */
    private static Optional<List<Expr>> rangeOfProbability(Expr condition, List<Expr> all) {
        return condition.names().stream()
                .map(Expr::name)
                .map(q -> List.of(Builtin.AT_LEAST.of(q, Expr.ZERO), Builtin.AT_LEAST.of(Expr.ONE, q)))
                .filter(pair -> pair.contains(condition) && all.containsAll(pair))
                .findFirst();
    }

    /** A reader looks first for what is particular to the result, so the ranges of single names come last, by kind. */
    private static int rank(Expr condition) {
        if (Conditions.wholeNumber(condition).isPresent()) {
            return 1;
        }
        return Conditions.signed(condition, Builtin.GREATER).isPresent()
                ? 2
                : Conditions.signed(condition, Builtin.AT_LEAST).isPresent() ? 3 : 0;
    }
}
