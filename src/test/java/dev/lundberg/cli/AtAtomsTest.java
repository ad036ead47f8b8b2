package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that rest on which side of an atom, or of an instant, is meant. */
class AtAtomsTest {
    private static final String FEW = " --paths 20000 --format csv";

    /**
     * The dividends are W(u)/W′(b+), from the series of W in mpmath. The others are P(Poisson(3) ≥ 4); the chance e⁻³
     * of no gain; ψ of the plain model, whose root is from mpmath; and the root of Lundberg's equation, also from
     * mpmath.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "dividends --wait 'exp(1)' --claims 'fixed(1)' --premium 1.5 --delta 0.1 --barrier 1 --u 0.5; 1.677537",
                "ruin --wait 'exp(10)' --claims 'fixed(0.1)' --premium 1 --threshold '0: 1' --u 0.3"
                        + " --horizon 0.3; 0.35276811",
                "ruin --wait 'exp(1)' --gains 'gamma(0.5,0.5)' --expense 0.7 --u 2.1 --horizon 3; 0.04978707",
                "ruin --wait 'fixed(1)' --claims 'exp(1)' --premium 1.5 --observed 'fixed(1)' --u 1; 0.232927",
                "roots --wait 'exp(1)' --claims 'gamma(0.5,0.5)' --premium 1.5 --sigma 0.5 --adjustment; 0.2054704076"
            })
    void aValueIsWithinItsError(String command, double expected) {
        Run run = Run.of(command + (command.startsWith("roots") ? " --format csv" : FEW));
        assertThat(run.column("value").get(0).doubleValue())
                .isCloseTo(
                        expected, within(5e-7 + 4 * run.column("error").get(0).doubleValue()));
    }

    /** From u = 0 these are Takács's 1 − E[(ct − S)⁺]/(ct). The others are from an exact recursion in 120 digits. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "fixed(1); --premium 1.25 --u 10 --horizon 40; 0.00797108357",
                "fixed(1); --premium 1.25 --u 0.999 --horizon 0.8; 0.19156733",
                "mix(0.5: fixed(1), 0.3: fixed(2), 0.2: fixed(5)); --premium 2.31 --u 0 --horizon 200; 0.90379482",
                "limit(exp(1), 0.25); --premium 0.25 --u 0 --horizon 16 --digits 4; 0.83755873",
                "mix(0.999999999: fixed(1), 1e-9: exp(1)); --premium 1.25 --u 10 --horizon 40 --digits 2; 0.00797108357"
            })
    void theRippleOfClaimsOnALatticeIsInTheValueOrInItsError(String claims, String options, double expected) {
        Run run = Run.of("ruin --wait 'exp(1)' --claims '" + claims + "' " + options + " --format csv");
        assertThat(run.column("value").get(0).doubleValue())
                .isCloseTo(expected, within(5e-9 + run.column("error").get(0).doubleValue()));
    }

    /** ψ(0) is 1/(1 + θ), though most of it comes after more steps than any path has. */
    @Test
    void aSimulationOwnsUpToRuinsThatComeTooLateForIt() {
        Run run = Run.of("ruin --wait 'exp(1)' --claims 'pareto1(1.02, 1)' --loading 25% --u 0 --method"
                + " simulation --paths 1000 --format csv");
        assertThat(run.column("value").get(0).doubleValue())
                .isCloseTo(0.8, within(run.column("error").get(0).doubleValue()));
    }

    @Test
    void anIrrationalPremiumDoesNotStopAnExplanation() {
        assertThat(Run.output("ruin --wait 'exp(1)' --claims 'lognormal(0,1)' --loading 0.2 --u 5"
                        + " --horizon 10 --explain"))
                .contains("Fourier");
    }

