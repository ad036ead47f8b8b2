package dev.lundberg.bridge.internal;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.RisingPrecision;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.matrix.LinearSystems;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * A formula that can be evaluated to any accuracy, in balls at a rising precision. Named roots are {@link NamedRoots},
 * so the radius is a bound unless the formula has special functions. Where the formula reads 0/0, its value is taken at
 * nearby points, and their distance is an estimate of the error. Roots and coefficients are remembered. Thread-safe.
 */
public final class PreciseFormula {
    private final Formula formula;
    private final Program program;
    private final Map<Expr, Integer> stepOf = new HashMap<>();
    private final List<Set<String>> inputsOfStep = new ArrayList<>();
    private final Map<Integer, NamedRoots> rootsOfStep = new HashMap<>();
    private final Memo<Request, List<Ball>> results;

    /** One step, at the values it depends on. A nudge moves the constant term of polynomials without names. */
    private record Request(int step, Map<String, Rational> values, Rational nudge, int precision) {}

    /** For a formula that can also be compiled. */
    public PreciseFormula(Formula formula) {
        this(formula, Program.of(formula));
    }

    /** For a formula that may hold integrals and endless sums, whose errors are estimates. */
    public static PreciseFormula withLimits(Formula formula) {
        return new PreciseFormula(formula, Program.withLimits(formula));
    }

    private PreciseFormula(Formula formula, Program program) {
        this.formula = formula;
        this.program = program;
        for (Program.Step step : program.steps()) {
            Set<String> inputs = new HashSet<>();
            for (Expr source : step.sources()) {
                Trees.forEach(source, node -> {
                    Integer earlier =
                            node instanceof Expr.Name || node instanceof Expr.Member ? stepOf.get(node) : null;
                    if (earlier != null) {
                        inputs.addAll(inputsOfStep.get(earlier));
                    } else if (node instanceof Expr.Name name) {
                        inputs.add(name.name());
                    }
                });
            }
            if (step instanceof Program.FindRoots find) {
                rootsOfStep.put(inputsOfStep.size(), new NamedRoots(find.roots()));
            }
            step.targets().forEach(target -> stepOf.put(target, inputsOfStep.size()));
            inputsOfStep.add(inputs);
        }
        results = Memo.of(4 * inputsOfStep.size() + 4, this::run);
    }

    /** Whether a value takes a quadrature, a series, a search or an inversion. */
    public static boolean hasLimits(Formula formula) {
        return Scope.anyMatch(formula, node -> Trees.isLimit(node) || Trees.isCall(node, Builtin.CONVOLUTION))
                || ByTransform.isUsedIn(formula);
    }

    Formula formula() {
        return formula;
    }

    public Program program() {
        return program;
    }

    void requireInputsAmong(List<String> variables) {
        for (String input : program.inputs()) {
            if (!variables.contains(input)) {
                throw new InvalidInputException("the name " + input + " has no value");
            }
        }
    }

    public Estimate estimate(Map<String, Rational> values, int digits) {
        int bits = Digits.toBits(Math.max(digits, hasLimits(formula) ? 1 : Digits.DOUBLE + 2));
        Ball value = value(values, bits);
        if (value.imaginary().log2Modulus() > Math.max(value.log2Radius() + 1, value.log2Modulus() - bits)) {
            throw new UnsupportedQuestionException("the value is not real: it is about " + value.doubleValue() + " + "
                    + value.imaginaryValue() + " i");
        }
        return Rounding.estimate(
                value,
                digits,
                ByTransform.isUsedIn(formula)
                        ? Method.INVERSION
                        : hasLimits(formula) ? Method.QUADRATURE : Method.EXACT);
    }

