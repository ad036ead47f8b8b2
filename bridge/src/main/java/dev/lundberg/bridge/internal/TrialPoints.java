package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Antiderivatives;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Random points at which formulas are compared in ball arithmetic. The points are seeded, so a comparison always ends
 * in the same way. A function without a definition stands for a fixed sum of two decaying exponentials.
 */
public final class TrialPoints {
    /** The bits to which values are compared; fewer where each takes a numerical integral. */
    private static final int BITS = 60;

    private static final int BITS_OF_INTEGRALS = 24;

    /** Conditions such as cβ > λ and b ≥ u each fail at about half of the points. */
    private static final int TRIES = 400;

    /** A formula that has no value at this many points where its conditions hold is given up. */
    private static final int FAILURES = 40;

    /** So many points have their names about 1, where values are cheapest and cancel least. */
    private static final int NEAR_ONE = 3;

    /** A larger number is a coefficient that has been multiplied out, and no scale of a name. */
    private static final double FURTHEST = 1e6;

    private final int bits;
    private final Map<Map<String, Rational>, Ball> values = new LinkedHashMap<>();

    private final Instances instance;

    /** Makes, of a formula for any order or any law, the instance that belongs to a point. */
    @FunctionalInterface
    public interface Instances extends BiFunction<Formula, Map<String, Rational>, Formula> {}

    private TrialPoints(Formula reference, Instances instance) {
        this.instance = instance;
        bits = PreciseFormula.hasLimits(reference) ? BITS_OF_INTEGRALS : BITS;
    }

    /**
     * Up to so many points at which the formula has a value.
     *
     * @param given values of some names, which the points take in turn; other names get positive values
     * @param facts relations that hold at each point, beside the formula's own conditions
     * @param names those that need a value beside the formula's own
     */
    public static TrialPoints of(
            Formula reference, List<Map<String, Rational>> given, List<Expr> facts, Set<String> names, int count) {
        return of(reference, reference, given, facts, names, count, Scope::sized);
    }

    /** The same at the scales of a formula that holds the reference, where the points may make instances. */
    static TrialPoints of(
            Formula reference,
            Formula context,
            List<Map<String, Rational>> given,
            List<Expr> facts,
            Set<String> names,
            int count,
            Instances instance) {
        TrialPoints points = new TrialPoints(reference, instance);
        List<Double> scales = scales(context);
        Function<Map<String, Rational>, Optional<Ball>> valuation = points.valuation(reference);
        Set<String> all = new TreeSet<>(reference.names());
        all.addAll(names);
        facts.forEach(fact -> all.addAll(fact.names()));
        Set<String> whole = Scope.sizes(reference);
        SplittableRandom random = new SplittableRandom(7);
        int failures = 0;
        for (int attempt = 0; attempt < TRIES && failures < FAILURES; attempt++) {
            Map<String, Rational> point = new TreeMap<>();
            for (String name : all) {
                point.put(
                        name,
                        whole.contains(name)
                                ? Rational.of(2 + random.nextInt(3))
                                : draw(random, attempt).times(scale(scales, random, points.values.size())));
            }
            point.putAll(given.isEmpty() ? Map.of() : given.get(attempt % given.size()));
            if (holds(facts, point) && holds(reference.conditions(), point)) {
                Optional<Ball> value = valuation.apply(point);
                value.ifPresent(found -> points.values.put(point, found));
                failures += value.isEmpty() ? 1 : 0;
                if (points.values.size() == count || all.isEmpty()) {
                    break;
                }
            }
        }
        return points;
    }

    /**
     * The sizes at which a formula may change its behaviour: 1, and each of its numbers and their reciprocals. A
     * threshold at 10, or a rate of 1/5 against a premium, is met only by points about those.
     */
    private static List<Double> scales(Formula formula) {
        Set<Double> scales = new TreeSet<>(Set.of(1.0));
        Scope.expressions(formula)
                .forEach(part -> Trees.forEach(
                        part,
                        node -> node.asNumber()
                                .map(number -> Math.abs(number.doubleValue()))
                                .filter(size -> size > 1 / FURTHEST && size < FURTHEST)
                                .ifPresent(size -> scales.addAll(List.of(size, 1 / size)))));
        return List.copyOf(scales);
    }

    /** The first points lie about 1. Of the others, every second has a name beyond all the scales. */
    private static Rational scale(List<Double> scales, SplittableRandom random, int found) {
        if (found < NEAR_ONE) {
            return Rational.ONE;
        }
        double scale = found % 2 == 1 && random.nextBoolean()
                ? Math.pow(4 * scales.get(scales.size() - 1), random.nextBoolean() ? 1 : -1)
                : scales.get(random.nextInt(scales.size()));
        return Rational.from(new BigDecimal(scale, new MathContext(2)));
    }

    /** Later draws spread wider, and may be negative, for conditions that the first do not meet. */
    private static Rational draw(SplittableRandom random, int attempt) {
        double size = Math.exp(random.nextGaussian() * (0.7 + attempt / 100.0) - 0.2);
        boolean negative = attempt > TRIES / 2 && random.nextBoolean();
        return Rational.from(new BigDecimal(negative ? -size : size, new MathContext(4)));
    }

    /** Whether none of the relations is seen to fail by arithmetic alone. */
    public static boolean holds(List<Expr> relations, Map<String, Rational> point) {
        Map<String, Expr> numbers = new HashMap<>();
        point.forEach((name, value) -> numbers.put(name, Expr.of(value)));
        try {
            return relations.stream()
                    .noneMatch(relation -> relation.substitute(numbers).equals(Expr.ZERO));
        } catch (InvalidInputException dividesByZero) {
            return false;
        }
    }

