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
 * The discounted density M of the levels at which steps end before ruin, by state, for any waits and rational claims.
 * It gives the law of the surplus before ruin, and so the mean of any penalty. A level x is measured as the time t =
 * x/c, and the other symbols are those of {@link RationalClaimsSolver}.
 *
 * <p>Splitting a path at the last earlier end that lies below t gives the renewal equation
 *
 * <pre>
 * M(t) = F(t) + ∫₀ᵗ M(t − z) G(z) dz,
 * G(t) = e^{−δt} Σ_s p_s (c y_s E[e^{(cU − δ)(W_s − t)}; W_s &gt; t] T + k_s(t)).
 * </pre>
 *
 * G(t) is the density of an end at t above the start of a step, with all ends in between higher still. The term k_s is
 * 0 for a step with a claim; otherwise it is the density of W_s, in the column of the next state. F(t) is the density
 * of an end at t that is lower than all earlier ends. Below u/c it is c X₀ e^{U(u − ct)} T, and above it is G(t − u/c)
 * over the first steps.
 *
 * <p>The claim that ruins follows one of these ends, or the start. So if a claim that meets the surplus x has the mean
 * penalty ω_s(x), and M_s is M in the state that step s leaves,
 *
 * <pre>
 * φ(u) = Σ_first p_s r E[e^{−δW_s} ω_s(u + cW_s)] + ∫₀^∞ Σ_s M_s(t) p_s r E[e^{−δW_s} ω_s(ct + cW_s)] dt.
 * </pre>
 *
 * M is found by {@link VolterraEquation}. A result carries the error of its quadratures, and {@link Resolutions} gives
 * the rest. Thread-safe.
 */
public final class OccupationDensity {
    private final RationalClaimsSolver solver;
    private final double premium;

    /** u/c. */
    private final double start;

    /** The equation for M, transposed. */
    private final VolterraEquation occupation;

    /** G, which all initial surpluses share. */
    public static final class Kernel {
        private final RationalClaimsSolver solver;
        private final Piecewise kernel;

        /** G over the first steps, as a column. */
        private final Piecewise firstKernel;

        public Kernel(RationalClaimsSolver solver) {
            this.solver = solver;
            kernel = ladderDensity(solver.steps);

            firstKernel = ladderDensity(solver.firstSteps)
                    .map(values -> FlatMatrices.matrix(values, size()).getColumn(solver.algebra.order()));
        }

        private int size() {
            return solver.model.states() * solver.algebra.size();
        }

        /** The transpose of G over some steps. */
        private Piecewise ladderDensity(List<NumericStep> steps) {
            List<Piecewise> parts = new ArrayList<>(
                    List.of(solver.firstDescentThrough(steps).map(FlatMatrices.leftBy(claimEndRates()))));
            for (NumericStep step :
                    steps.stream().filter(step -> !step.hasClaim()).toList()) {
                double[] move = FlatMatrices.of(
                        solver.state(step.to(), solver.steps).transpose().multiply(solver.state(step.from(), steps)));
                parts.add(step.waiting()
                        .tailPieces(solver.resolution, 0)
                        .varied((t, tail) -> Arrays.stream(move)
                                .map(entry -> entry
                                        * step.chance()
                                        * step.waiting().density().applyAsDouble(t))
                                .toArray()));
            }
            Piecewise sum = Piecewise.sum(parts);
            RealMatrix identity = MatrixUtils.createRealIdentityMatrix(solver.model.states());
            return solver.algebra.delta().getNorm1() == 0
                    ? sum
                    : sum.varied((t, values) -> FlatMatrices.leftBy(
                                    FlatMatrices.kronecker(solver.algebra.discount(t), identity))
                            .apply(values));
        }

        /** The transpose of cT. */
        private RealMatrix claimEndRates() {
            return solver.algebra.constant(solver.ending).transpose().scalarMultiply(solver.model.premiumRate());
        }

