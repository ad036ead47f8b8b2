package dev.lundberg.bridge.internal;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.RegisterAlgebra;
import dev.lundberg.numeric.internal.Registers;
import dev.lundberg.numeric.internal.RisingPrecision;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A formula as a list of operations on {@link Registers}. A subexpression that occurs twice is computed once, and one
 * that depends on no input is computed here, in high precision.
 */
final class Tape {
    private static final int W = Registers.WIDTH;
    /** Keeps the generated class within the JVM's limits on its size. */
    private static final int MAX_OPERATIONS = 400_000;
    /** Enough to round a constant to a double. */
    private static final int CONSTANT_BITS = 64;

    /** A static method, and its arguments after the array. */
    record Instruction(Class<?> owner, String name, List<Integer> arguments) {}

    final List<Instruction> instructions = new ArrayList<>();
    final Map<Integer, Ball> constants = new LinkedHashMap<>();

    /** The registers that must hold an exact 1 for the result to count. */
    final List<Integer> conditions = new ArrayList<>();

    final int result;
    private final PreciseFormula formula;
    private final Set<Expr> varying = new HashSet<>();
    private final Map<Expr, Integer> known = new HashMap<>();
    private final Map<Instruction, Integer> emitted = new HashMap<>();
    private int length;

    /** The inputs take the first registers, in order. */
    Tape(PreciseFormula formula, List<String> inputs) {
        this.formula = formula;
        Program program = formula.program();
        for (String input : inputs) {
            known.put(Expr.name(input), reserve(1));
            varying.addAll(program.dependents(input));
        }
        program.steps().stream()
                .filter(step -> varying.contains(step.targets().get(0)))
                .forEach(this::add);
        for (Expr condition : program.conditions()) {
            conditions.add(emit("nonzero", of(condition)));
        }
        result = of(program.result());
    }

    int length() {
        return length;
    }

    private int reserve(int registers) {
        length += W * registers;
        if (length > W * MAX_OPERATIONS) {
            throw new InvalidInputException(
                    "the formula is past the limit of " + MAX_OPERATIONS + " operations to compile");
        }
        return length - W * registers;
    }

    private int emit(String name, Integer... operands) {
        return emitted.computeIfAbsent(new Instruction(Registers.class, name, List.of(operands)), key -> {
            int to = reserve(1);
            instructions.add(new Instruction(
                    Registers.class,
                    name,
                    Stream.concat(Stream.of(to), Arrays.stream(operands)).toList()));
            return to;
        });
    }

    /** Puts values in consecutive registers, with some spare ones after them. */
    private int gather(List<Expr> values, int spare) {
        List<Integer> sources = values.stream().map(this::of).toList();
        int first = reserve(values.size() + spare);
        for (int i = 0; i < sources.size(); i++) {
            instructions.add(new Instruction(Registers.class, "copy", List.of(first + W * i, sources.get(i))));
        }
        return first;
    }

    private void add(Program.Step step) {
        List<Expr> targets = step.targets();
        int count = targets.size();
        if (step instanceof Program.FindRoots find) {
            addRoots(find);
        } else if (step instanceof Program.Solve) {
            int first = gather(step.sources(), 2);
            instructions.add(new Instruction(RegisterAlgebra.class, "solve", List.of(first, count)));
            IntStream.range(0, count).forEach(i -> known.put(targets.get(i), first + W * (i * (count + 1) + count)));
        } else {
            known.put(targets.get(0), of(step.sources().get(0)));
        }
    }

    private void addRoots(Program.FindRoots find) {
        List<Expr> all = find.coefficients();
        List<Expr> coefficients = all.stream().dropWhile(Expr.ZERO::equals).toList();
        int degree = all.size() - 1;
        int count = find.targets().size();
        Definition.Side side = find.roots().side();
        if (count > degree || (side == Definition.Side.ALL && count != degree)) {
            throw new InvalidInputException(find.roots().polynomial() + " has " + degree + " roots, not " + count);
        }
        int to = gather(coefficients, degree) + W * coefficients.size();
        boolean right = side == Definition.Side.RIGHT;
        int cut = right ? count : degree - count;
        int direction = right ? 1 : side == Definition.Side.LEFT ? -1 : 0;
        instructions.add(new Instruction(
                Operations.class,
                "roots",
                List.of(to, coefficients.size() - 1, all.size() - coefficients.size(), cut, direction)));
        for (int i = 0; i < count; i++) {
            int root = to + W * (right ? cut - 1 - i : cut + i);
            known.put(find.targets().get(i), find.roots().negated() ? emit("negate", root) : root);
        }
    }

