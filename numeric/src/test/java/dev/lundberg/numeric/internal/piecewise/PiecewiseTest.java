package dev.lundberg.numeric.internal.piecewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PiecewiseTest {
    static final Resolution FINE = Resolution.SMOOTH.get(2);

    static Piecewise sampled(DoubleUnaryOperator function, double end, Double... breaks) {
        return Piecewise.of(
                x -> new double[] {function.applyAsDouble(x)}, end, new TreeSet<>(List.of(breaks)), 1, FINE);
    }

    static void assertIs(double found, double known) {
        assertThat(found).isCloseTo(known, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 17, 599})
    void aLightTailKeepsItsRelativeAccuracy(double x) {
        Piecewise tail = sampled(y -> Math.exp(-y), 600);
        assertIs(tail.at(x)[0], Math.exp(-x));
        assertThat(tail.slopeAt(x)[0]).isCloseTo(-Math.exp(-x), withinPercentage(1e-7));
    }

    @Test
    void valuesComeFromTheRightAndSlopesFromTheLeft() {
        Piecewise f = sampled(x -> x < 0.7 ? 2 * x : x < 2 ? 5 : 0, 3, 0.7, 2.0);
        assertIs(f.at(0.7)[0], 5);
        assertIs(f.slopeAt(0.7)[0], 2);
        assertThat(f.supportEnd()).isEqualTo(2);
        assertThat(f.at(3)).containsExactly(0);
        assertThat(f.slopeAt(4)).containsExactly(0);
        assertThat(sampled(x -> 0, 3).supportEnd()).isZero();
    }

    @Test
    void anUndeclaredJumpAndALayerBeyondTheNodesAreFound() {
        Piecewise step = sampled(x -> x < 0.3 ? 1 : 2, 1);
        assertIs(step.at(0.3 - 1e-8)[0], 1);
        assertIs(step.at(0.3 + 1e-8)[0], 2);
        assertIs(sampled(x -> 1 + Math.exp(-1e6 * x), 1).at(1e-6)[0], 1 + Math.exp(-1));
    }

    @Test
    void noiseInTheValuesIsNotChased() {
        Piecewise noisy = sampled(x -> 1 + 1e-11 * Math.sin(1e15 * x), 1);
        assertThat(noisy.panels).hasSizeLessThan(20);
        assertThat(noisy.at(0.4)[0]).isCloseTo(1, within(1e-10));
    }

    @Test
    void aFunctionThatPanelsCannotHoldIsRefused() {
        assertThatThrownBy(() -> sampled(x -> 2 + Math.sin(1e6 * x), 1)).hasMessageContaining("too rough");
        assertThatThrownBy(() -> sampled(x -> Math.log(x - 0.5), 1)).hasMessageContaining("not finite");
    }

    @Test
    void operationsActPointByPoint() {
        Piecewise decay = sampled(x -> Math.exp(-x), 5);
        Piecewise box = sampled(x -> x < 1.5 ? 2 : 0, 3, 1.5);
        assertIs(Piecewise.sum(List.of(decay, box)).at(1.4)[0], Math.exp(-1.4) + 2);
        assertIs(Piecewise.sum(List.of(decay, box)).at(4)[0], Math.exp(-4));
        assertIs(
                Piecewise.combine(List.of(decay), v -> new double[] {0, 3 * v[0]})
                        .at(1)[1],
                3 / Math.E);
        assertIs(box.times(x -> x < 1 ? x : 7, 1).at(1)[0], 14);
        assertIs(decay.varied((x, v) -> new double[] {x * v[0] * v[0]}).at(2)[0], 2 * Math.exp(-4));
        assertIs(decay.advanced(1.25).at(2)[0], Math.exp(-3.25));
        assertIs(box.followedBy(decay).at(4)[0], Math.exp(-1));
        assertThat(box.followedBy(box).breaks()).containsExactly(1.5, 3.0, 4.5);
        assertThat(box.followedBy(box).advanced(2).breaks()).containsExactly(1.0, 2.5);
    }

    @Test
    void aFewAtomsGiveTheirSteps() {
        Piecewise tail =
                Piecewise.ofAtoms(new double[] {0, 1, 2.5}, new double[] {0.2, 0.5, 0.3}, 1, Resolution.ROUGH.get(0));
        assertIs(tail.at(0)[0], 0.8);
        assertIs(tail.at(1)[0], 0.3);
        assertThat(tail.at(2.5)).containsExactly(0);
    }

    @Test
    void manyAtomsSharePanelsAndKeepTheirLaplaceTransform() {
        double[] places =
                new Random(6).doubles(3000).map(p -> -Math.log(p)).sorted().toArray();
        double[] masses = Arrays.stream(places).map(x -> 1.0 / places.length).toArray();
        Piecewise tail = Piecewise.ofAtoms(places, masses, 1, Resolution.ROUGH.get(3));
        assertThat(tail.panels).hasSizeLessThan(places.length / 2);
        assertIs(
                new MatrixDicksonHipp(FlatMatrices.jordan(0, 1, 1)).atZero(tail)[0],
                Arrays.stream(places).map(x -> -Math.expm1(-x)).average().orElseThrow());
    }

    @Test
    void neighbouringResolutionsDifferInTheirJitter() {
        for (List<Resolution> kind : List.of(Resolution.SMOOTH, Resolution.ROUGH)) {
            assertThat(Math.abs(kind.get(1).jitter() - kind.get(2).jitter())).isBetween(1e-15, 1e-13);
            assertThat(kind.get(2).deep().coarsest()).isSameAs(kind.get(0));
        }
    }
}
