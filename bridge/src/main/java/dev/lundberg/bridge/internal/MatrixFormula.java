package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Elementary;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixExponential;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Clauses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Evaluates a formula in {@link MatrixNotation}. A least solution is found by Newton's method from 0, which rises to it
 * where the equation is convex, as a Riccati equation of first passage is (Guo and Laub 2000). The error comes from a
 * {@link PrecisionLadder}.
 */
public final class MatrixFormula {
    /** At zero loading Newton's method gains only a bit in each step. */
    private static final int MAX_STEPS = 200;

    /** Newton's method takes a linear system in all the entries of the unknown. */
    private static final int MAX_UNKNOWNS = 150;

    private static final int MAX_DEPTH = 100;

    private static final int EQUAL_BUT_FOR = 16;

    private final Formula formula;
    private final Map<String, Rational> values;
    private final Arithmetic numbers;
    private final Map<Expr, Value> solved = new HashMap<>();
    private final Map<Expr, Value> scalars = new HashMap<>();
    private int depth;

    /** A matrix, or a number that stands for so many times the identity. */
    private record Value(Matrix matrix, boolean scalar) {
        Matrix like(Value other) {
            if (!scalar || other.scalar) {
                return matrix;
            } else if (matrix.scalar().containsZero()) {
                return other.matrix.scale(Ball.ZERO);
            }
            return square(other.matrix).identity().scale(matrix.scalar());
        }
    }

    private MatrixFormula(Formula formula, Map<String, Rational> values, Arithmetic numbers) {
        this.formula = formula;
        this.values = values;
        this.numbers = numbers;
    }

    /** The value, with so many bits certain. */
    public static Ball value(Formula formula, Map<String, Rational> values, int bits) {
        MatrixFormula rough = new MatrixFormula(formula, values, Arithmetic.doubleDoubles());
        for (Expr condition : formula.conditions()) {
            if (!Conditions.isPhaseType(condition) && !Trees.isFiniteness(condition) && !rough.meets(condition)) {
                throw Conditions.broken(condition);
            }
        }
        return PrecisionLadder.reach(
                bits, 1, numbers -> new MatrixFormula(formula, values, numbers).number(formula.body()));
    }

    private boolean meets(Expr condition) {
        if (Trees.isCall(condition, Builtin.UNEQUAL)) {
            return true;
        } else if (!holdsMatrices(condition)) {
            return !new PreciseFormula(Formula.of(condition).where(formula.definitions()))
                    .value(values, 8)
                    .isZero();
        } else if (!Conditions.isRelation(condition)) {
            throw new InvalidInputException(
                    "a condition on matrices compares two numbers, which " + condition + " does not");
        }
        List<Expr> sides = Trees.children(condition);
        Ball left = number(sides.get(0));
        // Matrices carry no radius, so sides that agree to all but the last bits count as equal.
        int sign = left.minus(number(sides.get(1)))
                .widen(left.scaleByTwo(EQUAL_BUT_FOR - numbers.bits()))
                .sign();
        return ((Expr.Call) condition).function().of(Expr.of(sign), Expr.ZERO).equals(Expr.ONE);
    }

    private Ball number(Expr expr) {
        Matrix value = of(expr).matrix;
        if (value.rows() != 1 || value.columns() != 1) {
            throw new InvalidInputException("the value is a matrix of " + shape(value) + ", and no number");
        }
        return value.scalar();
    }

    private static String shape(Matrix matrix) {
        return matrix.rows() + " by " + matrix.columns();
    }

    private static Matrix square(Matrix matrix) {
        if (matrix.rows() != matrix.columns()) {
            throw new InvalidInputException("a matrix of " + shape(matrix) + " stands where a square one is needed");
        }
        return matrix;
    }

    private Value scalar(Ball value) {
        return new Value(numbers.matrix(1, 1, (i, j) -> value), true);
    }

    private boolean holdsMatrices(Expr expr) {
        return Scope.anyMatch(
                Formula.of(expr).where(formula.definitions()),
                node -> Trees.isCall(node, Builtin.LIST)
                        || node.equals(MatrixNotation.IDENTITY)
                        || MatrixNotation.isCall(node, MatrixNotation.PRODUCT));
    }

    private Value of(Expr expr) {
        Interruption.check();
        Value known = solved.getOrDefault(expr, scalars.get(expr));
        if (known != null) {
            return known;
        } else if (!holdsMatrices(expr)) {
            Value value = scalar(new PreciseFormula(Formula.of(expr).where(formula.definitions()))
                    .value(values, numbers.bits() + 8));
            scalars.put(expr, value);
            return value;
        } else if (++depth > MAX_DEPTH) {
            throw new InvalidInputException(
                    "the definitions are circular, or nested past the limit of " + MAX_DEPTH + " levels");
        }
        Value value = compound(expr);
        depth--;
        return value;
    }

    private Value compound(Expr expr) {
        List<Expr> parts = Trees.children(expr);
        if (expr.equals(MatrixNotation.IDENTITY)) {
            return scalar(Ball.ONE);
        } else if (Trees.isCall(expr, Builtin.LIST)) {
            Value value = literal(parts);
            scalars.put(expr, value);
            return value;
        } else if (expr instanceof Expr.Sum) {
            return parts.stream().map(this::of).reduce(MatrixFormula::sum).orElseThrow();
        } else if (expr instanceof Expr.Product || MatrixNotation.isCall(expr, MatrixNotation.PRODUCT)) {
            Value product = scalar(Ball.ONE);
            for (Expr factor : parts) {
                product = product(
                        product,
                        factor.equals(MatrixNotation.ONES)
                                ? new Value(numbers.ones(product.matrix.columns()), false)
                                : of(factor));
            }
            // A row times a column is a number again.
            return new Value(product.matrix, product.matrix.rows() == 1 && product.matrix.columns() == 1);
        } else if (MatrixNotation.isCall(expr, MatrixNotation.INVERSE)) {
            return power(of(parts.get(0)), Expr.of(-1));
        } else if (expr instanceof Expr.Power) {
            return power(of(parts.get(0)), parts.get(1));
        } else if (Trees.isCall(expr, Builtin.EXP)) {
            Value exponent = of(parts.get(0));
            return new Value(new MatrixExponential(square(exponent.matrix)).at(Rational.ONE), exponent.scalar);
        }
        return defined(expr);
    }