    private int of(Expr expr) {
        Integer register = known.get(expr);
        if (register == null) {
            register = Trees.anyMatch(expr, varying::contains) ? operate(expr) : constant(expr);
            known.put(expr, register);
        }
        return register;
    }

    private int constant(Expr expr) {
        int register = reserve(1);
        Ball value;
        try {
            value = RisingPrecision.reach(
                    CONSTANT_BITS,
                    bits -> formula.constantsAt(Rational.ZERO, bits).of(expr));
        } catch (AccuracyException singular) {
            Interruption.check();
            // The part has no value by itself; the precise route will take the limit of the whole.
            value = Ball.within(2000);
        }
        constants.put(register, value);
        return register;
    }

    private int operate(Expr expr) {
        if (expr instanceof Expr.Sum sum) {
            int total = of(sum.terms().get(0));
            for (Expr term : sum.terms().subList(1, sum.terms().size())) {
                boolean minus = Simplification.coefficient(term).signum() < 0;
                total = minus ? emit("minus", total, of(term.negate())) : emit("plus", total, of(term));
            }
            return total;
        } else if (expr instanceof Expr.Product product) {
            return product(product);
        } else if (expr instanceof Expr.Power power) {
            return power(power);
        }
        return call((Expr.Call) expr);
    }

    private int product(Expr.Product product) {
        if (product.factors().get(0).equals(Expr.of(-1))) {
            return emit("negate", of(product.negate()));
        }
        Map<Boolean, List<Expr>> parts = product.factors().stream()
                .collect(Collectors.partitioningBy(f -> Trees.anyMatch(f, varying::contains)));
        Expr fixed = Expr.product(parts.getOrDefault(false, List.of()));
        return Stream.concat(
                        Stream.of(fixed).filter(f -> !f.equals(Expr.ONE)), parts.getOrDefault(true, List.of()).stream())
                .map(this::of)
                .reduce((a, b) -> emit("times", a, b))
                .orElseThrow();
    }

    private int power(Expr.Power power) {
        Rational exponent = power.exponent().asNumber().orElse(Rational.ZERO);
        OptionalInt halves = exponent.times(Rational.of(2)).asInt();
        if (exponent.signum() == 0 || halves.isEmpty()) {
            return emit("exp", emit("times", of(power.exponent()), emit("log", of(power.base()))));
        }
        int base = exponent.isInteger() ? of(power.base()) : emit("sqrt", of(power.base()));
        int count = Math.abs(exponent.numerator().intValue());
        int value = base;
        for (int bit = Integer.highestOneBit(count) / 2; bit > 0; bit /= 2) {
            value = emit("times", value, value);
            value = (count & bit) != 0 ? emit("times", value, base) : value;
        }
        return exponent.signum() < 0 ? emit("inverse", value) : value;
    }

    private int call(Expr.Call call) {
        Builtin function = call.function();
        Expr x = call.arguments().get(0);
        Expr y = call.arguments().get(call.arguments().size() - 1);
        return switch (function) {
            case EXP, LOG, SIN, COS, ABS, RE, IM, FLOOR -> emit(function.text(), of(x));
            case MAX -> emit("max", of(x), of(y));
            case MIN -> emit("negate", emit("max", emit("negate", of(x)), emit("negate", of(y))));
            case GREATER -> emit("positive", of(x.minus(y)));
            case AT_LEAST -> emit("not", emit("positive", of(y.minus(x))));
            case STEP -> emit("not", emit("positive", of(x.negate())));
            case UNEQUAL -> emit("nonzero", of(x.minus(y)));
            case EQUAL -> emit("not", emit("nonzero", of(x.minus(y))));
            case IF ->
                emit("choose", emit("nonzero", of(x)), of(call.arguments().get(1)), of(y));
            case DIRAC -> emit("choose", emit("nonzero", of(x)), of(Expr.ZERO), emit("inverse", of(Expr.ZERO)));
            default -> {
                int first = gather(call.arguments(), 1);
                int to = first + W * function.arity();
                instructions.add(new Instruction(
                        Operations.class, "call", List.of(to, first, Operations.FUNCTIONS.indexOf(function))));
                yield to;
            }
        };
    }
}
