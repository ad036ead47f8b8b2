package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.LundbergException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Stability;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransformTest {
    private static final Expr S = Expr.name("s");
    private static final Expr T = Expr.name("t");

    private static ExponentialPolynomial f(String text) {
        return ExponentialPolynomial.parse(text, "t");
    }

    private static ExponentialPolynomial random(Random random) {
        List<String> shapes = List.of("t", "exp(-t)", "t*exp(-2*t)", "sin(t)", "step(t - 1)", "(t < 2)*t");
        return f(shapes.get(random.nextInt(6)) + " + " + (1 + random.nextInt(3)) + "*" + shapes.get(random.nextInt(6)));
    }

    @Property(seed = "1", tries = 12)
    void obeysTheRulesOfOperationalCalculus(@ForAll long seed) {
        Random random = new Random(seed);
        ExponentialPolynomial f = random(random);
        ExponentialPolynomial g = random(random);
        assertThat(f.integral().derivative()).isEqualTo(f).hasSameHashCodeAs(f);
        assertThat(f.convolve(g).integral()).isEqualTo(g.integral().convolve(f));
        assertThat(f.delay(Expr.of(2)).shift(Expr.of(2))).isEqualTo(f);
        assertThat(ExponentialPolynomial.parse(f.toString(), "t")).isEqualTo(f);
        assertThat(f.minus(g)).isNotEqualTo(f);
        // T_r f is the solution of y' = r y − f that grows more slowly than e^{rt}.
        ExponentialPolynomial tail = DicksonHipp.of(Expr.of(3)).apply(f);
        assertThat(tail.times(Expr.of(3)).minus(tail.derivative())).isEqualTo(f);
        Expr x = Expr.name("x");
        Expr product = f.times(g).at(x).body();
        Expr factors = f.at(x).body().times(g.at(x).body());
        for (double at : new double[] {0.5, 1.5, 2.5}) {
            assertThat(Oracle.value(product, at)).isCloseTo(Oracle.value(factors, at), within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0                                        | 0
        2^t                                      | 1/(s - log(2))
        (1 + t)^2*cosh(t)/exp(t)                 | (1/s + 2/s^2 + 2/s^3 + 1/(s + 2) + 2/(s + 2)^2 + 2/(s + 2)^3)/2
        min(t, 1)                                | (1 - exp(-s))/s^2
        abs(t - 1)                               | 1/s - 1/s^2 + 2*exp(-s)/s^2
        step(t + 1) + dirac(t + 1)               | 1/s
        step(t - a)*step(t - a - b)              | exp(-(a + b)*s)/s
        dirac(t - 1)*step(t - 2)                 | 0
        step(t - 1)*t^2*dirac(t - 2, 2)          | exp(-2*s)*(4*s^2 - 8*s + 2)
        if(1 < t < 2, 3, 0)                      | 3*(exp(-s) - exp(-2*s))/s
        if(1 - step(t - 1), 2, 0)                | 2*(1 - exp(-s))/s
        if(a, t, 0)                              | (a != 0)/s^2
        k where k = exp(-t)                      | 1/(s + 1)
        product(t + j, j = 0..2, j != 1)         | 2/s^3 + 2/s^2
        sum(exp(r[j]*t), j = 1..3) where r[1..3] = roots(z^3 + z + 1, z)     | (3*s^2 + 1)/(s^3 + s + 1)
        sum(exp(-R[j]*t), j = 1..3) where -R[1..3] = roots(z^3 + z + 1, z)   | (3*s^2 + 1)/(s^3 + s + 1)
        2*sum(exp(r[j]*t), j = 1..2) where r[1..2] = leftroots(z^3 - 2, z)   | 2*sum(1/(s - r[j]), j = 1..2)
        sum(j*exp(r[j]*t), j = 1..2) where r[1..2] = roots(z^2 - 2, z)       | 1/(s - r[1]) + 2/(s - r[2])
        """)
    void matchesTheTableOfTransforms(String function, String transform) {
        Oracle.assertSame(Laplace.transform(Formula.parse(function), "t", "s").body(), transform);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (1 - exp(-s))^2/s^2            | t - 2*(t - 1)*step(t - 1) + (t - 2)*step(t - 2)
        768/(s^2 + 6*s + 25)^2         | 6*exp(-3*t)*(sin(4*t) - 4*t*cos(4*t))
        s/(s^2 - a^2)                  | cosh(a*t)
        sum(1/(s + j), j = 1..2)       | exp(-t) + exp(-2*t)
        sum(exp(-j*s), j = 1..2)       | dirac(t - 1) + dirac(t - 2)
        """)
    void matchesTheTableOfInverses(String transform, String function) {
        assertThat(ExponentialPolynomial.from(Laplace.invert(Formula.parse(transform), "s", "t"), "t"))
                .isEqualTo(f(function));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/t",
                "sqrt(t)",
                "exp(t^2)",
                "exp(exp(t))",
                "log(t)",
                "w(t)",
                "t^t",
                "besselj(0, t)",
                "step(t^2 - 1)",
                "sin(step(t - 1))",
                "dirac(t, k)",
                "step(t - a)*step(t - b)",
                "sum(t^j, j = 1..n)",
                "integral(t, y = 0..1)",
                "if((t > 1) + (t > 2), 1, 0)",
                "k where k = r[1]/t and r[1..2] = roots(z^2 - 2, z)"
            })
    void aFunctionWithoutARationalTransformIsRefused(String text) {
        assertThatThrownBy(() -> f(text)).isInstanceOf(UnsupportedQuestionException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1/sqrt(s)                  | not rational
        exp(-s^2)                  | not rational
        1/(1 - exp(-s))            | not rational
        log(s)*exp(-s)             | not rational
        sin(exp(-s))               | not rational
        exp(s)/s                   | delay must be 0 or more
        t/s                        | cannot hold t
        (a*exp(-s) + exp(-s))^600  | limit of 500
        """)
    void aTransformWithoutAnInverseIsRefused(String transform, String cause) {
        assertThatThrownBy(() -> Laplace.invert(Formula.parse(transform), "s", "t"))
                .isInstanceOf(LundbergException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void operationsRefuseWhatHasNoMeaning() {
        assertThatThrownBy(() -> f("dirac(t)").times(f("dirac(t, 1)"))).hasMessageContaining("same time");
        assertThatThrownBy(() -> f("t").shift(Expr.of(-1))).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> f("t^2000")).hasMessageContaining("limit on degrees");
        assertThatThrownBy(DicksonHipp::of).hasMessageContaining("needs a rate");
        assertThatThrownBy(() -> DicksonHipp.of(Expr.ZERO).apply(f("sin(t)"))).hasMessageContaining("diverges");
    }

    @Test
    void functionsKeepTheirOwnNamedConstants() {
        ExponentialPolynomial first = f("exp(-k*t) where k = a provided a > 0");
        ExponentialPolynomial second = f("exp(-k*t) where k = b");
        assertThat(first).isNotEqualTo(second);
        assertThat(first.plus(second).names()).containsExactlyInAnyOrder("a", "b");
        Oracle.assertSame(Oracle.inFull(first.times(second).transform(S)), "1/(s + a + b)");
        assertThat(first.at(T).conditions()).containsExactly(Expr.parse("a > 0"));
    }

    /** The conditions of Routh and Hurwitz for s³ + a s² + b s + c are a &gt; 0, ab &gt; c and c &gt; 0. */
    @Property(seed = "2", tries = 60)
    void convergenceIsDecidedAsByHurwitzsCriterion(@ForAll long seed) {
        int[] k = new Random(seed).ints(3, -1, 5).toArray();
        RationalFunction transform =
                RationalFunction.parse("1/(s^3 + " + k[0] + "*s^2 + " + k[1] + "*s + " + k[2] + ")");
        assertThat(Stability.polesLeftOf(transform, "s", RationalFunction.ZERO).contains(Expr.ZERO))
                .isEqualTo(!(k[0] > 0 && k[0] * k[1] > k[2] && k[2] > 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        t*exp(-t) + exp(-t)*(2 + t^2)                  | (2 + t + t^2)*exp(-t)
        exp(sqrt(-1)*t) + exp(-sqrt(-1)*t)             | 2*cos(t)
        sin(t)*cos(t)                                  | sin(2*t)/2
        exp(sqrt(-1)*t)                                | exp(sqrt(-1)*t)
        log(t) + t                                     | log(t) + t
        """)
    void likeExponentialsAreCollected(String text, String collected) {
        assertThat(ExponentialTerms.collect(Expr.parse(text), "t")).hasToString(collected);
    }
}