    private Value literal(List<Expr> items) {
        List<List<Expr>> rows = Trees.isCall(items.get(0), Builtin.LIST)
                ? items.stream().map(Trees::children).toList()
                : List.of(items);
        if (rows.stream().anyMatch(row -> row.size() != rows.get(0).size())) {
            throw new InvalidInputException("the rows of a matrix must be equally long");
        }
        // Each entry is off by a few roundings, so that two precisions show how sensitive the value is to it.
        return new Value(
                numbers.data(
                        rows.size(),
                        rows.get(0).size(),
                        (i, j) -> number(rows.get(i).get(j)).toRational()),
                false);
    }

    private static Value sum(Value a, Value b) {
        Matrix first = a.like(b);
        Matrix second = b.like(a);
        if (!shape(first).equals(shape(second))) {
            throw new InvalidInputException(
                    "matrices of " + shape(first) + " and " + shape(second) + " cannot be added");
        }
        return new Value(first.plus(second), a.scalar && b.scalar);
    }

    private Value product(Value a, Value b) {
        if (a.scalar || b.scalar) {
            Ball factor = (a.scalar ? a : b).matrix.scalar();
            return factor.containsZero()
                    ? scalar(Ball.ZERO)
                    : new Value((a.scalar ? b : a).matrix.scale(factor), a.scalar && b.scalar);
        } else if (a.matrix.columns() != b.matrix.rows()) {
            throw new InvalidInputException(
                    "matrices of " + shape(a.matrix) + " and " + shape(b.matrix) + " cannot be multiplied");
        }
        return new Value(a.matrix.times(b.matrix), false);
    }

    private Value power(Value base, Expr exponent) {
        if (base.scalar) {
            return scalar(Elementary.pow(base.matrix.scalar().withPrecision(numbers.bits() + 16), number(exponent)));
        }
        int power = exponent.asNumber()
                .map(k -> k.asInt().orElse(0))
                .filter(k -> k != 0 && Math.abs(k) <= MAX_STEPS)
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "a matrix is raised only to a small whole power; give a law with a rational transform"));
        Matrix factor = power < 0 ? square(base.matrix).inverse() : square(base.matrix);
        return new Value(
                Collections.nCopies(Math.abs(power), factor).stream()
                        .reduce(Matrix::times)
                        .orElseThrow(),
                false);
    }

    private Value defined(Expr expr) {
        for (Definition clause :
                Trees.symbol(expr).map(name -> Clauses.of(formula, name)).orElse(List.of())) {
            List<String> dummies = Scope.dummies(clause);
            Expr body = Scope.parts(clause).get(0);
            if (MatrixNotation.isCall(body, MatrixNotation.LEAST_SOLUTION)) {
                return leastSolution(expr, Trees.children(body).get(0));
            } else if (dummies.size() == Trees.children(expr).size()
                    && !(expr instanceof Expr.Applied call && call.order() > 0)) {
                Map<String, Expr> arguments = new HashMap<>();
                dummies.forEach(name -> arguments.put(name, Trees.children(expr).get(dummies.indexOf(name))));
                return of(body.substitute(arguments));
            }
        }
        throw new UnsupportedQuestionException(
                expr + " has no value for matrices; a law there needs a rational transform");
    }

    private Value leastSolution(Expr unknown, Expr equation) {
        UnaryOperator<Matrix> residual = x -> {
            solved.put(unknown, new Value(x, false));
            return of(equation).matrix;
        };
        solved.put(unknown, scalar(Ball.ZERO));
        Matrix x = of(equation).matrix.scale(Ball.ZERO);
        int columns = x.columns();
        int size = x.rows() * columns;
        if (size > MAX_UNKNOWNS) {
            throw new InvalidInputException(unknown + " is past the limit of " + MAX_UNKNOWNS
                    + " entries; give the values to the command itself");
        }
        Ball h = Ball.ONE.scaleByTwo(-numbers.bits() / 3);
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS; step++) {
            List<Matrix> slopes = new ArrayList<>();
            for (int k = 0; k < size; k++) {
                int entry = k;
                Matrix nudge = numbers.matrix(x.rows(), columns, (i, j) -> i * columns + j == entry ? h : Ball.ZERO);
                slopes.add(residual.apply(x.plus(nudge))
                        .minus(residual.apply(x.minus(nudge)))
                        .scale(h.scaleByTwo(1).withPrecision(64).inverse()));
            }
            Matrix miss = residual.apply(x);
            Matrix move = numbers.matrix(size, size, (i, k) -> slopes.get(k).get(i / columns, i % columns))
                    .solve(numbers.matrix(size, 1, (i, k) -> miss.get(i / columns, i % columns)));
            x = x.minus(numbers.matrix(x.rows(), columns, (i, j) -> move.get(i * columns + j, 0)));
            double length = move.log2Norm() - x.log2Norm();
            if (!(length > 8 - numbers.bits()) || (length < -numbers.bits() / 2.0 && length > before - 1)) {
                solved.put(unknown, new Value(x, false));
                return new Value(x, false);
            }
            before = length;
        }
        throw new PrecisionLoss("a matrix equation that Newton's method does not settle");
    }
}