    /**
     * The waits are not exponential, but within 1e-9 of it. So Takács's formula holds, with N ~ Poisson(4) and ct = 5.
     */
    @Test
    void theLatticeFollowsTheKinksForOtherWaits() {
        double shortfall = Math.exp(-4) * (5 + 4 * 4 + 3 * 8 + 2 * 64 / 6.0 + 256 / 24.0);
        Run run = Run.of("ruin --wait 'mix(1/2: exp(1), 1/2: exp(1.000000001))' --claims 'fixed(1)'"
                + " --premium 1.25 --u 0 --horizon 4 --format csv");
        assertThat(run.column("value").get(0).doubleValue())
                .isCloseTo(
                        1 - shortfall / 5,
                        within(1e-9 + run.column("error").get(0).doubleValue()));
        assertThat(run.column("error").get(0).doubleValue()).isLessThan(1e-6);
    }

    @Test
    void aFormulaSaysWhichSignItTakesThePremiumToHave() {
        assertThat(Run.output("penalty {models}/two-sided.toml --premium c --delta 0.1"))
                .contains("provided c > 0");
    }

    @Test
    void aPenaltyInTheLeastSurplusIsPaidAtARuinWithoutAClaim() {
        String dual = " --wait 'exp(1)' --gains 'exp(1)' --expense 0.5 --u 1";
        Run run = Run.of("penalty" + dual + " --w 'z + 1' --method simulation" + FEW);
        assertThat(run.column("value").get(0).doubleValue())
                .isCloseTo(Math.exp(-1), within(4 * run.column("error").get(0).doubleValue()));
    }

    /** With exponential claims ψ is one exponential, which Tijms' approximation is too. */
    @Test
    void oneApproximationThatDoesNotApplyLeavesTheOthers() {
        assertThat(Run.output("ruin --wait 'exp(1)' --claims 'exp(1)' --premium 1.5 --threshold '3:"
                        + " 0.3' --approximation --u 2"))
                .contains("beekman-bowers", "renyi");
        assertThat(Run.column(
                                "ruin --wait 'gamma(0.5,0.5)' --claims 'exp(1)' --premium 1.5 --u 1"
                                        + " --approximation tijms",
                                "distance")
                        .get(0))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "--premium 1 --sigma -1; volatility",
                "--premium 1 --sigma 1 --variance 1; only one",
                "--premium 2 --threshold 3; LEVEL: RATE",
                "--premium 2 --threshold '3: 4'; above the premium",
                "--premium 2 --grace 'exp(1)' --observed 'exp(1)'; only one",
                "--premium 2 --gains 'exp(1)'; both ways",
                "--premium 2 --threshold 'optimal: 1'; dividends",
                "--expense -1; 0 or more"
            })
    void aBadFeatureIsRefusedByName(String options, String word) {
        Run.of("ruin --wait 'exp(1)' --claims 'exp(1)' --u 1 " + options).assertRefused(2, word);
    }

    @Test
    void aModelFileHoldsTheFeaturesAndEveryPictureKnowsThem(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("wider.toml"),
                "wait = 'exp(1)'\nclaims ="
                        + " 'exp(1)'\npremium = 2\nsigma = 0.5\n[[threshold]]\nlevel = 2\nrate = 0.5\n");
        assertThat(Run.output("ruin " + file + " --u 1"))
                .isEqualTo(Run.output("ruin --wait 'exp(1)'"
                        + " --claims 'exp(1)' --premium 2 --variance 0.25 --threshold '2: 0.5' --u 1"));
        Run.output("paths " + file + " --u 3 --horizon 5 --plot " + folder.resolve("paths.svg"));
        // The one path has the first colour, and the threshold's line the second.
        assertThat(Files.readString(folder.resolve("paths.svg")).contains("rgb(213,94,0)"))
                .isTrue();
        Run.output("report " + file + " --paths 1000 --u 1,3 --output " + folder.resolve("wider.html"));
        assertThat(Files.readString(folder.resolve("wider.html"))).contains("without a claim", "dividends");
    }
}
