package dev.lundberg.bridge.internal;

import dev.lundberg.bridge.CompiledFormula;
import dev.lundberg.bridge.Evaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Registers;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.SampledTransform;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Runs any formula as bytecode with a running error bound, and turns to more digits where that bound is too wide. */
public final class TapeEvaluator implements CompiledFormula {
    private static final int W = Registers.WIDTH;
    private static final ThreadLocal<double[][]> WORKSPACE =
            ThreadLocal.withInitial(() -> new double[][] {new double[0]});

    private final PreciseFormula precise;
    private final List<String> variables;

    private final Routine routine;
    private final double[] initial;
    private final int[] conditions;
    private final int result;
    private final Lazy<Boolean> special = Lazy.of(this::hasSpecialFunctions);

    /** By the variables that are not real, the formula in the real and the imaginary parts of all. */
    private final Memo<List<String>, PreciseFormula> complex = Memo.of(4, this::complexForm);

    /** By the same, the registers of the conditions that bear on it. */
    private final Memo<List<String>, int[]> complexConditions = Memo.of(4, this::conditionsBeside);

    public TapeEvaluator(PreciseFormula precise, List<String> variables) {
        this.precise = precise;
        this.variables = List.copyOf(variables);
        if (Set.copyOf(variables).size() < variables.size()) {
            throw new InvalidInputException("a variable is listed twice in " + variables);
        }
        precise.requireInputsAmong(variables);

        Tape tape = new Tape(precise, variables);
        routine = Routine.compile(tape);
        initial = new double[tape.length()];
        tape.constants.forEach((register, value) -> Operations.store(initial, register, value));
        conditions = tape.conditions.stream().mapToInt(Integer::intValue).toArray();
        result = tape.result;
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    private double[] registers(int arguments) {
        if (arguments != variables.size()) {
            throw new InvalidInputException(
                    "the formula takes the variables " + variables + ", not " + arguments + " of them");
        }
        double[][] holder = WORKSPACE.get();
        if (holder[0].length < initial.length) {
            holder[0] = new double[initial.length];
        }
        System.arraycopy(initial, 0, holder[0], 0, initial.length);
        return holder[0];
    }

    /** A double stands for its shortest decimal, which is the double itself only if that is a short binary fraction. */
    private static double slack(double x) {
        return x * 64 == Math.rint(x * 64) && Math.abs(x) < 1e9 ? 0 : Math.ulp(x) / 2;
    }

    private double[] load(double... arguments) {
        double[] w = registers(arguments.length);
        for (int i = 0; i < arguments.length; i++) {
            Registers.set(w, W * i, arguments[i], 0, slack(arguments[i]));
        }
        return w;
    }

    private int[] conditionsBeside(List<String> notReal) {
        List<Expr> all = precise.program().conditions();
        return IntStream.range(0, conditions.length)
                .filter(i -> !Conditions.isOrderIn(all.get(i), notReal))
                .map(i -> conditions[i])
                .toArray();
    }

    private boolean run(double[] w, int[] checked) {
        routine.run(w);
        for (int condition : checked) {
            if (w[condition] != 1 || w[condition + 2] != 0) {
                return false;
            }
        }
        return w[result + 2] <= 0.9 * DoubleSum.TOLERANCE * Registers.size(w, result)
                && Double.isFinite(w[result + 2] + Registers.size(w, result));
    }

    private boolean runReal(double[] w) {
        return run(w, conditions) && Math.abs(w[result + 1]) <= w[result + 2];
    }

    @Override
    public double applyAsDouble(double... arguments) {
        double[] w = load(arguments);
        return runReal(w) ? w[result] : precisely(arguments).value();
    }

    @Override
    public Estimate estimate(double... arguments) {
        return quickly(arguments).orElseGet(() -> precisely(arguments));
    }

    /** The value if doubles give it accurately, and every condition certainly holds. */
    public Optional<Estimate> quickly(double... arguments) {
        double[] w = load(arguments);
        return runReal(w) ? Optional.of(Estimate.of(w[result], w[result + 2], Method.EXACT)) : Optional.empty();
    }

    /** The sign of the value as doubles have it, unchecked. */
    public double sign(double... arguments) {
        double[] w = load(arguments);
        routine.run(w);
        return Math.signum(w[result]);
    }

    /** The real value with its absolute error, however large that is beside the value. */
    public Sample roughly(double... arguments) {
        return inDoubles(arguments).orElseGet(() -> {
            Estimate value = precisely(arguments);
            return new Sample(value.value(), value.error());
        });
    }

    /** The same, unless doubles cannot hold a step on the way. */
    Optional<Sample> inDoubles(double... arguments) {
        double[] w = load(arguments);
        routine.run(w);
        return Double.isFinite(w[result] + w[result + 2]) && Math.abs(w[result + 1]) <= w[result + 2]
                ? Optional.of(new Sample(w[result], w[result + 2]))
                : Optional.empty();
    }

    private Estimate precisely(double... arguments) {
        Map<String, Rational> values = new HashMap<>();
        IntStream.range(0, arguments.length).forEach(i -> values.put(variables.get(i), Rational.from(arguments[i])));
        return precise.estimate(values, Digits.DOUBLE);
    }

    @Override
    public Complex apply(List<Complex> arguments) {
        double[] w = registers(arguments.size());
        Map<String, Rational> values = new HashMap<>();
        List<String> notReal = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            Complex z = arguments.get(i);
            if (z.getImaginary() != 0) {
                notReal.add(variables.get(i));
            }
            Registers.set(w, W * i, z.getReal(), z.getImaginary(), slack(z.getReal()) + slack(z.getImaginary()));
        }
        if (run(w, conditions.length == 0 ? conditions : complexConditions.apply(notReal))) {
            return new Complex(w[result], w[result + 1]);
        }
        for (int i = 0; i < arguments.size(); i++) {
            values.put("re__" + i, Rational.from(arguments.get(i).getReal()));
            values.put("im__" + i, Rational.from(arguments.get(i).getImaginary()));
        }
        Ball value = complex.apply(notReal).value(values, Digits.toBits(Digits.DOUBLE + 2));
        ToDoubleFunction<Ball> part =
                ball -> Rounding.estimate(ball, Digits.DOUBLE, Method.EXACT).value();
        return new Complex(part.applyAsDouble(value.real()), part.applyAsDouble(value.imaginary()));
    }

