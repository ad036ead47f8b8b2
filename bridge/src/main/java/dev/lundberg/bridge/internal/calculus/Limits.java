package dev.lundberg.bridge.internal.calculus;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.bridge.internal.asymptotic.Approach;
import dev.lundberg.bridge.internal.asymptotic.Assumptions;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import dev.lundberg.symbolic.internal.simplify.CramersRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Series and limits of a formula in one of its names, from above, or at infinity. The {@link SeriesExpansion} is made
 * at several points of the other names. If it differs between them by the sign of one expression, the result has both
 * cases. Each case is held against the formula's own value close to the limit.
 */
public final class Limits {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);
    private static final String EPSILON = "small__e";

    /** So many points all but certainly meet both signs of a difference such as cβ − λ. */
    private static final int POINTS = 20;

    /** Terms that cancel take further ones. More than this many are not tried. */
    private static final int MOST_SPARE_TERMS = 8;

    private static final int MAX_ORDER = 12;

    /** The check is at ε = 2 to minus this power, where the next term is far below the last unless it is vast. */
    private static final int CLOSENESS = 36;

    private final Formula inEpsilon;
    private final String name;
    private final Expr point;
    private final List<Expr> conditions;

    /** It is 1 from above, and −1 from below, where the formula's conditions hold only there. */
    private final int side;

    /**
     * The expansion, as a polynomial in ε and its reciprocal.
     *
     * @param conditions the signs that were read, and that part it from other cases
     * @param assumed what it takes beside them
     */
    private record Case(Formula series, List<Expr> conditions, List<Expr> assumed) {}

    private Limits(Formula formula, String name, Expr point) {
        if (point.names().contains(name) || (!Approach.isInfinite(point) && Trees.anyMatch(point, INFINITY::equals))) {
            throw new InvalidInputException(
                    "the point must be infinity, -infinity, or a finite value that does not hold " + name);
        }
        if (Scope.anyMatch(formula, node -> countsTerms(node, name))) {
            throw new UnsupportedQuestionException("no limit or series is taken in " + name
                    + ", which counts the terms of a sum or a product; for an endless one, write infinity as its end");
        }
        this.name = name;
        this.point = point;
        Expr small = Expr.name(EPSILON);
        side = Approach.isInfinite(point) || holdsNear(formula, 1) || !holdsNear(formula, -1) ? 1 : -1;
        conditions = near(formula, side);
        Formula plain = CramersRule.applied(
                Formula.of(formula.body()).provided(conditions).where(formula.definitions()));
        inEpsilon = plain.substitute(
                name,
                Approach.isInfinite(point)
                        ? point.divide(INFINITY).divide(small)
                        : point.plus(small.times(Expr.of(side))));
    }

    private static boolean countsTerms(Expr node, String name) {
        return node instanceof Expr.Over over
                && (over.kind() == Expr.Over.Kind.SUM || over.kind() == Expr.Over.Kind.PRODUCT)
                && Stream.of(over.from(), over.to()).anyMatch(end -> end.names().contains(name));
    }

    /** The formula's conditions, with those on the name replaced by what makes them hold near the point. */
    private List<Expr> near(Formula formula, int from) {
        Map<Boolean, List<Expr>> moves = formula.conditions().stream()
                .collect(Collectors.partitioningBy(each -> each.names().contains(name)));
        List<Expr> kept = new ArrayList<>(moves.getOrDefault(false, List.of()));
        Assumptions hypotheses =
                Assumptions.of(Formula.of(formula.body()).provided(kept).where(formula.definitions()));
        Approach approach = new Approach(name, point, from, hypotheses);
        for (Expr condition : moves.getOrDefault(true, List.of())) {
            boolean strict = Trees.isCall(condition, Builtin.GREATER);
            if (!Trees.isCall(condition, Builtin.UNEQUAL)
                    && !Trees.isFiniteness(condition)
                    && !((strict || Trees.isCall(condition, Builtin.AT_LEAST))
                            && approach.securePositive(Assumptions.gap(condition), strict))) {
                throw new InvalidInputException(
                        "the formula holds only for " + condition + ", which fails as " + name + " tends to " + point);
            }
        }
        kept.addAll(hypotheses.conditions());
        return kept;
    }

    private boolean holdsNear(Formula formula, int from) {
        try {
            near(formula, from);
            return true;
        } catch (InvalidInputException aConditionFails) {
            return false;
        }
    }

    public static Formula series(Formula formula, String name, Expr point, int order) {
        if (order < 0 || order > MAX_ORDER) {
            throw new InvalidInputException(
                    "the order of a series must be from 0 to the limit of " + MAX_ORDER + ", not " + order);
        }
        return new Limits(integrated(formula, name), name, point).expanded(order, false);
    }

    /** The formula with its integrals in closed form, if one of them depends on the name. */
    private static Formula integrated(Formula formula, String name) {
        return Scope.anyMatch(
                        formula,
                        node -> node instanceof Expr.Over over
                                && over.kind() == Expr.Over.Kind.INTEGRAL
                                && node.names().contains(name))
                ? Integrals.of(formula)
                : formula;
    }

    public static Formula limit(Formula typed, String name, Expr point) {
        Formula formula = integrated(typed, name);
        Limits limits = new Limits(formula, name, point);
        try {
            return limits.expanded(0, true);
        } catch (UnsupportedQuestionException noSeries) {
            if (noSeries.getCause() instanceof Infinite) {
                throw noSeries;
            }
            return limits.byAsymptotics(formula)
                    .or(() -> limits.side > 0 ? limits.bySymja(formula) : Optional.empty())
                    .orElseThrow(() -> noSeries);
        }
    }

    /** The limit from an expansion that may have any powers, logarithms and exponentials, but no moving roots. */
    private Optional<Formula> byAsymptotics(Formula formula) {
        Formula plain = Formula.of(formula.body()).provided(conditions).where(formula.definitions());
        Optional<Expr> limit;
        Assumptions hypotheses = Assumptions.of(plain);
        try {
            Formula open = Clauses.exposing(plain, name);
            if (open.definitions().stream()
                    .flatMap(each -> Scope.parts(each).stream())
                    .anyMatch(part -> part.names().contains(name))) {
                return Optional.empty();
            }
            limit = new Approach(name, point, side, hypotheses).limit(open.body());
        } catch (UnsupportedQuestionException noExpansion) {
            return Optional.empty();
        }
        Expr value = limit.orElseThrow(
                () -> new UnsupportedQuestionException("the limit is infinite, or there is no real one"));
        return Optional.of(Shortening.of(Formula.of(value)
                .provided(conditions)
                .provided(hypotheses.conditions())
                .where(formula.definitions())));
    }

    /** Marks the refusal of a limit that is known to be infinite. */
    private static final class Infinite extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private List<Map<String, Rational>> points() {
        Set<String> names = new HashSet<>(inEpsilon.names());
        names.remove(EPSILON);
        List<Map<String, Rational>> points =
                List.copyOf(TrialPoints.where(inEpsilon, names, POINTS).values().keySet());
        if (points.isEmpty()) {
            throw new UnsupportedQuestionException(
                    "no values of the names were found at which the formula's conditions hold");
        }
        return points;
    }

    private Formula expanded(int order, boolean limit) {
        List<Case> cases = new ArrayList<>();
        List<Map<String, Rational>> infinite = new ArrayList<>();
        for (Map<String, Rational> values : points()) {
            Optional<Case> known = cases.stream()
                    .filter(each -> TrialPoints.holds(each.conditions, values))
                    .findFirst();
            Case own;
            try {
                own = known.isPresent() ? known.get() : expand(values, order, limit);
            } catch (UnsupportedQuestionException refusal) {
                if (!(refusal.getCause() instanceof Infinite)) {
                    throw refusal;
                }
                infinite.add(values);
                continue;
            }
            // A reading that is no condition, as the order of two named rates is, must hold at every point.
            confirm(own.series, values, order);
            if (known.isEmpty()) {
                cases.add(own);
            }
        }
        // The limit is given where it is finite, if conditions tell those points from the others.
        if (cases.isEmpty()) {
            throw new UnsupportedQuestionException("the limit is infinite", new Infinite());
        } else if (infinite.stream()
                .anyMatch(values -> cases.stream().anyMatch(each -> TrialPoints.holds(each.conditions, values)))) {
            throw new UnsupportedQuestionException(
                    "the limit is infinite for some values of the names and finite for others; add conditions"
                            + " that keep the names in one region",
                    new Infinite());
        }
        Expr variable = Expr.name(name);
        UnaryOperator<Formula> written = series -> Shortening.of(series.provided(conditions))
                .substitute(
                        EPSILON,
                        Approach.isInfinite(point)
                                ? point.divide(INFINITY).divide(variable)
                                : side > 0 ? variable.minus(point) : point.minus(variable));
        Case first = cases.get(0);
        if (cases.size() == 2
                && first.conditions.size() == 1
                && cases.get(1).conditions.size() == 1) {
            List<Expr> sides = Trees.children(first.conditions.get(0));
            if (cases.get(1).conditions.get(0).equals(Builtin.GREATER.of(sides.get(1), sides.get(0)))) {
                Formula yes = byPowers(first.series, written);
                Formula no = byPowers(cases.get(1).series, written);
                // Neither case need hold where the two sides are equal, even as a limit.
                Expr apart = Builtin.GREATER.of(Builtin.ABS.of(sides.get(0).minus(sides.get(1))), Expr.ZERO);
                return stated(
                        yes.equals(no) ? yes : yes.combine(no, (a, b) -> Builtin.IF.of(first.conditions.get(0), a, b)),
                        Stream.of(first.assumed, cases.get(1).assumed, List.of(apart))
                                .flatMap(List::stream)
                                .toList());
            }
        }
        return stated(byPowers(first.series, written).provided(first.conditions), first.assumed);
    }

    /** The result with those of some further conditions that do not follow from the others. */
    private Formula stated(Formula result, List<Expr> further) {
        List<Expr> kept = new ArrayList<>(new LinkedHashSet<>(further));
        for (Expr condition : List.copyOf(kept)) {
            kept.remove(condition);
            if (Assumptions.of(result.provided(kept).where(inEpsilon.definitions()))
                            .signs(Assumptions.gap(condition))
                            .only()
                            .orElse(0)
                    <= 0) {
                kept.add(condition);
            }
        }
        // The result may have a shorter form of a clause, and must not get the longer one beside it.
        List<String> defined = result.definitions().stream().map(Scope::symbol).toList();
        return result.provided(kept)
                .where(inEpsilon.definitions().stream()
                        .filter(each -> !defined.contains(Scope.symbol(each)))
                        .toList());
    }

    /** Each coefficient is shortened by itself, so that the powers stay apart. */
    private static Formula byPowers(Formula series, UnaryOperator<Formula> written) {
        Formula sum = Formula.of(Expr.ZERO);
        for (Expr term : Trees.children(series.body())) {
            Expr power = Trees.children(term).get(1);
            Formula coefficient =
                    written.apply(series.map(body -> Trees.children(term).get(0)));
            Expr factor = written.apply(Formula.of(Expr.name(EPSILON))).body().pow(power);
            sum = sum.combine(coefficient, (known, next) -> known.plus(next.times(factor)));
        }
        return sum;
    }

    private Case expand(Map<String, Rational> values, int order, boolean limit) {
        for (int spare = 0; spare <= MOST_SPARE_TERMS; spare += 1 + spare / 2) {
            SeriesExpansion expansion = new SeriesExpansion(inEpsilon, EPSILON, values, order + 1 + spare);
            try {
                LaurentSeries series = expansion.vanishingRate(expansion.result());
                if (limit && series.valuation() < 0 && !series.coefficients().isEmpty()) {
                    throw new UnsupportedQuestionException("the limit is infinite", new Infinite());
                } else if (series.precision() > order) {
                    List<Expr> terms = IntStream.rangeClosed(Math.min(0, series.valuation()), order)
                            .mapToObj(k -> Expr.function("term__", series.get(k).toExpr(), Expr.of(k)))
                            .toList();
                    return new Case(
                            Formula.of(new Expr.Applied("series__", 0, terms))
                                    .where(expansion.roots)
                                    .where(inEpsilon.definitions()),
                            expansion.conditions.stream()
                                    .filter(each -> !conditions.contains(each))
                                    .toList(),
                            List.copyOf(expansion.assumed));
                }
            } catch (SeriesExpansion.TooFewTerms cancelled) {
                Interruption.check();
            } catch (PrecisionLoss e) {
                throw new UnsupportedQuestionException("the formula is singular there: " + e.getMessage(), e);
            }
        }
        throw new UnsupportedQuestionException(
                "all the terms that were carried cancel, or oscillate, so no series is found");
    }

    private void confirm(Formula series, Map<String, Rational> values, int order) {
        List<Expr> terms = Trees.children(series.body());
        Formula sum = series.map(body -> Expr.sum(terms.stream()
                .map(term -> Trees.children(term)
                        .get(0)
                        .times(Expr.name(EPSILON).pow(Trees.children(term).get(1))))
                .toList()));
        Map<String, Rational> near = new HashMap<>(values);
        near.put(EPSILON, Rational.of(2).pow(-CLOSENESS));
        int bits = CLOSENESS * (terms.size() + 1);
        Ball miss = value(inEpsilon, near, bits).minus(value(sum, near, bits));
        near.put(EPSILON, Rational.of(2).pow(-CLOSENESS / 2));
        Ball wider = value(inEpsilon, near, bits).minus(value(sum, near, bits));
        // What is left out must fall faster than the last term does, as ε falls.
        if (!miss.containsZero() && miss.log2Modulus() > wider.log2Upper() - (order + 0.5) * CLOSENESS / 2) {
            throw new UnsupportedQuestionException(
                    "the expansion that was found does not agree with the formula's values at " + values
                            + "; add conditions that keep the names in one region");
        }
    }

    private static Ball value(Formula formula, Map<String, Rational> values, int bits) {
        return PreciseFormula.withLimits(TrialPoints.withFunctions(formula)).value(values, bits);
    }

    /** Symja's limit, if the formula's values come within a millionth of it at each point. */
    private Optional<Formula> bySymja(Formula formula) {
        Formula plain = Formula.of(formula.body()).where(formula.definitions());
        Assumptions hypotheses = Assumptions.of(plain.provided(conditions));
        EndlessPoles poles = new EndlessPoles(new Approach(name, point, 1, hypotheses), name);
        poles.in(Clauses.exposing(plain, name).body()).ifPresent(base -> {
            throw new UnsupportedQuestionException("no limit is found: the formula is singular where " + base
                    + " is 0, which may happen again and again as " + name + " tends to " + point);
        });
        boolean below = point.equals(INFINITY.negate());
        // Symja's limit is confirmed only for positive names.
        List<Expr> positive = inEpsilon.names().stream()
                .filter(each -> !each.equals(EPSILON))
                .map(each -> Builtin.GREATER.of(Expr.name(each), Expr.ZERO))
                .toList();
        return SymjaCalculus.limit(
                        below ? plain.substitute(name, Expr.name(name).negate()) : plain,
                        name,
                        below ? INFINITY : point)
                .map(found -> stated(found.provided(conditions).provided(hypotheses.conditions()), positive))
                .filter(found -> points().stream().anyMatch(values -> TrialPoints.holds(found.conditions(), values)))
                .filter(found -> points().stream()
                        .filter(values -> TrialPoints.holds(found.conditions(), values))
                        .allMatch(values -> {
                            Map<String, Rational> near = new HashMap<>(values);
                            near.put(
                                    EPSILON,
                                    Rational.of(2).pow(Approach.isInfinite(point) ? -CLOSENESS : -4 * CLOSENESS));
                            Ball limit = value(found, values, CLOSENESS);
                            try {
                                return value(inEpsilon, near, CLOSENESS)
                                                .minus(limit)
                                                .log2Upper()
                                        < Math.max(0, limit.log2Upper()) - 20;
                            } catch (AccuracyException | InvalidInputException | UnsupportedQuestionException noValue) {
                                Interruption.check();
                                return false;
                            }
                        }));
    }
}
