package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** A formula that gets some of its values first, and the others later, is checked as if it got them all at once. */
class ValuesInStagesTest {
    private static final String MIXTURE =
            "sum(A[j]/b[j], j = 1..m) provided b[j] > 0, j = 1..m" + " and sum(A[j], j = 1..m) = 1";

    @Test
    void aRootThatIsLostIsRefusedBeforeTheOtherNamesHaveValues() {
        String roots = " where -R[1..2] = leftroots((lambda + delta - c*s - v*s^2)*(1 + s) - lambda, s)";
        for (String values : new String[] {"--set v=0", "--set v=0 --set delta=0"}) {
            assertThat(Run.reading("R[1] + R[2]" + roots, "evaluate - " + values)
                            .err())
                    .contains("loses a degree");
        }
        assertThat(Run.reading("R[1] + R[2]" + roots, "evaluate - --set delta=0")
                        .status())
                .isZero();
    }

    @Test
    void aRootOnTheOtherSideMayBeLost() {
        assertThat(Run.output("evaluate 'r where r = rightroot(a*s^2 + s - x, s)' --set a=0"))
                .contains("rightroot(s - x, s)");
    }

    @Test
    void aRowIsCheckedWhenItsGeneratorComes() {
        String mean = "-dot(alpha, inv(B), ones) provided phasetype(alpha, B)";
        String generator = "evaluate - --set 'B=[[-2,2],[0,-2]]' --format csv";
        assertThat(Run.reading(
                                Run.reading(mean, "evaluate - --set 'alpha=[0.5,0]'")
                                        .out(),
                                generator)
                        .err())
                .contains("must sum to 1");
        assertThat(Run.reading(
                                Run.reading(mean, "evaluate - --set 'alpha=[1,0]'")
                                        .out(),
                                generator)
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(1, within(1e-14));
    }

    @Test
    void aNegativeWeightNeedsItsRatesBesideIt() {
        assertThat(Run.reading(MIXTURE, "evaluate - --set 'A=[-1,2]'").err()).contains("A[j] >= 0");
        String withRates = Run.reading(MIXTURE, "evaluate - --set 'b=[1,2]'").out();
        assertThat(Run.reading(withRates, "evaluate - --set 'A=[-1,2]'").err()).contains("A[j] >= 0");
        assertThat(Run.reading(withRates, "evaluate - --set 'A=[0.5,0.5]'").out())
                .contains("0.75");
    }

    @Test
    void ratesThatAreWrittenInTheIndexAreChecked() {
        String mixture = MIXTURE.replace("b[j]", "j");
        assertThat(Run.reading(mixture, "evaluate - --set 'A=[-1,2]'").err()).contains("density is negative");
        assertThat(Run.reading(mixture, "evaluate - --set 'A=[2,-1]'").out()).contains("1.5");
    }

    @Test
    void noCommandPutsInAValueAtWhichANamedRootIsLost() {
        Run.of("simplify 'r[1] + r[2] where r[1..2] = leftroots(s*(a*s^2 + s + b), s)' --set a=0")
                .assertRefused(2, "loses a degree");
    }

    @Test
    void aLimitDefinesEachSymbolOnce() {
        String dividends = Run.output("dividends --wait 'exp(lambda)' --claims 'exp(beta)' --premium c --delta delta");
        assertThat(Run.reading(dividends, "limit - --variable b --to u").out()).containsOnlyOnce(" R = ");
    }
}
