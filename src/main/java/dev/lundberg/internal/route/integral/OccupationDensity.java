package dev.lundberg.internal.route.integral;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.MatrixDicksonHipp;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.VolterraEquation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Where the surplus is when steps end, before ruin, for any waits and rational claims. Levels are in units of time,
 * x/c. Split a path at its lowest end so far: the discounted density M of the ends solves M = F + M ∗ G, where G(t) is
 * the density of an end at t above the start with all earlier ones above it, and F is the same from the start at u,
 * below which it counts the new lows. The claim that ruins follows one of these ends, or the start. Thread-safe.
 */
public final class OccupationDensity {
    private final RationalClaimsSolver engine;
    private final double premium;
    private final double start;
    private final VolterraEquation ends;

    /** The kernel that all initial surpluses share. */
    public static final class Ladder {
        private final RationalClaimsSolver engine;
        private final Piecewise kernel;
        private final Piecewise opening;

        public Ladder(RationalClaimsSolver engine) {
            this.engine = engine;
            kernel = lowestEnds(engine.later);

            opening = lowestEnds(engine.first)
                    .map(values -> FlatMatrices.matrix(values, size()).getColumn(engine.lift.order()));
        }

        private int size() {
            return engine.model.states() * engine.lift.size();
        }

        /** G, transposed. A step without a claim may be the lowest end itself. */
        private Piecewise lowestEnds(List<NumericStep> legs) {
            List<Piecewise> parts =
                    new ArrayList<>(List.of(engine.comingBack(legs).map(FlatMatrices.leftBy(endingPerTime()))));
            for (NumericStep leg : legs.stream().filter(leg -> !leg.hasClaim()).toList()) {
                double[] move = FlatMatrices.of(engine.state(leg.step().to(), engine.later)
                        .transpose()
                        .multiply(engine.state(leg.from(), legs)));
                parts.add(leg.waiting()
                        .tailPieces(engine.resolution, 0)
                        .varied((t, tail) -> Arrays.stream(move)
                                .map(entry -> entry
                                        * leg.chance()
                                        * leg.waiting().density().applyAsDouble(t))
                                .toArray()));
            }
            Piecewise sum = Piecewise.sum(parts);
            RealMatrix identity = MatrixUtils.createRealIdentityMatrix(engine.model.states());
            return engine.lift.delta().getNorm1() == 0
                    ? sum
                    : sum.varied((t, values) -> FlatMatrices.leftBy(
                                    FlatMatrices.kronecker(engine.lift.discount(t), identity))
                            .apply(values));
        }

        private RealMatrix endingPerTime() {
            return engine.lift.constant(engine.ending).transpose().scalarMultiply(engine.model.premiumRate());
        }

        public OccupationDensity from(double u) {
            double start = u / engine.model.premiumRate();
            Piecewise forcing = start == 0
                    ? opening
                    : new MatrixDicksonHipp(
                                    engine.lift.transposed(engine.lows()).scalarMultiply(engine.model.premiumRate()))
                            .ofImpulse(
                                    start,
                                    engine.lift
                                            .transposed(engine.descents().first())
                                            .getColumn(engine.lift.order()),
                                    engine.model.timeScale(),
                                    engine.resolution)
                            .map(FlatMatrices.leftBy(endingPerTime()))
                            .followedBy(opening);
            return new OccupationDensity(engine, start, new VolterraEquation(kernel, forcing));
        }
    }

    private OccupationDensity(RationalClaimsSolver engine, double start, VolterraEquation ends) {
        this.engine = engine;
        this.start = start;
        this.ends = ends;
        premium = engine.model.premiumRate();
    }

    /** The wait of a step without a claim is part of G, so it needs a bounded density. */
    public static boolean applies(RiskProcess model) {
        return RationalClaimsSolver.applies(model)
                && NumericStep.later(model).stream()
                        .filter(leg -> !leg.hasClaim())
                        .map(NumericStep::waiting)
                        .allMatch(wait -> wait.atoms().count() == 0
                                && wait.density().applyAsDouble(1e-12 * wait.scale()) * wait.scale() < 100);
    }

    /** w ↦ the weight of a claim that comes w after the start, or after ends with the density given. */
    private DoubleUnaryOperator weight(NumericStep leg, double[] density) {
        int states = density.length / engine.lift.size();
        double[] own = IntStream.range(0, engine.lift.size())
                .mapToDouble(i -> density[i * states + leg.from()])
                .toArray();
        return engine.lift.withClaim(own);
    }

    private double[] atStart() {
        return engine.lift.unit().getColumn(0);
    }

    private Sample overClaims(List<NumericStep> legs, Function<NumericStep, Sample> part) {
        return legs.stream().filter(NumericStep::hasClaim).map(part).reduce(Sample.ZERO, Sample::plus);
    }

