import dev.lundberg.Laws;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.bridge.CompiledFormula;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.Expr;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Lee (2014): table 5.1, formula (5.58), and the data of figures 3.1 to 3.4, 4.1, 6.1 and 6.2. Run it in examples/. */
public final class Lee {
    private Lee() {}

    public static void main(String[] arguments) {
        tableAndFormula();
        var claims = Laws.parse("exp(2/3)");
        var independent = List.of(
                RiskModel.renewal(Laws.exponential(1), claims, 2.5), RiskModel.renewal(Laws.erlang(2, 2), claims, 2.5));
        var dependent = List.of(read("lee-dependent-3"), read("lee-dependent-4"));
        Function<RiskModel, DoubleUnaryOperator> mean =
                model -> values(model.timeOfRuin().defective().mean());
        Function<RiskModel, DoubleUnaryOperator> variance = model ->
                values(model.timeOfRuin().defective().standardDeviation()).andThen(sd -> sd * sd);
        Function<RiskModel, DoubleUnaryOperator> givenRuin =
                model -> values(model.timeOfRuin().mean());
        figure("3.1: E[T; ruin] in cases 1 and 2", independent, mean);
        figure("3.2: the variance of T 1(ruin) in cases 1 and 2", independent, variance);
        figure("3.3: E[T; ruin] in cases 3 and 4", dependent, mean);
        figure("3.4: the variance of T 1(ruin) in cases 3 and 4", dependent, variance);
        figure("4.1: E[T | ruin]", List.of(RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 1), 3)), givenRuin);
        List<RiskModel> markovian = new ArrayList<>();
        for (int state = 1; state <= 2; state++) {
            for (int number = 1; number <= 3; number++) {
                markovian.add(read("lee-markov-" + number).startingInState(state));
            }
        }
        figure(
                "6.1: the probability of ruin in cases 1 to 3, from state 1 and from state 2",
                markovian,
                model -> values(model.ruinProbability()));
        figure("6.2: E[T | ruin] in the same order", markovian, givenRuin);
    }

    /** The table sums t h(t, n | u) over the first r claims, as (5.53) does, beside the whole mean. */
    private static void tableAndFormula() {
        var model = RiskModel.renewal(Laws.erlang(2, 1), Laws.exponential(2), 1);
        Quantity whole = model.timeOfRuin().defective().mean();
        Quantity joint = model.discounted(0).jointDensity(Set.of("t", "n"));
        List<CompiledFormula> densities = IntStream.rangeClosed(1, 55)
                .mapToObj(n -> joint.formula(List.of(Expr.name("u"), Expr.name("t"), Expr.of(n))))
                .map(formula -> Formulas.compile(formula, List.of("u", "t")))
                .toList();
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(150, 0, 110);
        System.out.println("Table 5.1: u, r = 25, r = 30, r = 55, exact");
        for (int u : new int[] {0, 2, 5, 10, 20}) {
            double[] sums = new double[56];
            for (int n = 1; n <= 55; n++) {
                CompiledFormula density = densities.get(n - 1);
                sums[n] = sums[n - 1] + rule.integrate(t -> t * density.applyAsDouble(u, t));
            }
            System.out.printf(
                    Locale.ROOT,
                    "%2d  %.4e  %.4e  %.4e  %.4e%n",
                    u,
                    sums[25],
                    sums[30],
                    sums[55],
                    whole.at(u).value());
        }
        System.out.println("\nFormula (5.58)\n" + whole.withDigits(6).formula());
    }

    private static RiskModel read(String name) {
        return RiskModel.read(Path.of("models", name + ".toml"));
    }

    private static DoubleUnaryOperator values(Quantity quantity) {
        return u -> quantity.at(u).value();
    }

    private static void figure(String title, List<RiskModel> models, Function<RiskModel, DoubleUnaryOperator> curve) {
        System.out.println("\nFigure " + title);
        List<DoubleUnaryOperator> curves = models.stream().map(curve).toList();
        for (int u = 0; u <= 20; u++) {
            System.out.printf(Locale.ROOT, "%2d", u);
            for (DoubleUnaryOperator each : curves) {
                System.out.printf(Locale.ROOT, "  %12.6g", each.applyAsDouble(u));
            }
            System.out.println();
        }
    }
}
