package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
    @ParameterizedTest
    @CsvSource({
        "0.36, 0.83, true, 0.4 0.5 0.6 0.7 0.8",
        "0.016, 0.8, true, 0.02 0.05 0.1 0.2 0.5",
        "1e-4, 1, true, 0.0001 0.001 0.01 0.1 1",
        "1e-300, 1e300, true, 1e-300 1e-200 1e-100 1 1e100 1e200 1e300",
        "0.5, 0.500000004, true, 0.5 0.500000001 0.500000002 0.500000003 0.500000004",
        "10, 10, true, 9 9.5 10 10.5 11",
        "0, 20, false, 0 5 10 15 20",
        "0, 0, false, -1 -0.5 0 0.5 1",
        "-1.7e308, 1.7e308, false, -1.5e308 -1e308 -5e307 0 5e307 1e308 1.5e308"
    })
    void anAxisHasRoundNumbers(double least, double greatest, boolean logarithmic, String labels) {
        assertThat(Axis.covering(least, greatest, logarithmic).ticks(ticks -> true))
                .extracting(Axis.Tick::label)
                .containsExactly(labels.split(" "));
    }

    @Test
    void aLogAxisHasTheGeometricMeanInItsMiddle() {
        assertThat(Axis.covering(4, 9, true).position(6)).isCloseTo(0.5, within(1e-15));
        assertThat(Axis.covering(16, 25, true).position(20)).isCloseTo(0.5, within(1e-15));
        assertThat(Axis.covering(1e-300, 1e300, true).position(1)).isCloseTo(0.5, within(1e-15));
    }

    @Test
    void everyRangeHasSeveralNumbersEachInItsPlace() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 1000; i++) {
            double least = Math.pow(10, random.nextDouble(-323, 308));
            double greatest = Math.min(Double.MAX_VALUE, least * Math.exp(Math.pow(10, random.nextDouble(-17, 3))));
            Axis axis = Axis.covering(least, greatest, i % 3 > 0);
            boolean roomy = i % 2 == 0;
            List<Axis.Tick> ticks = axis.ticks(any -> roomy);
            assertThat(ticks).as("%s", axis).hasSizeBetween(roomy ? 3 : 2, 9);
            assertThat(ticks).extracting(Axis.Tick::position).isSorted().doesNotHaveDuplicates();
            ticks.forEach(tick -> assertThat(axis.position(Double.parseDouble(tick.label())))
                    .isEqualTo(tick.position())
                    .isBetween(-Chart.MARGIN, 1 + Chart.MARGIN));
        }
    }

    /** The labels 0.4 to 0.8 are five bands of ink between the axis's title and the frame. */
    @Test
    void aPictureShowsTheNumbersWithinOneDecade() throws IOException {
        Chart.Series line = new Chart.Series("", List.of(0.0, 5.0), List.of(0.83, 0.36));
        BufferedImage picture =
                ImageIO.read(new ByteArrayInputStream(new Chart("u", "psi", List.of(line), true, false).draw("png")));
        List<Boolean> inked = IntStream.range(0, 780)
                .mapToObj(y -> IntStream.range(56, 100).anyMatch(x -> (picture.getRGB(x, y) & 0xff) < 128))
                .toList();
        assertThat(IntStream.range(1, inked.size()).filter(y -> inked.get(y) && !inked.get(y - 1)))
                .hasSize(5);
    }
}