    /** The value with so many bits certain, or its limit where the formula reads 0/0. */
    public Ball value(Map<String, Rational> given, int bits) {
        Map<String, Rational> values = admitted(given);
        if (hasLimits(formula)) {
            // A quadrature is too costly to be done once more, only to see whether the formula is singular.
            try {
                Ball first = at(values, Rational.ZERO, 2 * bits + 16 + spare()).of(program.result());
                return first.accurateBits() >= bits ? first : reach(values, Rational.ZERO, bits);
            } catch (PrecisionLoss maybeSingular) {
                Interruption.check();
            }
        }
        return isSingular(values, bits) ? limit(values, bits) : reach(values, Rational.ZERO, bits);
    }

    /**
     * The value for a comparison, at little cost: with so many bits certain, or else a ball about 0 that is that much
     * smaller than the one at a lower precision.
     */
    public Ball roughly(Map<String, Rational> given, int bits) {
        Map<String, Rational> values = admitted(given);
        Ball value = Ball.ZERO;
        for (int precision = 2 * bits + 8 + spare(); precision <= 16 * bits + 4 * spare(); precision *= 2) {
            double before = value.isZero() ? Double.NEGATIVE_INFINITY : value.log2Upper();
            value = at(values, Rational.ZERO, precision).of(program.result());
            if (value.isZero()
                    || value.accurateBits() >= bits
                    || (value.containsZero() && precision > 4 * bits + 16 && value.log2Upper() < before - bits)) {
                return value;
            }
        }
        throw new PrecisionLoss("terms that cancel");
    }

    /** The bits that a numerical inversion takes beyond those of a quadrature. */
    private int spare() {
        return ByTransform.isUsedIn(formula) ? 64 : 0;
    }

    /** Whether a clause gives a name the value at which the formula is only a limit, as δ = 0 may at a double root. */
    boolean readsZeroOverZero(Map<String, Rational> given) {
        return !program.constants().isEmpty()
                && program.steps().stream().anyMatch(Program.FindRoots.class::isInstance)
                && isSingular(admitted(given), 0);
    }

    private Map<String, Rational> admitted(Map<String, Rational> given) {
        Map<String, Rational> values = withConstants(given);
        // The shortest conditions go first, since the others may have no value where those fail.
        for (Expr condition : program.conditions().stream()
                .sorted(Comparator.comparingInt(Trees::size))
                .toList()) {
            // Where two things that were assumed to differ are equal, the limit still stands.
            if (!Trees.isCall(condition, Builtin.UNEQUAL)
                    && RisingPrecision.reach(
                                    8, p -> at(values, Rational.ZERO, p).of(condition))
                            .isZero()) {
                throw new InvalidInputException("the formula holds only for " + Conditions.text(condition)
                        + ", which fails at " + new TreeMap<>(given));
            }
        }
        return values;
    }

    private Map<String, Rational> withConstants(Map<String, Rational> given) {
        Map<String, Rational> values = new TreeMap<>(program.constants());
        for (String input : program.inputs()) {
            Rational value = given.get(input);
            if (value == null) {
                throw new InvalidInputException("the name " + input + " has no value");
            }
            values.put(input, value);
        }
        return values;
    }

    /** Whether the formula divides by something that even 2,048 spare bits cannot tell from 0. */
    private boolean isSingular(Map<String, Rational> values, int bits) {
        if (program.steps().isEmpty() && program.result() instanceof Expr.Num) {
            return false;
        }
        return !succeeds(values, (bits + 127) / 64 * 64) && !succeeds(values, (bits + 2111) / 64 * 64);
    }

    private boolean succeeds(Map<String, Rational> values, int precision) {
        try {
            at(values, Rational.ZERO, precision).of(program.result());
            return true;
        } catch (PrecisionLoss e) {
            return false;
        }
    }

    private Ball reach(Map<String, Rational> values, Rational nudge, int bits) {
        int extra = bitsBetweenParts(values);
        // A quadrature cannot afford the thousands of bits at which an exact value is taken for 0.
        return hasLimits(formula)
                ? RisingPrecision.reachOrZero(
                        bits, p -> at(values, nudge, p + extra).of(program.result()))
                : RisingPrecision.reach(bits, p -> at(values, nudge, p + extra).of(program.result()));
    }

