package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.bridge.Evaluator;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitTest {
    private static double[] sample(org.apache.commons.math3.distribution.RealDistribution law, int size) {
        law.reseedRandomGenerator(82);
        return law.sample(size);
    }

    private static void assertFinds(double[] sample, String family, double... parameters) {
        Fit.Entry best = Fit.of(sample).ranking().get(0);
        assertThat(best.toString()).startsWith(family);
        double[] found = Pattern.compile("-?[0-9][0-9.e-]*")
                .matcher(best.toString())
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        assertThat(found).hasSameSizeAs(parameters);
        IntStream.range(0, found.length)
                .forEach(i -> assertThat(found[i]).as("%s", best).isCloseTo(parameters[i], withinPercentage(10)));
        assertThat(best.distance()).isLessThan(1.5 / Math.sqrt(sample.length));
        assertThat(best.tailRatio()).isBetween(0.7, 1.4);
    }

    @Test
    void findsTheLawThatMadeTheSample() {
        assertFinds(
                sample(new org.apache.commons.math3.distribution.LogNormalDistribution(-2, 1.5), 20_000),
                "lognormal",
                -2,
                1.5);
        assertFinds(
                sample(new org.apache.commons.math3.distribution.GammaDistribution(0.6, 500), 20_000),
                "gamma",
                0.6,
                0.002);
        assertFinds(
                sample(new org.apache.commons.math3.distribution.WeibullDistribution(2.5, 3), 20_000),
                "weibull",
                2.5,
                3);
        assertFinds(
                Arrays.stream(sample(new org.apache.commons.math3.distribution.ParetoDistribution(4, 2), 20_000))
                        .map(x -> x - 4)
                        .toArray(),
                "pareto",
                2,
                4);
    }

    @Test
    void findsTheOrderOfAMixture() {
        Random random = new Random(83);
        assertFinds(
                DoubleStream.generate(() -> -Math.log(random.nextDouble()) * (random.nextDouble() < 0.7 ? 1 : 20))
                        .limit(20_000)
                        .toArray(),
                "mix",
                0.7,
                1,
                0.3,
                0.05);
        assertFinds(
                DoubleStream.generate(() -> random.nextDouble() < 0.6
                                ? random.doubles(3).map(x -> -Math.log(x) / 6).sum()
                                : random.doubles(5).map(x -> -Math.log(x)).sum())
                        .limit(20_000)
                        .toArray(),
                "mix",
                0.6,
                3,
                6,
                0.4,
                5,
                1);
    }

    @Test
    void everyFigureAgreesWithTheLawAsItIsWritten() {
        double[] sample = Arrays.stream(
                        sample(new org.apache.commons.math3.distribution.LogNormalDistribution(0, 1), 60))
                .sorted()
                .toArray();
        for (Fit.Entry entry : Fit.of(sample).ranking()) {
            Quantity density = entry.law().density();
            Quantity tail = entry.law().tail();
            assertThat(entry.logLikelihood())
                    .as("%s", entry)
                    .isCloseTo(
                            Arrays.stream(sample)
                                    .map(x -> Math.log(density.at(x).value()))
                                    .sum(),
                            within(1e-6));
            double gap = IntStream.range(0, 60)
                    .mapToDouble(i -> Math.abs(1 - tail.at(sample[i]).value() - (i + 0.5) / 60))
                    .max()
                    .orElseThrow();
            assertThat(entry.distance()).as("%s", entry).isCloseTo(gap + 0.5 / 60, within(1e-7));
        }
    }

    @Test
    void approximationKeepsTheMeanAndStatesItsDistance() {
        Law.Approximation found = Laws.lognormal(0, 1).approximation(6);
        var exact = new org.apache.commons.math3.distribution.LogNormalDistribution(0, 1);
        Evaluator cdf = found.law().cdf().compile();
        double gap = IntStream.range(-500, 500)
                .mapToDouble(i -> Math.exp(i / 100.0))
                .map(x -> Math.abs(cdf.applyAsDouble(x) - exact.cumulativeProbability(x)))
                .max()
                .orElseThrow();
        assertThat(found.distance()).isBetween(gap, 1.05 * gap).isLessThan(0.01);
        assertThat(found.law().mean().at().value()).isCloseTo(Math.exp(0.5), withinPercentage(0.005));
    }

    @Test
    void refusesWhatHasNoFit() {
        assertThatThrownBy(() -> Fit.of(new double[] {1, 2})).hasMessageContaining("10 values");
        assertThatThrownBy(() -> Fit.of(DoubleStream.generate(() -> 3).limit(20).toArray()))
                .hasMessageContaining("fixed(3)");
    }
}