    /**
     * The first component of the mean of ω(x), by the step whose claim meets the surplus x; perhaps with its values at
     * atoms.
     */
    public Sample mean(Function<Step, Piecewise> omega, Optional<ToDoubleBiFunction<Step, Double>> atAtoms) {
        NavigableSet<Double> points = new TreeSet<>(List.of(0.0, start));
        double end = 0;
        for (NumericStep leg :
                engine.later.stream().filter(NumericStep::hasClaim).toList()) {
            Piecewise own = omega.apply(leg.step());
            end = Math.max(end, own.supportEnd() / premium);
            own.breaks()
                    .forEach(x -> DoubleStream.concat(
                                    DoubleStream.of(0), leg.waiting().edges())
                            .limit(1000)
                            .forEach(w -> points.add(Math.max(0, x / premium - w))));
            leg.waiting().edges().limit(100).forEach(w -> points.add(start + w));
        }
        DoubleStream.of(engine.model.timeScale(), engine.model.claimScale() / premium)
                .forEach(scale -> points.addAll(List.of(scale, 4 * scale)));
        points.tailSet(end, false).clear();
        ToDoubleBiFunction<Step, Double> sharp = atAtoms.orElse((step, level) -> offJumps(omega.apply(step), level));
        Sample first = overClaims(
                engine.first,
                leg -> next(
                        leg,
                        atStart(),
                        start,
                        omega.apply(leg.step()),
                        level -> sharp.applyAsDouble(leg.step(), level)));
        if (points.last() == 0) {
            points.add(end);
        }
        double last = end;
        return end == 0
                ? first
                : first.plus(Quadrature.onwards(
                        t -> t < last ? afterEnd(t, omega) : Sample.ZERO, points, end, engine.resolution.tolerance));
    }

    private Sample afterEnd(double t, Function<Step, Piecewise> omega) {
        double[] density = ends.at(t);
        return overClaims(engine.later, leg -> {
            Piecewise own = omega.apply(leg.step());
            return next(leg, density, t, own, level -> own.at(level)[0]);
        });
    }

    private Sample next(NumericStep leg, double[] density, double t, Piecewise omega, DoubleUnaryOperator atAtoms) {
        DoubleUnaryOperator weight = weight(leg, density);
        List<Double> breaks = new ArrayList<>(
                omega.breaks().stream().map(x -> x / premium - t).toList());
        DoubleStream.of(4, 32).forEach(multiple -> breaks.add(multiple * engine.model.claimScale() / premium));
        return leg.mean(
                w -> weight.applyAsDouble(w) * omega.at(premium * (t + w))[0],
                w -> weight.applyAsDouble(w) * atAtoms.applyAsDouble(premium * (t + w)),
                Math.max(0, omega.supportEnd() / premium - t),
                breaks,
                engine.resolution.tolerance);
    }

    /** An atom of the first wait may lead to a jump of ω, where a rounding would decide which side is taken. */
    private double offJumps(Piecewise omega, double level) {
        double above = omega.at(level * (1 + 2e-15))[0];
        if (Math.abs(above - omega.at(level * (1 - 2e-15))[0])
                > 100 * engine.resolution.tolerance * Math.abs(above) + 1e-20) {
            throw new AccuracyException("the first wait can lead exactly to a surplus at which the penalty jumps; move"
                    + " the jump a little, to the side that you mean");
        }
        return above;
    }

    /** The density of the surplus before ruin at x, with a factor from each law of claims. */
    public Sample atSurplus(double x, ToDoubleFunction<NumericLaw> ruinous) {
        double t = x / premium;
        List<Double> breaks = new ArrayList<>(List.of(t - start));
        engine.first.forEach(leg -> leg.waiting().edges().limit(100).forEach(w -> breaks.add(t - start - w)));
        Sample later = overClaims(
                engine.later,
                leg -> leg.mean(
                                w -> weight(leg, ends.at(Math.max(0, t - w))).applyAsDouble(w),
                                t,
                                breaks,
                                engine.resolution.tolerance)
                        .times(Sample.of(ruinous.applyAsDouble(leg.claim()) / premium)));
        return t < start ? later : later.plus(afterWait(engine.first, atStart(), t - start, ruinous));
    }

    /** The joint density of the surplus after the last claim but one, and of that before ruin. */
    public Sample atLastClaims(double v, double x, ToDoubleFunction<NumericLaw> ruinous) {
        return afterWait(engine.later, ends.at(v / premium), (x - v) / premium, ruinous)
                .times(Sample.of(1 / premium));
    }

    /** The density of the surplus after the last claim but one, times the mean of ω at the claim that follows. */
    public Sample atLastClaim(double v, Function<Step, Piecewise> omega) {
        return afterEnd(v / premium, omega).times(Sample.of(1 / premium));
    }

    private Sample afterWait(List<NumericStep> legs, double[] density, double w, ToDoubleFunction<NumericLaw> ruinous) {
        return overClaims(legs, leg -> {
            double ofWait = leg.waiting().density().applyAsDouble(w);
            if (!Double.isFinite(ofWait)) {
                throw new UnsupportedQuestionException("the density is infinite here, as that of the wait is at 0");
            }
            return Sample.of(leg.chance()
                    * ofWait
                    * weight(leg, density).applyAsDouble(w)
                    * ruinous.applyAsDouble(leg.claim())
                    / premium);
        });
    }
}
