package dev.lundberg.bench;

import dev.lundberg.Laws;
import dev.lundberg.RiskModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** From a new model with 20 phases, a Brownian term and 5 thresholds to one ruin probability. */
@State(Scope.Thread)
public class Layers {
    static final double SURPLUS = 3;

    static RiskModel model() {
        RiskModel model =
                RiskModel.renewal(Laws.erlang(10, 10), Laws.erlang(10, 10), 1.5).withVolatility(0.8);
        for (int k = 1; k <= 5; k++) {
            model = model.withThreshold(2 * k, k / 20.0);
        }
        return model;
    }

    @Benchmark
    public double ruin() {
        return model().ruinProbability().at(SURPLUS).value();
    }
}
