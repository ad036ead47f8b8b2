package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherSystemsInputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            evaluate 'integral(exp(-2*x), x = 0..oo)'                | 0.5
            evaluate 'integral(x, x = 0..inf)' --set inf=2           | 2
            evaluate 'integral(x*e^(-x), x = 0..infinity)'           | 1
            evaluate 'log(E^2)'                                      | 2
            evaluate 'log(a) where a = e^(-x)' --set x=3             | -3
            evaluate 'e^x' --set e=2 --set x=3                       | 8
            evaluate 'e^2 where e = 3'                               | 9
            evaluate 'binomial(10, 3)*0.2^3*0.8^7'                   | 0.201326592
            evaluate 'Heaviside(x)' --set x=0                        | 0.5
            """)
    void hasItsValue(String command, double known) {
        assertThat(Run.value(command)).isCloseTo(known, within(1e-12));
    }

    @Test
    void eStaysANameWhereItIsNoBaseOrComesFromAFile() {
        assertThat(Run.output("evaluate 'e^x + e'")).isEqualTo("e^x + e\n");
        assertThat(Run.reading("e^x", "evaluate -").out()).isEqualTo("e^x\n");
        assertThat(Run.output("simplify 'e^2'")).isEqualTo("e^2\n");
    }

    @Test
    void aLimitMayGoToAnotherSystemsInfinity() {
        assertThat(Run.output("limit '1 + x*e^(-x)' --variable x --to oo")).isEqualTo("1\n");
    }

    @Test
    void anUnknownFunctionIsNoted() {
        assertThat(Run.of("evaluate 'pnorm(1, 2)'").err()).contains("note: pnorm is known with 1 or 3");
        assertThat(Run.of("evaluate 'p_hat(s)*w(y)'").err()).isEmpty();
    }

    @Test
    void theCodeOfAGeneralFormulaSaysWhatToGive() {
        String general = Run.output("ruin --wait 'erlang(n, lambda)' --claims 'exp(beta)' --premium c");
        Run.reading(general, "evaluate - --format r").assertRefused(3, "depends on n");
        assertThat(Run.reading(general, "evaluate - --set n=3 --format python").out())
                .contains("def psi(u, beta, c, lambda_):");
    }

    /** With Poisson claims at the rate 1, ψ(0) is the mean claim over the premium. */
    @Tag("thorough")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2*exp(-5*x)*besseli(1, 4*x)/x            | 1 | 0.333333333333333
            exp(33/8 - x)*erfc((17/4 - x)*sqrt(2))/2 | 6 | 0.833333333333333
            """)
    void aDensityMayHoldASpecialFunction(String density, int premium, double known) {
        assertThat(Run.value("ruin --wait 'exp(1)' --claims 'density(" + density + ")' --u 0 --premium " + premium))
                .isCloseTo(known, within(1e-9));
    }
}