        /** M from the initial surplus u. */
        public OccupationDensity from(double u) {
            double start = u / solver.model.premiumRate();
            Piecewise forcing = start == 0
                    ? firstKernel
                    : new MatrixDicksonHipp(solver.algebra
                                    .transposed(solver.ladderGenerator())
                                    .scalarMultiply(solver.model.premiumRate()))
                            .ofImpulse(
                                    start,
                                    solver.algebra
                                            .transposed(solver.descents().fromStart())
                                            .getColumn(solver.algebra.order()),
                                    solver.model.timeScale(),
                                    solver.resolution)
                            .map(FlatMatrices.leftBy(claimEndRates()))
                            .followedBy(firstKernel);
            return new OccupationDensity(solver, start, new VolterraEquation(kernel, forcing));
        }
    }

    private OccupationDensity(RationalClaimsSolver solver, double start, VolterraEquation occupation) {
        this.solver = solver;
        this.start = start;
        this.occupation = occupation;
        premium = solver.model.premiumRate();
    }

    /**
     * The density of a wait without a claim is part of G, so that wait must have no atoms, and a density that is
     * bounded at 0. It counts as bounded if, in units of the wait's scale, it is below 100 at 1e-12.
     */
    public static boolean applies(RiskProcess model) {
        return RationalClaimsSolver.applies(model)
                && NumericStep.later(model).stream()
                        .filter(step -> !step.hasClaim())
                        .map(NumericStep::waiting)
                        .allMatch(wait -> wait.atoms().count() == 0
                                && wait.density().applyAsDouble(1e-12 * wait.scale()) * wait.scale() < 100);
    }

    /** w ↦ the first component of M_s r e^{−δw}, for a value of M. */
    private DoubleUnaryOperator weight(NumericStep step, double[] density) {
        int states = density.length / solver.algebra.size();
        double[] own = IntStream.range(0, solver.algebra.size())
                .mapToDouble(i -> density[i * states + step.from()])
                .toArray();
        return solver.algebra.withClaim(own);
    }

    /** The start as a value of M: the mass 1 in the one state that the first steps leave. */
    private double[] atStart() {
        return solver.algebra.unit().getColumn(0);
    }

    private Sample sumOverClaimSteps(List<NumericStep> steps, Function<NumericStep, Sample> part) {
        return steps.stream().filter(NumericStep::hasClaim).map(part).reduce(Sample.ZERO, Sample::plus);
    }

    /**
     * The first component of φ(u).
     *
     * @param omega ω_s, by step
     * @param atAtoms ω_s at the exact levels that an atom of the first wait leads to. Without it, a jump of ω there is
     *     refused
     */
    public Sample mean(Function<Step, Piecewise> omega, Optional<ToDoubleBiFunction<Step, Double>> atAtoms) {
        // The integral over t is split where its integrand has kinks: where a break of the wait leads from the start,
        // or to a break of ω. Their number is capped, and the quadrature finds the others by halving.
        NavigableSet<Double> points = new TreeSet<>(List.of(0.0, start));
        double end = 0;
        for (NumericStep step :
                solver.steps.stream().filter(NumericStep::hasClaim).toList()) {
            Piecewise own = omega.apply(step.step());
            end = Math.max(end, own.supportEnd() / premium);
            own.breaks()
                    .forEach(x -> DoubleStream.concat(
                                    DoubleStream.of(0), step.waiting().edges())
                            .limit(1000)
                            .forEach(w -> points.add(Math.max(0, x / premium - w))));
            step.waiting().edges().limit(100).forEach(w -> points.add(start + w));
        }
        DoubleStream.of(solver.model.timeScale(), solver.model.claimScale() / premium)
                .forEach(scale -> points.addAll(List.of(scale, 4 * scale)));
        points.tailSet(end, false).clear();
        ToDoubleBiFunction<Step, Double> atAtom =
                atAtoms.orElse((step, level) -> valueUnlessAtJump(omega.apply(step), level));
        Sample first = sumOverClaimSteps(
                solver.firstSteps,
                step -> penaltyAtNextClaim(
                        step,
                        atStart(),
                        start,
                        omega.apply(step.step()),
                        level -> atAtom.applyAsDouble(step.step(), level)));
        if (points.last() == 0) {
            points.add(end);
        }
        double last = end;
        return end == 0
                ? first
                : first.plus(Quadrature.onwards(
                        t -> t < last ? penaltyAfterEnd(t, omega) : Sample.ZERO,
                        points,
                        end,
                        solver.resolution.tolerance));
    }

