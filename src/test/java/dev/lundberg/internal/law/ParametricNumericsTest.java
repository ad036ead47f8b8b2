package dev.lundberg.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.Branch;
import dev.lundberg.Laws;
import dev.lundberg.Programs;
import dev.lundberg.RiskModel;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parametric laws in doubles: their values against mpmath, and their samplers against their tails. */
class ParametricNumericsTest {
    private static final int DRAWS = 20_000;

    private static NumericLaw law(String text) {
        return LawText.parse(text).build(Map.of()).numeric();
    }

    private static double[] draws(ToDoubleFunction<SplittableRandom> sampler, long seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        return DoubleStream.generate(() -> sampler.applyAsDouble(random))
                .limit(count)
                .toArray();
    }

    /** A narrow law magnifies the rounding of x itself, by x times its hazard rate. */
    @Test
    void densitiesAndTailsKeepTheirRelativeAccuracy() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("test/resources/laws/tails.tsv"));
        assertThat(rows).hasSizeGreaterThan(300);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            NumericLaw law = law(cells[0] + "(" + cells[1] + ", " + cells[2] + ")");
            double x = Double.parseDouble(cells[3]);
            double density = Double.parseDouble(cells[4]);
            double tail = Double.parseDouble(cells[5]);
            double tolerance = cells[0].equals("gamma") && Double.parseDouble(cells[1]) >= 1e6
                    ? 1e-10
                    : 3e-13 + 1e-15 * x * density / tail;
            assertThat(law.density().applyAsDouble(x) / density).as(row).isCloseTo(1, within(tolerance));
            assertThat(law.tail(x) / tail).as(row).isCloseTo(1, within(tolerance));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gamma(0.01, 1e9)", "gamma(1000000, 1e-9)", "gamma(1e10 + 0.5, 1)", "lognormal(0, 0.01)",
                "weibull(200, 1)", "weibull(0.5, 1e9)", "pareto(1e8, 1e9)", "uniform(1, 2)"
            })
    void farFromItsMassALawIsStillANumber(String text) {
        NumericLaw law = law(text);
        assertThat(law.tail(0)).isEqualTo(1);
        assertThat(law.tail(1e250)).isZero();
        for (double x : new double[] {1e-250, 1e-20, law.scale(), 1e20, 1e250}) {
            assertThat(law.density().applyAsDouble(x))
                    .as("at %s", x)
                    .isNotNegative()
                    .isFinite();
            assertThat(law.tail(x)).as("at %s", x).isBetween(0.0, 1.0);
        }
    }

    /** Kolmogorov's statistic exceeds 2.3 with a probability of 5e-5. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "gamma(0.05, 1e6)",
                "gamma(0.7, 2)",
                "gamma(2.5, 1e-9)",
                "gamma(10000.5, 3)",
                "lognormal(20, 2)",
                "weibull(0.4, 3)",
                "pareto(0.9, 2)",
                "invgauss(2, 0.3)",
                "uniform(1, 4)"
            })
    void drawsFollowTheTail(String text) {
        NumericLaw law = law(text);
        double[] sorted = Arrays.stream(draws(law.sampler(), 7, DRAWS)).sorted().toArray();
        double gap = IntStream.range(0, DRAWS)
                .mapToDouble(i -> Math.abs(1 - law.tail(sorted[i]) - (i + 0.5) / DRAWS))
                .max()
                .orElseThrow();
        assertThat(gap * Math.sqrt(DRAWS)).isLessThan(2.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gamma(0.7, 2)", "gamma(2.5, 1)", "mix(1/3: lognormal(0, 1), 2/3: weibull(2, 1))"})
    void drawsDependOnTheGeneratorAlone(String text) {
        ToDoubleFunction<SplittableRandom> shared = law(text).sampler();
        List<double[]> together = IntStream.range(0, 8)
                .parallel()
                .mapToObj(seed -> draws(shared, seed, 2001))
                .toList();
        for (int seed = 0; seed < together.size(); seed++) {
            assertThat(together.get(seed)).isEqualTo(draws(law(text).sampler(), seed, 2001));
        }
    }

    @Test
    void aChoiceFollowsItsPositiveWeights() {
        Choice choice = new Choice(new double[] {0, 3, -1, Double.NaN, 1, 0});
        double[] chosen = draws(choice::next, 7, DRAWS);
        assertThat(choice.total()).isEqualTo(4);
        assertThat(chosen).containsOnly(1, 4);
        assertThat(Arrays.stream(chosen).filter(i -> i == 1).count() / (double) DRAWS)
                .isCloseTo(0.75, within(4 * Math.sqrt(0.75 * 0.25 / DRAWS)));
    }

    /** The formula of this density would hold 1000000^1000000. By Stirling's series its peak is as given. */
    @Test
    void aHugeWholeShapeNeedsNoFormula() {
        assertThat(Laws.gamma(1e6, 1e6).density().withDigits(8).at(1).value())
                .isCloseTo(Math.sqrt(1e6 / (2 * Math.PI)) * (1 - 1 / 12e6), within(1e-6));
    }

    @Test
    void aRationalQuestionRunsWithoutTheLibraries() {
        List<String> all = List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
        Map<Boolean, List<String>> jars = all.stream()
                .collect(Collectors.partitioningBy(jar -> jar.matches(".*commons-(statistics|rng|numbers-gamma).*")));
        assertThat(jars.get(true)).hasSizeGreaterThanOrEqualTo(4);
        String output = Programs.run(
                Path.of("."),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                String.join(File.pathSeparator, jars.get(false)),
                RationalQuestion.class.getName());
        assertThat(Double.parseDouble(output)).isCloseTo(0.75, within(1e-12));
    }

    /** Prints ψ(0) for Poisson arrivals, which is λ E[X]/c. */
    static final class RationalQuestion {
        private RationalQuestion() {}

        public static void main(String[] arguments) {
            RiskModel model = RiskModel.of(
                    List.of(Branch.of(1, Laws.exponential(1))
                            .withClaims(Laws.parse("mix(1/2: gamma(2, 1), 1/2: exp(1))"))),
                    2);
            System.out.println(model.ruinProbability().at(0).value());
        }
    }
}
