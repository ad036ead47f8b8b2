package dev.lundberg.internal.route.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.route.integral.HorizonLattice;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Ruin by a horizon where most amounts share a unit and a few do not: Seal's formula, and the errors of the others. */
class NearLatticeTest {
    private static RiskProcess poisson(String claims, double premium) {
        return new RiskProcess(
                List.of(Step.renewal(
                        LawText.parse("exp(1)").build(Map.of()),
                        LawText.parse(claims).build(Map.of()))),
                RationalFunction.of(Rational.from(premium)),
                Start.usual());
    }

    private static Sample bySeal(RiskProcess process, double u, double t) {
        return SealFormula.of(LevyProcess.of(process).orElseThrow())
                .ruinBy(Rational.from(u), Rational.from(t), 1e10)
                .orElseThrow();
    }

    @Test
    void sealsFormulaHoldsBeforeTheIncomeCoversAClaim() {
        // Any claim ruins, and from u = 2.5 any second one does.
        assertThat(bySeal(poisson("fixed(2)", 1), 0, 1.5).value()).isCloseTo(1 - Math.exp(-1.5), within(1e-15));
        assertThat(bySeal(poisson("fixed(2)", 1), 2.5, 1).value()).isCloseTo(1 - 2 * Math.exp(-1), within(1e-15));
    }

    @Test
    void sealsFormulaKeepsTheDigitsOfATinyProbability() {
        // Ruin takes 31 claims within a time in which the income stays below one more.
        double term = Math.exp(-0.5);
        double tail = 0;
        for (int n = 1; n < 60; n++) {
            term *= 0.5 / n;
            tail += n > 30 ? term : 0;
        }
        Sample value = bySeal(poisson("fixed(1)", 1), 30, 0.5);
        assertThat(value.value()).isCloseTo(tail, within(1e-13 * tail));
        assertThat(value.error()).isLessThan(1e-11 * tail);
    }

    @Test
    void sealsFormulaTendsToRuinAtAnyTime() {
        // For unit claims and 0 ≤ u ≤ 1, 1 − ψ(u) = (1 − 1/c) e^{u/c}. Poisson's weights here begin below a double's
        // range.
        Sample value = bySeal(poisson("fixed(1)", 2), 0.5, 1500);
        assertThat(value.value()).isCloseTo(1 - Math.exp(0.25) / 2, within(value.error()));
        assertThat(value.error()).isLessThan(1e-10);
    }

    @Test
    void aUnitFarBelowATypicalClaimIsFound() {
        NavigableMap<Double, Double> rates = new TreeMap<>(Map.of(10.1, 0.01));
        new Random(1).ints(400, 1, 900).forEach(amount -> rates.merge((double) amount, 0.99 / 400, Double::sum));
        Ripple.Peak first = new FineLattices(rates).above(0.1).get(0);
        assertThat(first.frequency()).isCloseTo(2 * Math.PI, within(0.01));
        assertThat(first.height()).isCloseTo(0.99 + 0.01 * Math.cos(0.2 * Math.PI), within(1e-4));
    }

    @Test
    void theErrorsOfTheSeriesAndOfTheGridsCoverTheirMisses() {
        IntStream.range(0, 4).forEach(NearLatticeTest::checkRandomLaw);
    }

    @Tag("thorough")
    @Test
    void theyDoSoForMoreLaws() {
        IntStream.range(4, 30).forEach(NearLatticeTest::checkRandomLaw);
    }

    private static void checkRandomLaw(int seed) {
        Random random = new Random(7919L * seed);
        int largest = List.of(12, 40, 100, 400).get(seed % 4);
        int odd = List.of(2, 10, 100).get(seed % 3);
        Map<Integer, Integer> thousandths = new TreeMap<>(Map.of(1 + 10 * random.nextInt(largest), odd));
        for (int left = 1000 - odd, share; left > 0; left -= share) {
            share = Math.min(left, 1 + random.nextInt(400));
            thousandths.merge(10 + 10 * random.nextInt(largest), share, Integer::sum);
        }
        double mean = thousandths.entrySet().stream()
                .mapToDouble(each -> each.getKey() * each.getValue() / 1e4)
                .sum();
        RiskProcess process = poisson(
                thousandths.entrySet().stream()
                        .map(each -> each.getValue() + "/1000: fixed(" + each.getKey() + "/10)")
                        .collect(Collectors.joining(", ", "mix(", ")")),
                Math.rint(115 * mean) / 100);
        double u = random.nextInt(3) * Math.rint(130 * mean) / 100;
        double t = 20 + random.nextInt(60);
        Sample series = new SurplusCurves(LevyProcess.of(process).orElseThrow(), new EulerLine.Kind(true, Cause.ANY))
                .at(u, t, 1e-5, 0);
        assertThat(series.value())
                .as("seed %d", seed)
                .isCloseTo(bySeal(process, u, t).value(), within(series.error()));
        assertThat(series.error()).isLessThan(1e-3);
        Sample grids = new HorizonLattice(process).ruinBy(u, t / 16, 1e-3, true);
        assertThat(grids.value())
                .as("seed %d", seed)
                .isCloseTo(bySeal(process, u, t / 16).value(), within(grids.error()));
        assertThat(grids.error()).isLessThan(1e-2);
    }
}
