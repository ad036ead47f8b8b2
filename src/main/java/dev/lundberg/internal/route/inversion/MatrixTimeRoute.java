package dev.lundberg.internal.route.inversion;

import dev.lundberg.core.Method;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.matrix.AfterRuinMatrices;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import java.util.function.Function;

/** The law of a time in any rational process, from the matrix route at complex δ, in whatever precision it takes. */
public final class MatrixTimeRoute extends Route {

    public MatrixTimeRoute() {
        super("time by matrices", Method.INVERSION, Feature.markovianAnd(), TimeLaw::isAsked);
    }

    /** Many phases make a law nearly periodic, and its transform then has singularities far up the imaginary axis. */
    static int leastTerms(RiskProcess process) {
        return 3 * process.phases();
    }

    @Override
    public Offer offer(Plan plan) {
        return TimeLaw.offer(plan, law -> {
            RiskProcess process = law.process;
            Function<Arithmetic, PhaseSolution> plain = PhaseSolution.under(process, Discount.NONE, 0);
            return Offer.always(
                    TimeLaw.DIGITS,
                    Offer.Cost.TENTHS,
                    (at, digits) -> law.invert(
                            at,
                            digits,
                            Integer.MAX_VALUE,
                            leastTerms(process),
                            (delta, bits) -> PrecisionLadder.reach(bits, 2 * process.phases(), numbers -> {
                                Weighting weighting = Weighting.complex(numbers, delta, Ball.ONE);
                                PhaseSolution discounted = new PhaseSolution(process, weighting);
                                return (law.isOfRuin()
                                                ? discounted.atRuin(at.get(0), discounted.ones())
                                                : AfterRuinMatrices.recovery(
                                                        law.question.variable(),
                                                        discounted,
                                                        () -> plain.apply(weighting.numbers()),
                                                        at.get(0)))
                                        .scalar();
                            })));
        });
    }
}
