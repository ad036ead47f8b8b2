package dev.lundberg.internal.route.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.numeric.internal.Sample;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ruin by a horizon for Poisson arrivals and claims that are whole multiples of one unit. While the premium income u +
 * ct stays between two such multiples, ruin comes exactly if the total claims pass the lower one. So their law is
 * carried from one such stretch to the next, by the recursion of Panjer (1981) for what each adds. Every term is
 * positive, so a tiny probability keeps its digits, and the kinks that defeat an inversion do no harm. The error bounds
 * the rounding.
 */
public final class WholeClaimsRoute extends Route {
    private static final int MAX_ATOMS = 200;

    /** The most stretches times levels times units that a stretch can add. */
    private static final double MAX_WORK = 2e8;

    /** What a stretch adds is followed until its terms are below this, and a value must be far above it. */
    private static final double NEGLIGIBLE = 1e-60;

    public WholeClaimsRoute() {
        super(
                "time by whole claims",
                Method.INVERSION,
                Set.of(Feature.GENERAL_CLAIMS, Feature.SEVERAL_BRANCHES, Feature.MID_WAIT_START),
                question -> question instanceof LawAtRuin law && law.variable() == AtRuin.TIME);
    }

    @Override
    public Offer offer(Plan plan) {
        return TimeLaw.offer(
                plan,
                law -> LevyProcess.of(law.process)
                        .filter(levy -> law.isProbability()
                                && levy.premium().asNumber().isPresent()
                                && law.question.cause().counts(true)
                                && levy.claims().stream()
                                        .allMatch(jump -> jump.law() instanceof GeneralLaw claim
                                                && claim.numeric().smoothTail().applyAsDouble(0) == 0
                                                && claim.numeric().atoms().count() <= MAX_ATOMS))
                        .<Offer>map(levy -> Offer.of(
                                PanelTimes.digits(law.process),
                                Offer.Cost.MILLISECONDS,
                                (at, request) ->
                                        law.accepted(ruinBy(levy, at.get(0), at.get(1)), at, request.digits())))
                        .orElseGet(Offer::none));
    }

    private static Optional<Sample> ruinBy(LevyProcess levy, Rational u, Rational horizon) {
        Map<Rational, Double> bySize = new HashMap<>();
        levy.claims()
                .forEach(jump -> jump.law()
                        .numeric()
                        .atoms()
                        .forEachBetween(
                                0,
                                Double.POSITIVE_INFINITY,
                                (size, mass) -> bySize.merge(
                                        Rational.from(size),
                                        mass * BallEvaluation.doubleValue(jump.rate()),
                                        Double::sum)));
        Rational unit = bySize.keySet().stream().reduce(Rational.ZERO, ClaimRates::commonUnit);
        Rational premium = levy.premium().asNumber().orElseThrow();
        Rational start = u.divide(unit);
        Rational end = u.plus(premium.times(horizon)).divide(unit);
        double largest = Collections.max(bySize.keySet()).divide(unit).doubleValue();
        double perUnit = unit.divide(premium).doubleValue();
        double claims = perUnit * bySize.values().stream().mapToDouble(x -> x).sum();
        double reach = largest * (50 + 3 * claims);
        if (horizon.signum() == 0
                || claims > 300
                || (end.minus(start).doubleValue() + 1)
                                        * (end.doubleValue() + 1)
                                        * Math.min(reach, end.doubleValue() + 1)
                                + reach * largest
                        > MAX_WORK) {
            return Optional.empty();
        }
        double[] rates = new double[(int) Math.round(largest) + 1];
        bySize.forEach((size, rate) -> rates[size.divide(unit).asInt().orElseThrow()] = rate * perUnit);
        double[] whole = added(rates, 1);
        double[] alive = {1};
        double ruined = 0;
        int stretches = 0;
        for (Rational from = start; from.compareTo(end) < 0; stretches++) {
            Interruption.check();
            int level = from.floor().intValueExact();
            Rational to = Collections.min(List.of(end, Rational.of(level + 1L)));
            double[] added = to.minus(from).equals(Rational.ONE)
                    ? whole
                    : added(rates, to.minus(from).doubleValue());
            double[] beyond = new double[added.length];
            for (int k = added.length - 2; k >= 0; k--) {
                beyond[k] = beyond[k + 1] + added[k + 1];
            }
            double[] next = new double[level + 1];
            for (int total = 0; total < alive.length; total++) {
                ruined += alive[total] * beyond[Math.min(level - total, added.length - 1)];
                for (int k = 0; k <= Math.min(level - total, added.length - 1); k++) {
                    next[total + k] += alive[total] * added[k];
                }
            }
            alive = next;
            from = to;
        }
        return Optional.of(new Sample(
                ruined, stretches * (1e-15 * (whole.length + alive.length + claims) * ruined + 1e10 * NEGLIGIBLE)));
    }

    /** The law of the claims in a share of a stretch, from their mean numbers by size in a whole one. */
    private static double[] added(double[] rates, double share) {
        double mean = share
                * IntStream.range(0, rates.length)
                        .mapToDouble(k -> k * rates[k])
                        .sum();
        double[] law = {Math.exp(-share * Arrays.stream(rates).sum())};
        int last = 0;
        for (int n = 1; n < 2 * mean + rates.length || n < last + rates.length; n++) {
            law = n < law.length ? law : Arrays.copyOf(law, 2 * n);
            for (int k = 1; k <= Math.min(n, rates.length - 1); k++) {
                law[n] += share * k * rates[k] * law[n - k] / n;
            }
            last = law[n] > NEGLIGIBLE ? n : last;
        }
        return Arrays.copyOf(law, last + 1);
    }
}
