package dev.lundberg.bridge.internal.equations;

import dev.lundberg.bridge.internal.Brackets;
import dev.lundberg.bridge.internal.Breaks;
import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.bridge.internal.asymptotic.Signs;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.TimeDomain;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Equations M f + F = 0 whose forcing F has steps, kinks or impulses after 0. Each part of F that starts at a time a
 * adds step(u − a) h(u − a) to the solution, where h has the transform −M(s)⁻¹ F_a(s). What remains solves equations
 * without steps. Under a condition at infinity that remainder is taken to be the solution after the last step.
 */
final class DelayedForcing {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    private final Residuals equations;
    private final String u;
    private final List<Expr> smooth = new ArrayList<>();

    /** By delay, the transform of each equation's forcing. */
    private final Map<RationalFunction, List<RationalFunction>> parts = new LinkedHashMap<>();

    DelayedForcing(Residuals equations) {
        this.equations = equations;
        u = equations.u.toString();
    }

    /** Whether an equation has a step, a kink or an impulse. */
    boolean isPresent() {
        return equations.functional.stream().anyMatch(this::switches);
    }

    private boolean switches(Expr expr) {
        return !TimeDomain.switches(expr, u).isEmpty();
    }

    private boolean hasUnknown(Expr expr) {
        return Trees.anyMatch(expr, equations::isUnknown);
    }

    /** The equation as it is before its first step. Its later parts are kept. */
    private void split(Expr residual) {
        if (Trees.anyMatch(
                residual,
                node -> node instanceof Expr.Over over
                        && hasUnknown(over)
                        && !(over.from().equals(Expr.ZERO) && over.to().equals(equations.u)))) {
            throw new UnsupportedQuestionException(
                    "beside a step, an integral of an unknown function must run from 0 to " + u);
        }
        Map<Boolean, List<Expr>> terms =
                Brackets.opened(residual, this::switches).stream().collect(Collectors.partitioningBy(this::switches));
        Expr forcing = Expr.sum(terms.getOrDefault(true, List.of()));
        if (hasUnknown(forcing)) {
            throw new UnsupportedQuestionException(
                    "an unknown must have constant coefficients, so a step may stand only in the forcing");
        }
        Expr first = Expr.ZERO;
        for (Map.Entry<RationalFunction, RationalFunction> part :
                TimeDomain.transform(Formula.of(forcing), u).parts().entrySet()) {
            if (part.getKey().isZero()) {
                first = inverse(part.getValue()).body();
                if (Trees.anyMatch(first, node -> Trees.isCall(node, Builtin.DIRAC))) {
                    throw new UnsupportedQuestionException("an impulse at " + u + " = 0 may come before or after the"
                            + " initial values; leave it out, and give the values just after it");
                }
            } else {
                parts.computeIfAbsent(
                                part.getKey(),
                                delay -> new ArrayList<>(
                                        Collections.nCopies(equations.functions.size(), RationalFunction.ZERO)))
                        .set(smooth.size(), part.getValue());
            }
        }
        smooth.add(Expr.sum(terms.getOrDefault(false, List.of())).plus(first));
    }

    private Formula inverse(RationalFunction transform) {
        return Laplace.invert(Formula.of(transform.toExpr()).where(equations.system.definitions()), Delayed.S, u);
    }

    private Residuals with(List<Expr> functional, List<Expr> conditions, Formula context) {
        return new Residuals(
                Stream.concat(functional.stream(), conditions.stream())
                        .map(residual -> context.map(body -> residual.negate()))
                        .toList(),
                equations.unknowns);
    }

    /** Whether the remainder must be the solution after the last step, and not that before the first. */
    private boolean endsAtInfinity() {
        Set<Expr> ends =
                equations.limits.stream().map(limit -> limit.arguments().get(0)).collect(Collectors.toSet());
        if (ends.size() > 1) {
            throw new UnsupportedQuestionException(
                    "a step is taken with conditions at infinity or at -infinity, but not with both");
        }
        return ends.contains(INFINITY);
    }

    /**
     * The transform knows the forcing from 0 on. So if the forcing changes its piece at or before 0, no condition may
     * look at the solution before 0. These are the relations that keep the conditions' points from there.
     */
    private List<Expr> reach(Formula context) {
        Assumptions hypotheses = Assumptions.of(context);
        if (equations.functional.stream()
                .flatMap(residual -> TimeDomain.switches(residual, u).stream())
                .allMatch(g -> !g.derivative(u).names().contains(u)
                        && hypotheses
                                        .signs(g.substitute(u, Expr.ZERO).times(g.derivative(u)))
                                        .only()
                                        .orElse(0)
                                < 0)) {
            return List.of();
        }
        List<Expr> relations = new ArrayList<>();
        equations.conditions.stream()
                .flatMap(this::points)
                .filter(point -> !point.equals(INFINITY))
                .forEach(point -> {
                    Signs signs = hypotheses.signs(Trees.mentions(point, Names.INFINITY) ? Expr.of(-1) : point);
                    if (signs.negative() && !signs.positive()) {
                        throw new UnsupportedQuestionException("a condition at " + u + " = " + point
                                + " is taken only if each step or kink of the forcing comes after 0; shift " + u);
                    } else if (signs.negative()) {
                        relations.add(Builtin.AT_LEAST.of(point, Expr.ZERO));
                    }
                });
        return relations;
    }

