package dev.lundberg.bench;

import static dev.lundberg.bench.Rows.agree;
import static dev.lundberg.bench.Rows.atMost;
import static dev.lundberg.bench.Rows.faster;

import dev.lundberg.Laws;
import dev.lundberg.Penalty;
import dev.lundberg.RiskModel;
import dev.lundberg.core.Method;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** From a new model with Erlang(n) waits and claims to one value, beside doubling in NumPy, which gives no error. */
final class Matrices {
    private Matrices() {}

    static void print() throws Exception {
        for (int n : new int[] {10, 100}) {
            double[] peer = Timing.numbers(List.of(Comparison.PYTHON, "bench/peers/doubling.py", String.valueOf(n)));
            Supplier<RiskModel> renewal = () -> RiskModel.renewal(Laws.erlang(n, n), Laws.erlang(n, n), 1.1);
            List<DoubleSupplier> works = List.of(
                    () -> renewal.get()
                            .discounted(0.05)
                            .gerberShiu(Penalty.of(Expr.ONE))
                            .function()
                            .at(1)
                            .value(),
                    () -> renewal.get().timeOfRuin().defective().mean().at(1).value(),
                    () -> renewal.get()
                            .discounted(0.05)
                            .dividends()
                            .mean()
                            .at(1, 2)
                            .value());
            List<String> names = List.of("discounted ψ", "mean time of ruin", "dividends");
            for (int i = 0; i < works.size(); i++) {
                agree(names.get(i), new double[] {works.get(i).getAsDouble()}, new double[] {peer[2 * i + 1]}, 1e-7);
                faster(names.get(i) + ", n = " + n + "; NumPy", Timing.warm(works.get(i)), peer[2 * i], 1);
            }
            DoubleSupplier byMatrices = () -> renewal.get()
                    .discounted(0.05)
                    .gerberShiu(Penalty.of(Expr.ONE))
                    .function()
                    .withMethod(Method.MATRIX)
                    .at(1)
                    .value();
            agree("matrices", new double[] {byMatrices.getAsDouble()}, new double[] {peer[1]}, 1e-7);
            atMost(
                    "discounted ψ by the route of branch models, n = " + n + "; NumPy",
                    Timing.warm(byMatrices),
                    peer[0],
                    3);
        }
    }
}