    /**
     * A ball has one exponent for both its parts, so x + iy loses a y that is far smaller than x, and with it the side
     * of a branch cut that the number is on. These further bits keep it.
     */
    private int bitsBetweenParts(Map<String, Rational> values) {
        IntSummaryStatistics sizes = values.values().stream()
                .filter(value -> value.signum() != 0)
                .mapToInt(value ->
                        value.numerator().bitLength() - value.denominator().bitLength())
                .summaryStatistics();
        // The formula's own numbers are of about the size 1.
        sizes.accept(0);
        int spread = (sizes.getMax() - sizes.getMin()) / 64 * 64;
        return spread > 0 && Trees.anyMatch(program.result(), Expr.of(-1).sqrt()::equals) ? spread : 0;
    }

    /**
     * The limit from nearby points, at which no two roots or parameters stay equal. They lie in different directions,
     * so that a quotient such as x/y has none at 0. It is the value at which two of them agree, or 0 if the values keep
     * falling.
     */
    private Ball limit(Map<String, Rational> values, int bits) {
        Ball far = null;
        for (int closeness = bits + 30; closeness <= 4 * (bits + 30); closeness *= 2) {
            Rational nudge = Rational.of(2).pow(-closeness);
            Ball near = reach(nudged(values, nudge, closeness), nudge, bits + 4);
            if (far != null && near.widen(near.minus(far)).accurateBits() >= bits) {
                return near.widen(near.minus(far));
            }
            if (far != null && closeness > 3 * (bits + 30) && near.log2Upper() < far.log2Upper() - bits / 4.0) {
                return Ball.within(far.log2Upper());
            }
            far = near;
        }
        throw new UnsupportedQuestionException(
                "the formula has no finite value at " + values + ", nor one limit there");
    }

    private static Map<String, Rational> nudged(Map<String, Rational> values, Rational nudge, int seed) {
        Map<String, Rational> moved = new TreeMap<>();
        SplittableRandom directions = new SplittableRandom(seed);
        values.forEach((name, value) -> {
            Rational size = value.signum() == 0 ? Rational.ONE : value.abs();
            moved.put(
                    name,
                    value.plus(size.times(nudge).times(Rational.of(directions.nextInt(1 << 16, 1 << 17), 1 << 17))));
        });
        return moved;
    }

    /** Evaluates parts of the formula that depend on no input. A positive nudge steps off a collision. */
    BallEvaluation constantsAt(Rational nudge, int precision) {
        return at(nudged(new TreeMap<>(program.constants()), nudge, 1), nudge, precision);
    }

    private BallEvaluation at(Map<String, Rational> values, Rational nudge, int precision) {
        return new BallEvaluation(
                values,
                symbol -> {
                    Integer step = stepOf.get(symbol);
                    if (step == null) {
                        throw new InvalidInputException("the name " + symbol + " has no value");
                    }
                    Map<String, Rational> relevant = new HashMap<>(values);
                    relevant.keySet().retainAll(inputsOfStep.get(step));
                    return results.apply(new Request(step, relevant, nudge, precision))
                            .get(program.steps().get(step).targets().indexOf(symbol));
                },
                precision);
    }

    private List<Ball> run(Request request) {
        Program.Step step = program.steps().get(request.step);
        BallEvaluation evaluation = at(request.values, request.nudge, request.precision);
        if (step instanceof Program.Assign assign) {
            return List.of(evaluation.of(assign.value()));
        }
        if (step instanceof Program.Solve solve) {
            return LinearSystems.solve(solve.rows().stream()
                    .map(row -> row.stream().map(evaluation::of).toList())
                    .toList());
        }
        return Objects.requireNonNull(rootsOfStep.get(request.step))
                .find(request.values, request.nudge, evaluation, request.precision);
    }
}
