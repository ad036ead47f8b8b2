package dev.lundberg.bench;

import dev.lundberg.Laws;
import dev.lundberg.RiskModel;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** From a new model with Erlang(n) waits and claims to its ruin probability at 1,000 points. */
@State(Scope.Thread)
public class Solving {
    private final double[] points =
            IntStream.range(0, 1000).mapToDouble(i -> i / 100.0).toArray();

    @Param({"2", "10", "20", "100", "500"})
    public int n;

    @Benchmark
    public double[] solve() {
        double[] values = new double[points.length];
        RiskModel.renewal(Laws.erlang(n, n), Laws.erlang(n, n), 1.1)
                .ruinProbability()
                .compile()
                .applyAll(points, values);
        return values;
    }
}
