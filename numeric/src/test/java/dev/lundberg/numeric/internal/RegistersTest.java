package dev.lundberg.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the running error bounds against ball arithmetic, which shares no code with them. */
class RegistersTest {
    private static final int X = 0;
    private static final int Y = Registers.WIDTH;
    private static final int RESULT = 2 * Registers.WIDTH;

    private interface Unary {
        void apply(double[] w, int to, int x);
    }

    private interface Binary {
        void apply(double[] w, int to, int x, int y);
    }

    private record Operation(String name, Binary fast, BinaryOperator<Ball> exact) {
        static Operation unary(String name, Unary fast, UnaryOperator<Ball> exact) {
            return new Operation(name, (w, to, x, y) -> fast.apply(w, to, x), (x, y) -> exact.apply(x));
        }
    }

    private static final List<Operation> OPERATIONS = List.of(
            new Operation("plus", Registers::plus, Ball::plus),
            new Operation("minus", Registers::minus, Ball::minus),
            new Operation("times", Registers::times, Ball::times),
            Operation.unary("negate", Registers::negate, Ball::negate),
            Operation.unary("inverse", Registers::inverse, Ball::inverse),
            Operation.unary("exp", Registers::exp, Elementary::exp),
            Operation.unary("log", Registers::log, Elementary::log),
            Operation.unary("sqrt", Registers::sqrt, Elementary::sqrt),
            Operation.unary("cos", Registers::cos, Elementary::cos),
            Operation.unary("sin", Registers::sin, Elementary::sin),
            Operation.unary("abs", Registers::abs, Elementary::abs),
            Operation.unary("re", Registers::re, Ball::real),
            Operation.unary("im", Registers::im, Ball::imaginary));

    static Ball ball(double[] w, int at) {
        return Ball.complex(w[at], w[at + 1], 300).widen(Ball.of(w[at + 2]));
    }

    /** Fills a register, and returns a number at the edge of its error. */
    private static Ball draw(Random random, double[] w, int at) {
        double error = random.nextBoolean() ? 0 : 1e-11;
        Registers.set(w, at, 4 * random.nextGaussian(), random.nextBoolean() ? 0 : random.nextGaussian(), error);
        return Ball.complex(w[at], w[at + 1], 300).plus(Ball.of(random.nextBoolean() ? error : -error));
    }

    private static double[] of(Unary operation, double re, double im, double error) {
        double[] w = {re, im, error};
        operation.apply(w, 0, 0);
        return w;
    }

    @Property(seed = "5", tries = 60)
    void eachErrorCoversTheTrueResult(@ForAll long seed) {
        Random random = new Random(seed);
        double[] w = new double[3 * Registers.WIDTH];
        Ball x = draw(random, w, X);
        Ball y = draw(random, w, Y);
        for (Operation operation : OPERATIONS) {
            operation.fast.apply(w, RESULT, X, Y);
            assertThat(ball(w, RESULT).overlaps(operation.exact.apply(x, y)))
                    .as(operation.name)
                    .isTrue();
            assertThat(w[RESULT + 2]).as(operation.name).isLessThan(1e-8 * (1 + Registers.size(w, RESULT)));
        }
    }

    @Test
    void aDecisionThatTheErrorSettlesIsExact() {
        assertThat(of(Registers::floor, -2.5, 0, 0.1)).containsExactly(-3, 0, 0);
        assertThat(of(Registers::floor, 2, 0, 0)).containsExactly(2, 0, 0);
        assertThat(of(Registers::positive, 1, 0, 0.5)).containsExactly(1, 0, 0);
        assertThat(of(Registers::positive, 0, 0, 0)).containsExactly(0, 0, 0);
        assertThat(of(Registers::nonzero, 0, 1, 0.5)).containsExactly(1, 0, 0);
        assertThat(of(Registers::nonzero, 0, 0, 0)).containsExactly(0, 0, 0);
        assertThat(of(Registers::not, 1, 0, 0)).containsExactly(0, 0, 0);
    }

    @Test
    void anErrorThatCannotBeBoundedIsNaN() {
        assertThat(List.of(
                        of(Registers::floor, 2, 0, 1e-20),
                        of(Registers::floor, 2.5, 1, 0),
                        of(Registers::positive, 1e-9, 0, 1e-8),
                        of(Registers::positive, 1, 1, 0),
                        of(Registers::nonzero, 1e-9, 0, 1e-8),
                        of(Registers::inverse, 1, 0, 0.1),
                        of(Registers::inverse, 1e200, 1e200, 0),
                        of(Registers::inverse, 1e-200, 1e-200, 0),
                        of(Registers::log, -1, 1e-12, 1e-11),
                        of(Registers::sqrt, -1, -1e-12, 1e-11)))
                .allMatch(register -> Double.isNaN(register[2]));
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 3, 0.25", "3, 1, 3, 0.125", "1, 1.25, 1.25, 0.375"})
    void aMaximumHasTheErrorsOfTheNumbersThatMayBeIt(double x, double y, double greater, double error) {
        double[] w = {x, 0, 0.125, y, 0, 0.25, 0, 0, 0};
        Registers.max(w, RESULT, X, Y);
        assertThat(w).endsWith(greater, 0, error);
        w[Y + 1] = 1;
        Registers.max(w, RESULT, X, Y);
        assertThat(w[RESULT + 2]).isNaN();
    }

    @Test
    void aChoiceIgnoresTheBranchThatIsNotTaken() {
        double[] w = {1, 0, 0, 7, 0, 0.5, 0, 0, Double.NaN, 0, 0, 0};
        Registers.choose(w, 9, 0, 3, 6);
        assertThat(w).endsWith(7, 0, 0.5);
        w[0] = 0;
        Registers.choose(w, 9, 0, 6, 3);
        assertThat(w).endsWith(7, 0, 0.5);
    }

    @Test
    void onlyAnExactZeroMakesAProductExactlyZero() {
        double[] w = {1e-200, 0, 0, 0, 0, 0, 0, 0, 0};
        Registers.times(w, RESULT, X, Y);
        assertThat(w).endsWith(0, 0, 0);
        Registers.times(w, RESULT, X, X);
        assertThat(w[RESULT + 2]).isPositive();
    }
}
