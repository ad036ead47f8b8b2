package dev.lundberg.internal.route.integral;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.matrix.ByClaims;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The probabilities of ruin at the first few claims, as the coefficients of a series in the claim factor r. The usual
 * way is {@link ClaimByClaim}, on equal cells, which serves any number of claims but not laws with parts of very
 * different sizes; this route takes over there.
 */
public final class ClaimSeriesRoute extends Route {
    /** Cells and series are exact for polynomials, which an atom is not. */
    private static final int DIGITS_WITH_ATOMS = 6;

    /** A walk is planned for at least so many claims, so that a short table needs only one. */
    private static final int FEWEST_CLAIMS = 32;

    private record Walk(Resolution resolution, double u, int most) {}

    public ClaimSeriesRoute() {
        super(
                "series in the claim factor",
                Method.INVERSION,
                IntegralEquationRoute.FEATURES,
                question -> question instanceof LawAtRuin law && law.variable() == AtRuin.COUNT);
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof LawAtRuin law) || law.variable() != AtRuin.COUNT) {
            return Offer.none();
        }
        RiskProcess process = law.process();
        if (!IntegralEquations.applies(process)) {
            return new Offer.Declined(IntegralEquationRoute.NEEDS_A_RATIONAL_SIDE);
        }
        Memo<Integer, IntegralEquations> series = Memo.of(
                4,
                n -> new IntegralEquations(
                        process, DiscountAlgebra.atClaim(Discount.NONE, Math.max(1, n)), List.of(PenaltyTerm.ONE)));
        IntegralEquationRoute.Value value = curve(law, (resolution, at) -> {
            int n = ByClaims.whole(at.get(1));
            double[] falling = series.apply(n).ofTerm(resolution, 0, at.get(0));
            return IntStream.rangeClosed(0, n)
                    .mapToObj(k -> Sample.of(falling[falling.length - 1 - k]))
                    .toList();
        });
        return Offer.of(
                digits(process),
                process.isRational() ? Offer.Cost.ON_REQUEST : Offer.Cost.SECONDS,
                (at, request) -> ByClaims.whole(at.get(1)) > DiscountAlgebra.MAX_CLAIMS
                        ? Optional.empty()
                        : Optional.of(Resolutions.estimate(
                                process, request.digits(), resolution -> value.at(resolution, at))));
    }

    /** The offer of the usual way, which the route of integral equations makes. */
    static Offer byCells(LawAtRuin law) {
        RiskProcess process = law.process();
        if (!ClaimByClaim.applies(process)) {
            return new Offer.Declined(IntegralEquationRoute.NEEDS_A_RATIONAL_SIDE);
        }
        Memo<Walk, ClaimByClaim> walks = Memo.of(6, key -> new ClaimByClaim(process, key.resolution, key.u, key.most));
        return IntegralEquationRoute.taken(process, digits(process), curve(law, (resolution, at) -> {
            int n = ByClaims.whole(at.get(1));
            return walks.apply(new Walk(
                            resolution, at.get(0).doubleValue(), Math.max(FEWEST_CLAIMS, 2 * Integer.highestOneBit(n))))
                    .upTo(n);
        }));
    }

    private static int digits(RiskProcess process) {
        return Resolutions.hasAtoms(process) ? DIGITS_WITH_ATOMS : Resolutions.digits(process);
    }

    /** A curve at n, from the probabilities of ruin at 0 to n claims. */
    private static IntegralEquationRoute.Value curve(
            LawAtRuin law, BiFunction<Resolution, List<Rational>, List<Sample>> upTo) {
        Lazy<IntegralEquations> ruin = Lazy.of(() -> PenaltyEquationValues.equations(law));
        Lazy<IntegralEquations> mean =
                Lazy.of(() -> PenaltyEquationValues.equations(new CountMoment(law.process(), 1)));
        return (resolution, at) -> {
            List<Sample> chances = upTo.apply(resolution, at);
            Sample below = chances.stream().reduce(Sample.ZERO, Sample::plus);
            Supplier<Sample> above = () -> (law.process().loadingSign() <= 0
                            ? Sample.of(1)
                            : ruin.get().at(resolution, at.get(0)))
                    .minus(below);
            return switch (law.curve()) {
                case DENSITY -> chances.get(chances.size() - 1);
                case CDF -> below;
                case TAIL -> above.get();
                case STOP_LOSS ->
                    IntStream.range(0, chances.size())
                            .mapToObj(k -> chances.get(k).times(Sample.of(k)))
                            .reduce(mean.get().at(resolution, at.get(0)), Sample::minus)
                            .minus(above.get().times(Sample.of(at.get(1).doubleValue())));
            };
        };
    }
}
