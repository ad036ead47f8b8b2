package dev.lundberg.internal.route.simulation;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.internal.question.OptimalLevel;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.TailValueAtRisk;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.PastLimit;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.Settings;
import dev.lundberg.internal.route.composite.QuantileSearch;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Monte Carlo, from the definition of the process and of what each question pays. It reads no boundary condition and no
 * phase form, so it is a check on every other route. Its error is one standard error.
 */
public final class SimulationRoute extends Route {

    /** More are never shown, since the standard error cuts them off. */
    private static final int DIGITS = 8;

    /** In a wider process each capital needs paths of its own, so its search stops at 1/4096 of its value. */
    private static final int CAPITAL_HALVINGS = 12;

    private static final int QUANTILE_HALVINGS = 30;

    public SimulationRoute() {
        super(
                "simulation",
                Method.SIMULATION,
                Feature.widerAnd(
                        Feature.GENERAL_WAITS, Feature.GENERAL_CLAIMS, Feature.GENERAL_GAINS, Feature.GENERAL_CLOCK));
    }

    /** Gives the time and the surplus at each corner of one path. */
    public static void trace(
            RiskProcess process, double u, double horizon, long seed, BiConsumer<Double, Double> corners) {
        if (process.isWider()) {
            new WiderPaths(process, Settings.DEFAULT).trace(u, horizon, seed, corners);
        } else {
            new Simulator(process, Discount.NONE, Settings.DEFAULT).trace(u, horizon, seed, corners);
        }
    }

    @Override
    public Offer offer(Plan plan) {
        Optional<String> obstacle = PathMeans.obstacle(plan.question());
        if (obstacle.isPresent()) {
            return new Offer.Declined(obstacle.get());
        }
        Optional<BiFunction<List<Rational>, Settings, Estimate>> value;
        if (plan.question() instanceof Quantile quantile) {
            value = quantile(plan, quantile);
        } else if (plan.question() instanceof TailValueAtRisk risk) {
            value = quantile(plan, risk.quantile())
                    .flatMap(quantile -> PathMeans.of(risk.stopLoss()).map(stopLoss -> (at, settings) -> {
                        // The tail value at risk is least at the quantile, so the quantile's own error drops out to
                        // first order.
                        double q = risk.quantile()
                                .known(at)
                                .orElseGet(() -> quantile.apply(at, settings))
                                .value();
                        double beyond = Rational.ONE.minus(at.get(1)).doubleValue();
                        return Batches.combine(
                                        List.of(stopLoss.at(List.of(at.get(0), Rational.from(q)), settings)),
                                        means -> q + means[0] / beyond)
                                .estimate();
                    }));
        } else {
            value = PathMeans.of(plan.question())
                    .map(mean -> (at, settings) -> mean.at(at, settings).estimate());
        }
        return value.<Offer>map(simulated -> Offer.of(
                        DIGITS,
                        Offer.Cost.SAMPLING,
                        (at, request) -> Optional.of(simulated.apply(
                                at,
                                request.simulation()
                                        .orElseThrow(() ->
                                                PastLimit.refusal("a part of this quantity can only be simulated"))))))
                .orElseGet(() -> new Offer.Declined(
                        plan.question() instanceof OptimalBarrier || plan.question() instanceof OptimalLevel
                                ? "a best level is no mean over paths; find it by another method, and"
                                        + " simulate the value there"
                                : "it is no mean over paths, so it cannot be simulated"));
    }

    /** The error is how far the answer moves when the level moves by the tail's standard error (Woodruff 1952). */
    private static Optional<BiFunction<List<Rational>, Settings, Estimate>> quantile(Plan plan, Quantile question) {
        Lazy<QuantileSearch> search = Lazy.of(() -> new QuantileSearch(plan, question));
        return PathMeans.of(question.tail()).map(tail -> (at, settings) -> {
            search.get().requireFinite(at);
            if (question.isCapital() && !question.process().isWider()) {
                List<Rational> arguments = question.tailArguments(at, Rational.ZERO);
                return new SimulatedCapital(
                                question.process(),
                                arguments.size() > 1 ? arguments.get(1).doubleValue() : Double.POSITIVE_INFINITY)
                        .at(question.level(at).doubleValue(), settings);
            }
            Memo<Double, Batches> tails =
                    Memo.of(200, x -> tail.at(question.tailArguments(at, Rational.from(x)), settings));
            double level = question.level(at).doubleValue();
            double point = crossing(question, tails, level);
            double error = tails.apply(question.isWhole() ? point - 1 : point)
                    .estimate()
                    .error();
            if (!question.isCapital()) {
                return Estimate.of(
                        point,
                        (crossing(question, tails, Math.max(level - error, level / 2))
                                                - crossing(question, tails, level + error))
                                        / 2
                                + (question.isWhole()
                                        ? 0
                                        : Math.scalb(Math.max(point, question.scale()), 1 - QUANTILE_HALVINGS)),
                        Method.SIMULATION);
            }
            // The slope of the logarithm stands in for two more searches.
            double step = Math.max(point / 4, question.scale());
            double slope = Math.log(tails.apply(point).mean()
                            / tails.apply(point + step).mean())
                    / step;
            return Estimate.of(
                    point,
                    point == 0 ? 0 : Math.hypot(error / level / slope, Math.scalb(point, -CAPITAL_HALVINGS)),
                    Method.SIMULATION);
        });
    }

    private static double crossing(Quantile question, Function<Double, Batches> tails, double level) {
        if (question.isWhole()) {
            return QuantileSearch.leastWhole(
                    question.least(), n -> tails.apply((double) n).mean() <= level);
        } else if (tails.apply(0.0).mean() <= level) {
            return 0;
        }
        double low = 0;
        double high = question.scale();
        for (int k = 0; k < 200 && tails.apply(high).mean() > level; k++) {
            low = high;
            high *= 2;
        }
        for (int k = 0; k < (question.isCapital() ? CAPITAL_HALVINGS : QUANTILE_HALVINGS); k++) {
            double middle = (low + high) / 2;
            if (tails.apply(middle).mean() > level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
