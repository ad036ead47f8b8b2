package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.integral.HorizonLattice;
import dev.lundberg.numeric.internal.Sample;
import java.util.List;
import java.util.Optional;

/**
 * Ruin by a horizon for rational waits and claims with atoms or jumps, whose kinks no inversion follows: by
 * {@link SealFormula} where that takes seconds at most, and else by {@link HorizonLattice}.
 */
public final class LatticeRoute extends Route {
    /** The operations of Seal's formula that take about two seconds. */
    private static final double MAX_WORK = 4e9;

    public LatticeRoute() {
        super("lattice", Method.INVERSION, Feature.markovianAnd(Feature.GENERAL_CLAIMS), TimeLaw::isAsked);
    }

    @Override
    public Offer offer(Plan plan) {
        return TimeLaw.offer(plan, law -> {
            if (law.process.isRational() || !law.isOfRuin() || !law.isProbability()) {
                return Offer.none();
            }
            Optional<Lazy<SealFormula>> seal = WholeClaimsRoute.formula(law, Integer.MAX_VALUE);
            return Offer.of(
                    PanelTimes.digits(law.process),
                    PanelTimes.isLarge(law.process) ? Offer.Cost.MINUTES : Offer.Cost.SECONDS,
                    (at, request) -> law.accepted(
                            seal.flatMap(exact -> exact.get().ruinBy(at.get(0), at.get(1), MAX_WORK))
                                    .or(() -> onGrids(law, at, request)),
                            at,
                            request.digits()));
        });
    }

    private static Optional<Sample> onGrids(TimeLaw law, List<Rational> at, Request request) {
        if (at.get(1).signum() == 0) {
            return Optional.empty();
        }
        // A tail is ψ less this, and is usually the smaller.
        double tolerance = Digits.tolerance(request.digits()) * (law.curve == Curve.TAIL ? 0.1 : 0.85);
        boolean briefly =
                LevyProcess.of(law.process).isPresent() && request.effort().cutsShort();
        return Optional.of(new HorizonLattice(law.process)
                .ruinBy(at.get(0).doubleValue(), at.get(1).doubleValue(), tolerance, briefly));
    }
}
