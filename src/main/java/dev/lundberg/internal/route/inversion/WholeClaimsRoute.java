package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import java.util.Optional;
import java.util.Set;

/** Ruin by a horizon by {@link SealFormula}, where that takes no longer than an inversion would. */
public final class WholeClaimsRoute extends Route {
    private static final int MAX_ATOMS = 200;

    /** The operations of about a twentieth of a second. */
    private static final double MAX_WORK = 1e8;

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
                law -> formula(law, MAX_ATOMS)
                        .<Offer>map(seal -> Offer.of(
                                PanelTimes.digits(law.process),
                                Offer.Cost.MILLISECONDS,
                                (at, request) -> law.accepted(
                                        seal.get().ruinBy(at.get(0), at.get(1), MAX_WORK), at, request.digits())))
                        .orElseGet(Offer::none));
    }

    /** Seal's formula for a law of the time, if it applies with at most so many amounts. */
    static Optional<Lazy<SealFormula>> formula(TimeLaw law, int mostAtoms) {
        return LevyProcess.of(law.process)
                .filter(levy -> law.isProbability()
                        && law.question.cause().counts(true)
                        && SealFormula.applies(levy, mostAtoms))
                .map(levy -> Lazy.of(() -> SealFormula.of(levy)));
    }
}