    /** The integrand of φ at t. */
    private Sample penaltyAfterEnd(double t, Function<Step, Piecewise> omega) {
        double[] density = occupation.at(t);
        return sumOverClaimSteps(solver.steps, step -> {
            Piecewise own = omega.apply(step.step());
            return penaltyAtNextClaim(step, density, t, own, level -> own.at(level)[0]);
        });
    }

    /** One step's term of that integrand, for a value of M at t. */
    private Sample penaltyAtNextClaim(
            NumericStep step, double[] density, double t, Piecewise omega, DoubleUnaryOperator atAtoms) {
        DoubleUnaryOperator weight = weight(step, density);
        List<Double> breaks = new ArrayList<>(
                omega.breaks().stream().map(x -> x / premium - t).toList());
        // ω falls on the scale of a claim, which the quadrature could miss if the waits are much longer.
        DoubleStream.of(4, 32).forEach(multiple -> breaks.add(multiple * solver.model.claimScale() / premium));
        return step.mean(
                w -> weight.applyAsDouble(w) * omega.at(premium * (t + w))[0],
                w -> weight.applyAsDouble(w) * atAtoms.applyAsDouble(premium * (t + w)),
                Math.max(0, omega.supportEnd() / premium - t),
                breaks,
                solver.resolution.tolerance);
    }

    /**
     * ω at a level that an atom of the first wait leads to. At a jump a rounding would decide which side is taken, so ω
     * must agree some ten roundings to either side, to within a hundred times the tolerance of its panels.
     */
    private double valueUnlessAtJump(Piecewise omega, double level) {
        double above = omega.at(level * (1 + 2e-15))[0];
        if (Math.abs(above - omega.at(level * (1 - 2e-15))[0])
                > 100 * solver.resolution.tolerance * Math.abs(above) + 1e-20) {
            throw new AccuracyException("the first wait can lead exactly to a surplus at which the penalty jumps; move"
                    + " the jump a little, to the side that you mean");
        }
        return above;
    }

    /**
     * The discounted density of the surplus x that a claim meets, times a factor from that claim's law. With P(X &gt;
     * x) it is the density of the surplus before ruin, and with p(x + y) its joint density with the deficit.
     */
    public Sample atSurplus(double x, ToDoubleFunction<NumericLaw> claimFactor) {
        double t = x / premium;
        List<Double> breaks = new ArrayList<>(List.of(t - start));
        solver.firstSteps.forEach(step -> step.waiting().edges().limit(100).forEach(w -> breaks.add(t - start - w)));
        Sample later = sumOverClaimSteps(
                solver.steps,
                step -> step.mean(
                                w -> weight(step, occupation.at(Math.max(0, t - w)))
                                        .applyAsDouble(w),
                                t,
                                breaks,
                                solver.resolution.tolerance)
                        .times(Sample.of(claimFactor.applyAsDouble(step.claim()) / premium)));
        return t < start ? later : later.plus(densityAfterWait(solver.firstSteps, atStart(), t - start, claimFactor));
    }

    /**
     * The joint density of the surplus v after the last claim but one and the surplus x before ruin, with such a
     * factor.
     */
    public Sample atLastClaims(double v, double x, ToDoubleFunction<NumericLaw> claimFactor) {
        return densityAfterWait(solver.steps, occupation.at(v / premium), (x - v) / premium, claimFactor)
                .times(Sample.of(1 / premium));
    }

    /** The density of the surplus after the last claim but one, times the mean of ω at the claim that follows. */
    public Sample atLastClaim(double v, Function<Step, Piecewise> omega) {
        return penaltyAfterEnd(v / premium, omega).times(Sample.of(1 / premium));
    }

    /** Σ_s M_s p_s r e^{−δw} times the density of cW_s at cw and the factor from the claim, for a value of M. */
    private Sample densityAfterWait(
            List<NumericStep> steps, double[] density, double w, ToDoubleFunction<NumericLaw> claimFactor) {
        return sumOverClaimSteps(steps, step -> {
            double ofWait = step.waiting().density().applyAsDouble(w);
            if (!Double.isFinite(ofWait)) {
                throw new UnsupportedQuestionException("the density is infinite here, as that of the wait is at 0");
            }
            return Sample.of(step.chance()
                    * ofWait
                    * weight(step, density).applyAsDouble(w)
                    * claimFactor.applyAsDouble(step.claim())
                    / premium);
        });
    }
}
