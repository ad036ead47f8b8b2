package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignSyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Exp[-s]/s                       | exp(-s)/s
            Sin(2*t) + DiracDelta(t)        | sin(2*t) + dirac(t)
            Sqrt[Pi]*Erfc[x]                | sqrt(pi)*erfc(x)
            UnitStep[t - 1]                 | step(t - 1)
            UnitStep[0] + 10*unit_step(0)   | 1
            Heaviside(0) + Heaviside(-1)    | 1/2
            heaviside(0) + hstep(0)         | 1
            Heaviside(2) + heaviside(0, 7)  | 8
            Binomial[n, k]                  | binomial(n, k)
            choose(5, 2.2) + choose(-3, -4) | 10
            integral(x, x = -∞..∞)          | integral(x, x = -infinity..infinity)
            unit_step(t - 1)                | t - 1 > 0
            %e^(-t)*sin(%pi*t)              | exp(-t)*sin(pi*t)
            Dirac(2, t - 1)                 | dirac(t - 1, 2)
            DiracDelta(t - 1, 2)            | dirac(t - 1, 2)
            DiracDelta'[t]                  | dirac(t, 1)
            Log[2, x]                       | log(x)/log(2)
            log(x, 2)                       | log(x)/log(2)
            besselK(x, 1)                   | besselk(1, x)
            BesselK[1, x]                   | besselk(1, x)
            Ei(x) + Ei(2, x)                | expinti(x) + expint(2, x)
            Gamma[a] + GAMMA(a, x)          | gamma(a) + gammainc(a, x)
            Max[a, b, c]                    | max(max(a, b), c)
            Power[b, a]                     | b^a
            """)
    void otherSystemsSpellingsAreOurs(String foreign, String own) {
        assertThat(Expr.parse(foreign)).isEqualTo(Expr.parse(own));
    }

    @Test
    void namesStayNames() {
        assertThat(Expr.parse("e^x + E*Pi + Gamma + Sin").names()).containsExactly("e", "x", "E", "Pi", "Gamma", "Sin");
        assertThat(Formula.parse("Gamma[1]*Max(x) where Gamma[1] = 2 and Max(y) = y^2")
                        .definitions())
                .hasSize(2);
        assertThat(Formula.parse("Beta(u, b) = u + b").label())
                .contains(Expr.function("Beta", Expr.name("u"), Expr.name("b")));
    }

    @Test
    void aCallWithTheWrongArgumentsIsNamed() {
        assertThatThrownBy(() -> Expr.parse("Exp[a, b]")).hasMessageContaining("Exp is not known with 2");
    }

    @Test
    void diracTermsAtDifferentTimesCanBeMultiplied() {
        Function<String, ExponentialPolynomial> read = text -> ExponentialPolynomial.from(Formula.parse(text), "t");
        Formula expected = read.apply("1 + dirac(t) + dirac(t - 1, 1)").transform(Expr.name("s"));
        assertThat(read.apply("(1 + dirac(t))*(1 + dirac(t - 1, 1))").transform(Expr.name("s")))
                .isEqualTo(expected);
        assertThat(read.apply("1 + dirac(t)")
                        .times(read.apply("1 + dirac(t - 1, 1)"))
                        .transform(Expr.name("s")))
                .isEqualTo(expected);
        assertThatThrownBy(() -> read.apply("dirac(t - 1)*dirac(2*t - 2)")).hasMessageContaining("same time");
    }
}
