package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The commands of the calculus give numbers where nothing is left to name. The values are textbook results. */
class CalculusValuesTest {
    @Test
    void aLimitAndASolutionHaveValues() {
        assertThat(Run.value("limit x/sqrt(x^2+1) --variable x --to -infinity")).isEqualTo(-1);
        assertThat(Run.value("solve \"f'(t) + f(t) = step(t - 1)\" 'f(0) = 0' --for f(t) --set t=3"))
                .isCloseTo(1 - Math.exp(-2), within(1e-11));
        assertThat(Run.output("solve 'x + y = 3' 'x - y = 1' --for x,y --format csv"))
                .startsWith("unknown,value")
                .contains("x,2", "y,1");
    }

    @Test
    void outsideTheConditionsOfATransformItsIntegralDecides() {
        assertThat(Run.value("laplace besselj(0,t) --s 0")).isCloseTo(1, within(1e-11));
        Run.of("laplace exp(2*t) --s 1").assertRefused(3, "diverges");
    }
}