    /** This as a transform in its one variable. */
    public SampledTransform asTransform() {
        Function<Complex, Complex> rough = this::roughly;
        // The search for singularities meets the same points at every time.
        return new SampledTransform((special.get() ? Memo.of(8000, rough) : rough)::apply, this::at, Integer.MAX_VALUE);
    }

    private Complex roughly(Complex s) {
        double[] w = registers(1);
        Registers.set(w, 0, s.getReal(), s.getImaginary(), 0);
        // Special functions take balls in any case, and beside exp(s) they would leave the range of a double.
        if (!special.get()) {
            routine.run(w);
            if (Double.isFinite(w[result] + w[result + 1])
                    && w[result + 2] <= 1e-13 * Registers.size(w, result) + 1e-290) {
                return new Complex(w[result], w[result + 1]);
            }
        }
        try {
            Ball value = at(Ball.complex(s.getReal(), s.getImaginary(), 256), 44);
            return new Complex(value.doubleValue(), value.imaginaryValue());
        } catch (AccuracyException tooLarge) {
            Interruption.check();
            return Complex.INF;
        }
    }

    /** The value at the centre of a ball, with so many bits certain. */
    private Ball at(Ball s, int bits) {
        Program program = precise.program();
        if (program.steps().isEmpty() && program.conditions().isEmpty()) {
            int precision = (bits + 17) / 8 * 8;
            // Far out, an exponent loses as many bits as s has before the point.
            for (int extra : new int[] {0, 32, 160}) {
                Ball point = s.midpoint().withPrecision(precision + extra);
                try {
                    Ball value = new BallEvaluation(program.constants(), variable -> point, precision + extra)
                            .of(program.result());
                    if (value.accurateBits() >= bits) {
                        return value.withPrecision(Math.max(precision, Math.min(s.precision(), 2 * precision)));
                    }
                } catch (PrecisionLoss needsMoreBits) {
                    // The general way below raises the precision further, and takes limits.
                    break;
                }
            }
        }
        return complex.apply(variables)
                .value(Map.of("re__0", s.toRational(), "im__0", s.imaginary().toRational()), bits);
    }

    private boolean hasSpecialFunctions() {
        return Trees.anyMatch(
                precise.program().result(),
                node -> node instanceof Expr.Call call
                        && call.function().isSpecial()
                        && !node.names().isEmpty());
    }

    private PreciseFormula complexForm(List<String> notReal) {
        Map<String, Expr> parts = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            parts.put(
                    variables.get(i),
                    Expr.name("re__" + i).plus(Expr.of(-1).sqrt().times(Expr.name("im__" + i))));
        }
        return new PreciseFormula(
                Conditions.continued(precise.formula(), notReal).substitute(parts));
    }

    /** This as a function of its one variable. */
    Evaluator inOneVariable() {
        return new Evaluator() {
            @Override
            public double applyAsDouble(double x) {
                double[] w = registers(1);
                Registers.set(w, 0, x, 0, slack(x));
                return runReal(w) ? w[result] : precisely(x).value();
            }

            @Override
            public Estimate estimate(double x) {
                return TapeEvaluator.this.estimate(x);
            }
        };
    }
}
