package dev.lundberg.bench;

import dev.lundberg.Laws;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** The probability of ruin from u = 5 by the times 1 to 100, for a new model. */
public class Horizons {
    @Benchmark
    public double[] horizons() {
        Quantity psi =
                RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 2), 1.1).ruinProbabilityByHorizon();
        return IntStream.rangeClosed(1, 100)
                .mapToDouble(t -> psi.at(5, t).value())
                .toArray();
    }
}
