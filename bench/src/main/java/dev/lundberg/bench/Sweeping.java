package dev.lundberg.bench;

import dev.lundberg.Laws;
import dev.lundberg.RiskModel;
import dev.lundberg.bridge.CompiledFormula;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The ruin probability from u = 5 at 100,000 premium rates, for two waiting and two claim phases. */
@State(Scope.Thread)
public class Sweeping {
    static final int MODELS = 100_000;
    static final RiskModel MODEL =
            RiskModel.renewal(Laws.erlang(2, 2), Laws.parse("mix(1/3: exp(1/2), 2/3: exp(2))"), Expr.name("c"));

    private final CompiledFormula psi = MODEL.ruinProbability().compile(List.of("c", "u"));

    static double premium(int i) {
        return 1.1 + i * 1e-5;
    }

    @Benchmark
    public double[] oneCore() {
        return IntStream.range(0, MODELS)
                .mapToDouble(i -> psi.applyAsDouble(premium(i), 5))
                .toArray();
    }

    @Benchmark
    public double[] allCores() {
        return IntStream.range(0, MODELS)
                .parallel()
                .mapToDouble(i -> psi.applyAsDouble(premium(i), 5))
                .toArray();
    }
}