    /** The formula with a definition for each function that it leaves unnamed. */
    public static Formula withFunctions(Formula formula) {
        Set<String> unknown = formula.functions();
        Map<String, Definition> definitions = new TreeMap<>();
        Scope.expressions(formula)
                .forEach(part -> Trees.forEach(part, node -> {
                    if (node instanceof Expr.Applied call && unknown.contains(call.function())) {
                        List<Expr> dummies = IntStream.range(0, call.arguments().size())
                                .mapToObj(k -> Expr.name("dummy__" + k))
                                .toList();
                        definitions.put(
                                call.function() + dummies.size(),
                                new Definition.Value(
                                        new Expr.Applied(call.function(), 0, dummies),
                                        standIn(call.function(), dummies)));
                    }
                }));
        return formula.where(List.copyOf(definitions.values()));
    }

    /**
     * What an unnamed function stands for. It differs from name to name, and is no product of functions of one
     * argument.
     */
    public static Expr standIn(String function, List<Expr> arguments) {
        SplittableRandom random = new SplittableRandom(function.hashCode());
        List<Expr> terms = new ArrayList<>();
        for (int k = 1; k <= 2; k++) {
            Expr exponent = Expr.sum(arguments.stream()
                    .map(x -> x.times(Expr.of(Rational.of(-random.nextInt(20, 90), 97))))
                    .toList());
            terms.add(Expr.of(k).times(exponent.exp()));
        }
        return Expr.sum(terms);
    }

    private static Optional<PreciseFormula> precise(Formula formula) {
        try {
            // An integral over a stand-in has a closed form, which saves a quadrature at each point.
            Set<String> unknown = formula.functions();
            return Optional.of(PreciseFormula.withLimits(
                    unknown.isEmpty() ? formula : Antiderivatives.in(withFunctions(formula), unknown)));
        } catch (LundbergException e) {
            Interruption.check();
            return Optional.empty();
        }
    }

    /** The values of a formula. It is prepared once for all the points that make the same instance of it. */
    private Function<Map<String, Rational>, Optional<Ball>> valuation(Formula formula) {
        Map<Formula, Optional<PreciseFormula>> prepared = new HashMap<>();
        return point -> {
            try {
                return prepared.computeIfAbsent(instance.apply(formula, point), TrialPoints::precise)
                        .flatMap(precise -> value(precise, point));
            } catch (LundbergException e) {
                Interruption.check();
                return Optional.empty();
            }
        };
    }

    private Optional<Ball> value(PreciseFormula formula, Map<String, Rational> point) {
        try {
            return Optional.of(
                    formula.readsZeroOverZero(point) ? formula.value(point, bits) : formula.roughly(point, bits));
        } catch (LundbergException | PrecisionLoss e) {
            Interruption.check();
            return Optional.empty();
        }
    }

    /** The points, with the reference's value at each. */
    public Map<Map<String, Rational>, Ball> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The values of another formula at the points, unless it lacks one of them. */
    public Optional<List<Ball>> valuesOf(Formula formula) {
        return Optional.of(List.copyOf(whereKnown(formula).values())).filter(found -> found.size() == values.size());
    }

    /** The values of another formula, at those of the points where it has one. */
    public Map<Map<String, Rational>, Ball> whereKnown(Formula formula) {
        Map<Map<String, Rational>, Ball> found = new LinkedHashMap<>();
        Function<Map<String, Rational>, Optional<Ball>> valuation = valuation(formula);
        values.keySet().forEach(point -> valuation.apply(point).ifPresent(ball -> found.put(point, ball)));
        return found;
    }

    /** Points at which some relations hold, with a value for each of some names. */
    public static TrialPoints where(Formula context, Set<String> names, int count) {
        return of(context.map(body -> Expr.ONE), context, List.of(), List.of(), names, count, Scope::sized);
    }

    /** Whether there are points, and the formula equals the reference at all of them. */
    public boolean agree(Formula formula) {
        return valuesOf(formula)
                .filter(found -> overlap(found, List.copyOf(values.values())))
                .isPresent();
    }

    /** Whether two expressions in a formula's symbols are equal at all the points. */
    public boolean agree(Formula formula, Expr first, Expr second) {
        Optional<List<Ball>> others = valuesOf(formula.map(body -> second));
        return others.isPresent()
                && valuesOf(formula.map(body -> first))
                        .filter(found -> overlap(found, others.get()))
                        .isPresent();
    }

    /** The sign that an expression in a formula's constants has at all the points, or else 0. */
    public ToIntFunction<Expr> signs(Formula formula) {
        Map<Expr, Optional<List<Ball>>> constants = new HashMap<>();
        List<Map<String, Rational>> points = List.copyOf(values.keySet());
        return expr -> {
            if (Trees.anyMatch(expr, node -> node instanceof Expr.Applied || node instanceof Expr.Over)) {
                return 0;
            }
            try {
                Set<Integer> found = IntStream.range(0, points.size())
                        .mapToObj(i -> new BallEvaluation(
                                        points.get(i),
                                        symbol -> constants
                                                .computeIfAbsent(symbol, key -> valuesOf(formula.map(body -> key)))
                                                .orElseThrow(() -> new PrecisionLoss("a symbol without a value"))
                                                .get(i),
                                        2 * BITS)
                                .of(expr))
                        .map(value -> value.imaginary().containsZero() ? value.sign() : 0)
                        .collect(Collectors.toSet());
                return found.size() == 1 ? found.iterator().next() : 0;
            } catch (LundbergException | PrecisionLoss e) {
                Interruption.check();
                return 0;
            }
        };
    }

    private static boolean overlap(List<Ball> first, List<Ball> second) {
        return !first.isEmpty()
                && IntStream.range(0, first.size()).allMatch(i -> first.get(i).overlaps(second.get(i)));
    }
}
