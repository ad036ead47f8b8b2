package dev.lundberg.internal.quantity;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.model.Discount;
import dev.lundberg.internal.model.LundbergPolynomial;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.PhaseSolution;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A quantity of a risk model, which has the matrix route beside the exact one. */
abstract class ModelProblem extends Problem {
    /** Up to here the roots cost less than the matrices do. */
    private static final int CHEAP_EXACT_PHASES = 40;

    /** Up to here the matrix route runs in hardware. */
    private static final int CHEAP_MATRIX_DIGITS = 20;

    final Model model;
    final Discount discount;
    private final Memo<Arithmetic, PhaseSolution> solutions;

    ModelProblem(Model model, Discount discount, String... arguments) {
        super(
                Stream.concat(model.names().stream(), discount.names().stream())
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                arguments);
        this.model = model;
        this.discount = discount;
        solutions = Memo.of(8, numbers -> new PhaseSolution(model, discount, numbers));
    }

    /** The value by the matrix route, in one arithmetic. */
    abstract Ball byMatrices(Arithmetic numbers, List<Rational> at);

    final PhaseSolution solution(Arithmetic numbers) {
        return solutions.apply(numbers);
    }

    @Override
    protected List<Method> routes(int digits) {
        if (model.phases() > LundbergPolynomial.MAX_PHASES) {
            return List.of(Method.MATRIX);
        }
        return model.phases() <= CHEAP_EXACT_PHASES || digits > CHEAP_MATRIX_DIGITS
                ? List.of(Method.EXACT, Method.MATRIX)
                : List.of(Method.MATRIX, Method.EXACT);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        if (method != Method.MATRIX) {
            return super.solver(method, digits);
        }
        int bits = Digits.toBits(digits);
        return at -> Rounding.estimate(
                PrecisionLadder.reach(bits, model.phases(), numbers -> byMatrices(numbers, at)), digits, method);
    }
}
