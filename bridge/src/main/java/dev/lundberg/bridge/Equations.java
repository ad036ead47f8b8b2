package dev.lundberg.bridge;

import dev.lundberg.bridge.internal.equations.LinearEquations;
import dev.lundberg.bridge.internal.equations.ModeCoefficients;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;

/**
 * Solves linear equations exactly. An equation is a {@link Formula} whose label is its left side, as
 * {@code Formula.parse("a*x + y = 1")} gives it; one without a label is equal to 0. The clauses and conditions of any
 * equation hold for all of them.
 */
public final class Equations {
    private Equations() {}

    /**
     * Solves a linear system in names, or linear integro-differential equations with their boundary conditions.
     *
     * <p>An unknown function, such as {@code psi(u)}, may stand with its derivatives under constant coefficients, and
     * in integrals against sums of powers times exponentials, as in {@code integral(psi(u - y)*p(y), y = 0..u)}. The
     * other terms are such sums too, perhaps with steps, kinks and Dirac terms. An equation without the variable is a
     * boundary condition, and {@code psi(infinity) = 0} gives a limit, as may one on derivatives, or at −∞. The
     * solution is a sum of exponentials in the roots of the characteristic equation, which are named where they are not
     * rational. A constant that no condition fixes stays in it as C_1, C_2, and so on.
     *
     * <p>Where the sign of a name decides which roots decay, it is taken to be positive, and the solution has that
     * condition. Each solution is put into the equations at a random point, with the integrals done by quadrature,
     * before it is returned.
     *
     * @param equations one or more
     * @param unknowns names, and functions of one variable that is the same for all
     * @return a formula for each unknown, in their order, with the unknown as its label
     * @throws dev.lundberg.core.InvalidInputException if the equations are not linear in the unknowns, or contradict
     *     each other
     * @throws dev.lundberg.core.UnsupportedQuestionException if they are of another kind, if a named root is multiple,
     *     or if which roots decay depends on the names in a way that the conditions leave open
     */
    public static List<Formula> solve(List<Formula> equations, List<Expr> unknowns) {
        return LinearEquations.solve(equations, unknowns);
    }

    /**
     * The coefficient of each exponential in a sum of powers times exponentials. Sines and cosines count as
     * exponentials with imaginary rates.
     *
     * @param formula such a sum; its sums over roots are written out
     * @param variable the name in the exponents
     * @return by function x^k e^{rx}, in the order in which they first stand, its coefficient with the clauses that
     *     this needs. A rate may be in the formula's named roots.
     * @throws dev.lundberg.core.UnsupportedQuestionException if the formula is no such sum
     */
    public static Map<Expr, Formula> coefficients(Formula formula, String variable) {
        return ModeCoefficients.of(formula, variable);
    }
}