    /** The points at which a condition takes an unknown function; of a range, its ends. */
    private Stream<Expr> points(Expr part) {
        if (part instanceof Expr.Over over) {
            return points(over.body())
                    .flatMap(
                            point -> Stream.of(over.from(), over.to()).map(end -> point.substitute(over.index(), end)));
        }
        return part instanceof Expr.Applied call && equations.isUnknown(call)
                ? call.arguments().stream()
                : Trees.children(part).stream().flatMap(this::points);
    }

    List<Formula> solution() {
        equations.functional.forEach(this::split);
        int count = equations.functions.size();
        Residuals before = with(smooth, List.of(), equations.system);
        ExactMatrix symbol = ModeAnsatz.symbol(before)
                .map(entry -> entry.substitute(ModeAnsatz.RATE, RationalFunction.name(Delayed.S)));
        // The steps were put in order for positive names.
        Formula context = equations.system.provided(equations.functional.stream()
                .flatMap(residual -> TimeDomain.switches(residual, u).stream())
                .flatMap(argument -> argument.names().stream())
                .filter(name -> !name.equals(u))
                .map(name -> Builtin.GREATER.of(Expr.name(name), Expr.ZERO))
                .toList());
        context = context.provided(reach(context));
        boolean endless = endsAtInfinity();
        List<Expr> whole = new ArrayList<>(equations.noFunctions());
        List<Expr> added = new ArrayList<>(equations.noFunctions());
        for (Map.Entry<RationalFunction, List<RationalFunction>> part : parts.entrySet()) {
            ExactMatrix response = symbol.solve(ExactMatrix.of(
                            count, 1, (i, j) -> part.getValue().get(i).negate()))
                    .orElseThrow();
            Expr since = equations.u.minus(part.getKey().toSum());
            for (int j = 0; j < count; j++) {
                int k = j;
                Formula h = ModeCoefficients.exposed(inverse(response.get(j, 0)), u);
                if (endless && h.definitions().stream().anyMatch(Definition.Roots.class::isInstance)) {
                    throw new UnsupportedQuestionException("a step and a condition at infinity are taken together only"
                            + " where the characteristic equation has factors of degree 1 or 2");
                }
                context = context.combine(h, (known, body) -> {
                    Expr late = body.substitute(u, since);
                    whole.set(k, whole.get(k).plus(late));
                    added.set(
                            k,
                            added.get(k)
                                    .plus(late.times(
                                            endless
                                                    ? Builtin.GREATER
                                                            .of(Expr.ZERO, since)
                                                            .negate()
                                                    : Builtin.STEP.of(since))));
                    return Expr.function("responses__", known, body);
                });
            }
        }
        return solution(context, endless ? whole : equations.noFunctions(), added);
    }

    /** The solution is the added part plus one whose forcing lacks what the whole responses make. */
    private List<Formula> solution(Formula context, List<Expr> whole, List<Expr> added) {
        Assumptions hypotheses = Assumptions.of(context);
        Map<Expr, Expr> far = equations.limits.stream().collect(Collectors.toMap(limit -> limit, limit -> Expr.ZERO));
        List<Expr> functional = smooth.stream()
                .map(residual -> residual.minus(change(residual, whole)))
                .toList();
        List<Expr> conditions = equations.conditions.stream()
                .map(residual -> residual.plus(Trees.replaceAll(
                        change(Trees.replace(residual, far), added), node -> settled(node, hypotheses))))
                .toList();
        List<Formula> rest = new LinearEquations(with(functional, conditions, context)).solution();
        List<Formula> solution = new ArrayList<>();
        for (Expr unknown : equations.unknowns) {
            Formula own = rest.get(solution.size());
            int j = equations.functions.indexOf(unknown);
            solution.add(
                    j < 0
                            ? own
                            : Shortening.of(own.combine(context.map(body -> added.get(j)), Expr::plus)
                                    .provided(List.of(Builtin.AT_LEAST.of(equations.u, Expr.ZERO)))
                                    .labelled(unknown)));
        }
        equations.confirm(
                solution,
                parts.keySet().stream()
                        .map(delay -> Builtin.GREATER.of(equations.u, delay.toSum()))
                        .toList());
        return solution;
    }

    /** What some values of the functions add to a residual. */
    private Expr change(Expr residual, List<Expr> values) {
        return equations
                .at(residual, values, equations.constants)
                .minus(equations.at(residual, equations.noFunctions(), equations.constants));
    }

    /** A step at a fixed point is settled where its side is known. A value at a jump is that from the right. */
    private static Expr settled(Expr node, Assumptions hypotheses) {
        if (Trees.isCall(node, Builtin.DIRAC)) {
            return Expr.ZERO;
        }
        boolean step = Trees.isCall(node, Builtin.STEP);
        OptionalInt sign = step || Trees.isCall(node, Builtin.GREATER)
                ? hypotheses.signs(Breaks.switchOf(node).orElseThrow()).only()
                : OptionalInt.empty();
        return sign.isEmpty() ? node : Expr.of(sign.getAsInt() > 0 || (step && sign.getAsInt() == 0) ? 1 : 0);
    }
}
