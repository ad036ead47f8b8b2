package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.symbolic.Expr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits to truncated and censored files, the laws of large losses, reinsurance, and capital by a horizon. */
class PortfolioTest {
    private static final Path FITS = Path.of("../src/test/resources/fits");
    private static final RiskModel CLASSICAL = RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 1.2);

    /** The tail and the density at 3, and the mean, are SciPy's. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "pareto1(2.5, 2); 0.362887369301212; 0.302406141084343; 3.33333333333333",
                "gpd(0.3, 2, 1); 0.417050672314146; 0.16040410473621; 3.85714285714286",
                "gpd(-0.25, 2); 0.152587890625; 0.1220703125; 1.6",
                "gpd(0, 2); 0.22313016014843; 0.111565080074215; 2",
                "burr(0.8, 3, 2); 0.307055975975504; 0.189497402316311; 2.91118980887113",
                "loglogistic(2.5, 2); 0.26626365279713; 0.162806099996883; 2.6426127993553",
                "truncated(lognormal(0, 1), 2); 0.557000490719528; 0.297934023609217; 4.19103763968103",
                "truncated(lognormal(0, 1), 2.9, 3.2); 0.64322539987302; 3.44369261780498; 3.04479998199834",
                "spliced(lognormal(0, 1), pareto1(3, 1), 4, 0.9); 0.152145188513381; 0.071366622144367;"
                        + " 1.65218831069584",
                "truncated(mix(1/2: fixed(1), 1/4: fixed(2), 1/4: fixed(4)), 2); 0.5; 0; 3"
            })
    void aLawHasItsTailDensityMeanAndDraws(String text, double tail, double density, double mean) {
        Law law = Laws.parse(text);
        assertThat(law.tail().at(3).value()).isCloseTo(tail, within(1e-10));
        assertThat(law.mean().at().value()).isCloseTo(mean, within(1e-9));
        if (density > 0) {
            assertThat(law.density().at(3).value()).isCloseTo(density, within(1e-10));
        }
        assertThat(Laws.parse(law.toString())).isEqualTo(law);
        Quantity psi = RiskModel.renewal(Laws.exponential(1), law, 1.2 * mean).ruinProbabilityByHorizon();
        Estimate simulated = psi.withMethod(Method.SIMULATION)
                .withSimulation(Simulation.standard().withPaths(20_000))
                .at(4.3, 6.1);
        assertThat(psi.withDigits(3).at(4.3, 6.1).value()).isCloseTo(simulated.value(), within(4 * simulated.error()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "pareto1(2, 0); minimum",
                "gpd(-2, 1); xi",
                "burr(1, 2); scale is missing",
                "truncated(uniform(0, 1), 2); no mass",
                "truncated(exp(1), 3, 2); below the upper",
                "spliced(exp(1), exp(2), 1, 1); below 1",
                "spliced(exp(1), 2, 1, 0.5); must be a law"
            })
    void aBadLawIsRefusedByName(String text, String word) {
        assertThatThrownBy(() -> Laws.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(word);
    }

    @ParameterizedTest
    @ValueSource(strings = {"truncated.csv", "censored.csv", "both.csv"})
    void anIncompleteSampleGetsTheLikelihoodsThatSciPyFinds(String file) throws IOException {
        List<String[]> rows = Files.readAllLines(FITS.resolve("fits.tsv")).stream()
                .map(row -> row.split("\t"))
                .filter(row -> row[0].equals(file))
                .toList();
        List<String> words = List.of(rows.get(0)[1].split(" "));
        Map<String, String> options = new HashMap<>(Map.of("column", "amount"));
        for (int i = 0; i < words.size(); i += 2) {
            options.put(words.get(i).substring(2).replace('-', '_'), words.get(i + 1));
        }
        Fit fit = ClaimData.read(FITS.resolve(file), options).fit(share -> {});
        assertThat(rows).hasSizeGreaterThan(5);
        for (String[] row : rows) {
            assertThat(entry(fit, row[2]).logLikelihood())
                    .as(row[2])
                    .isCloseTo(Double.parseDouble(row[3]), within(2e-4));
        }
        // The text of each law is the law whose likelihood is stated.
        for (Fit.Entry entry : fit.ranking()) {
            assertThat(entry.law().tail().withDigits(6).at(4).value())
                    .as(entry.toString())
                    .isCloseTo(entry.tail(4), within(1e-5));
        }
        assertThat(fit.notes()).isEmpty();
    }

    private static Fit.Entry entry(Fit fit, String family) {
        return fit.ranking().stream()
                .filter(entry -> entry.family().equals(family))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSampleThatWasCutOffUnawaresIsPointedOut() {
        Map<String, String> plain = Map.of("column", "amount");
        assertThat(ClaimData.read(FITS.resolve("truncated.csv"), plain)
                        .fit(share -> {})
                        .notes())
                .singleElement()
                .asString()
                .contains("--truncated-at");
        assertThat(ClaimData.read(FITS.resolve("censored.csv"), plain)
                        .fit(share -> {})
                        .notes())
                .singleElement()
                .asString()
                .contains("--censored-at 12");
        Fit heavy = Fit.of(IntStream.range(0, 900)
                .mapToDouble(i -> Math.pow((i + 0.5) / 900, -1 / 1.5) - 1)
                .toArray());
        assertThat(heavy.notes()).isEmpty();
        assertThat(entry(heavy, "pareto").warnings()).isEmpty();
        assertThat(entry(heavy, "exp").warnings()).anyMatch(words -> words.contains("contradicts"));
        assertThat(entry(heavy, "mix").warnings()).anyMatch(words -> words.contains("power tail"));
    }

    @Test
    void noLawClosesInOnValuesThatEqualThePointOfTruncation() {
        Fit fit = Fit.of(
                IntStream.range(0, 300)
                        .mapToDouble(i -> Math.floor(Math.pow((i + 0.5) / 300, -1 / 1.5)))
                        .toArray(),
                1,
                new double[0],
                share -> {});
        assertThat(fit.notes()).anyMatch(note -> note.contains("half their unit"));
        assertThat(fit.ranking()).allMatch(entry -> entry.tail(1 + 1e-9) > 0.99);
    }

    @Test
    void theTailOfACensoredSampleIsKaplanAndMeiers() {
        double[] values = IntStream.rangeClosed(1, 12).asDoubleStream().toArray();
        double[] limits =
                IntStream.rangeClosed(1, 12).mapToDouble(i -> i == 2 ? 2 : 99).toArray();
        assertThat(Fit.of(values, 0, limits, share -> {}).sampleTail(3.5)).isCloseTo(11.0 / 12 * 9 / 10, within(1e-15));
        assertThatThrownBy(() -> Fit.of(values, 2, limits, share -> {})).hasMessageContaining("truncation");
        assertThatThrownBy(() -> Fit.of(values, 0, new double[1], share -> {})).hasMessageContaining("limits");
    }

    /** A quota of 1/2 leaves exp(2) claims, and the premium 1.2 − 1.3/2. */
    @Test
    void aQuotaShareScalesTheClaimsAndCostsItsPremium() {
        assertThat(CLASSICAL
                        .reinsured(Treaty.QUOTA_SHARE, Expr.of(0.5), Expr.of(0.3))
                        .ruinProbability()
                        .at(3)
                        .value())
                .isCloseTo(Math.exp(-3 * (2 - 1 / 0.55)) / 1.1, within(1e-13));
        assertThatThrownBy(() -> CLASSICAL.reinsured(Treaty.QUOTA_SHARE, Expr.of(1.5), Expr.ZERO))
                .hasMessageContaining("at most 1");
        assertThatThrownBy(() -> CLASSICAL.reinsured(Treaty.EXCESS_OF_LOSS, Expr.of(0.01), Expr.ONE))
                .hasMessageContaining("retain more");
    }

    /**
     * The best retention is log(1 + ξ)/R (Waters 1983), and the best quota (1 − θ/ξ)(1 + 1/√(1 + ξ)) (Centeno 1986).
     */
    @Test
    void theRetentionsThatAreBestForRAreThePublishedOnes() {
        Function<RiskModel, Estimate> minusR = net -> {
            Estimate r = net.lundbergEquation().adjustmentCoefficient().at();
            return Estimate.of(-r.value(), r.error(), r.method());
        };
        Estimate quota = CLASSICAL.bestRetention(Treaty.QUOTA_SHARE, Expr.of(0.3), minusR);
        assertThat(quota.value()).isCloseTo((1 + 1 / Math.sqrt(1.3)) / 3, within(quota.error()));
        Estimate retention = CLASSICAL.bestRetention(Treaty.EXCESS_OF_LOSS, Expr.of(0.4), minusR);
        double r = -minusR.apply(CLASSICAL.reinsured(Treaty.EXCESS_OF_LOSS, Expr.of(retention.value()), Expr.of(0.4)))
                .value();
        assertThat(retention.value()).isCloseTo(Math.log(1.4) / r, within(retention.error()));
        assertThat(retention.error()).isLessThan(1e-2);
        assertThat(CLASSICAL
                        .bestRetention(Treaty.QUOTA_SHARE, Expr.of(2), minusR)
                        .value())
                .isCloseTo(1, within(1e-4));
        assertThatThrownBy(() -> CLASSICAL.bestRetention(Treaty.QUOTA_SHARE, Expr.of(0.1), minusR))
                .hasMessageContaining("keeps falling");
    }

    /** A gamma law goes by the Fourier series, and the Erlang law next to it by its roots. */
    @ParameterizedTest
    @CsvSource({"0, 3", "2.5, 0.7", "10, 40", "30, 5"})
    void theFourierSeriesAgreesWithTheRoots(double u, double t) {
        Function<Double, Quantity> psi = shape -> RiskModel.renewal(Laws.exponential(2), Laws.gamma(shape, 2), 2.6)
                .ruinProbabilityByHorizon();
        Estimate series = psi.apply(2 + 1e-13).at(u, t);
        Estimate roots = psi.apply(2.0).at(u, t);
        assertThat(psi.apply(2 + 1e-13).routes().get(0)).contains("Fourier");
        assertThat(series.value()).isCloseTo(roots.value(), within(series.error() + roots.error()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.005, 1e-9})
    void aSimulatedCapitalIsWithinItsError(double level) {
        Estimate capital = CLASSICAL
                .capital()
                .withMethod(Method.SIMULATION)
                .withSimulation(Simulation.standard().withPaths(4000))
                .at(level);
        assertThat(capital.value()).isCloseTo(-6 * Math.log(1.2 * level), within(4 * capital.error()));
        assertThat(capital.error()).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"3, 0.05", "12, 2", "8, 1e-6"})
    void discountedRuinFromTheRootsAgreesWithTheMatrices(int n, double delta) {
        Quantity phi = RiskModel.renewal(
                        Laws.erlang(n, n), Laws.parse("mix(0.4: erlang(" + n + ", 9), 0.6: exp(2))"), 1.1)
                .discounted(delta)
                .gerberShiu(Penalty.of(Expr.ONE))
                .function();
        assertThat(phi.at(1.5).method()).isEqualTo(Method.EXACT);
        assertThat(phi.at(1.5).value())
                .isCloseTo(phi.withMethod(Method.MATRIX).at(1.5).value(), withinPercentage(2e-10));
    }
}
