package dev.lundberg.internal.route.integral;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Exclusion;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The probabilities of ruin at each claim, by carrying the density of the surplus from one claim to the next. Nothing
 * is subtracted, so a small probability keeps its relative accuracy. Thread-safe.
 */
public final class ClaimByClaim {

    /** The most multiplications of one walk. */
    private static final double MAX_WORK = 2e10;

    private static final int MAX_CELLS = 20_000;

    private final RiskProcess model;
    private final GalerkinCells cells;
    private final double u;
    private final double negligible;
    private final int cap;
    private final List<NumericStep> later;
    /** By step: its wait, and its claim. */
    private final List<CellConvolution> waits;

    private final Map<NumericStep, CellConvolution> claims = new LinkedHashMap<>();

    /** Sums the steps without a claim that end in the cell where they began. */
    private final RealMatrix lingering;

    private final List<Sample> chances = new ArrayList<>(List.of(Sample.ZERO));

    /**
     * The density where steps end, by state; and where claims begin, by step. Both are 0 from the cell {@link #top} on.
     */
    private final double[][] ends;

    private final double[][] arrivals;
    private final Exclusion walking = new Exclusion();
    private int top;
    private double work;

    /** Whether the last step was stopped halfway, by an interrupt, so that the densities belong to no claim. */
    private boolean inMidStep;

    /** For ruin at up to {@code most} claims. */
    public ClaimByClaim(RiskProcess model, Resolution resolution, double u, int most) {
        this.model = model;
        this.u = u;
        later = NumericStep.later(model);
        cells = new GalerkinCells(
                width(most > 32 ? 6 : 60) / (1 << resolution.level), resolution.level == 0 ? 8 : 10 + resolution.level);
        negligible = Math.pow(10, -16 - 4 * resolution.level);
        cap = (int) Math.min(MAX_CELLS, (u + mostClaimed(most)) / cells.width + 2);
        double premium = model.premiumRate();
        Memo<NumericLaw, CellConvolution> rises =
                Memo.of(later.size(), law -> new CellConvolution(cells, law, premium, premium * law.reach(negligible)));
        waits = later.stream().map(leg -> rises.apply(leg.waiting())).toList();
        int states = model.states();
        RealMatrix staying = MatrixUtils.createRealIdentityMatrix(states * cells.size);
        for (NumericStep leg : later) {
            if (leg.hasClaim()) {
                claims.put(
                        leg,
                        new CellConvolution(
                                cells, leg.claim(), 1, u + leg.claim().reach(negligible)));
            } else {
                RealMatrix move = FlatMatrices.block(1, states, leg.step().to())
                        .transpose()
                        .multiply(FlatMatrices.block(1, states, leg.from()));
                staying = staying.subtract(FlatMatrices.kronecker(
                        move.scalarMultiply(leg.chance()),
                        waits.get(leg.index()).withinCell()));
            }
        }
        lingering = MatrixUtils.inverse(staying);
        ends = new double[states][cap * cells.size];
        arrivals = new double[later.size()][];
        later.forEach(leg -> arrivals[leg.index()] =
                leg.hasClaim() ? new double[cap * cells.size] : ends[leg.step().to()]);
        NumericStep.first(model).forEach(this::begin);
    }

    /** One side has to be light, or no range of the surplus would be enough. */
    public static boolean applies(RiskProcess model) {
        return (model.hasRationalWaits() || model.hasRationalClaims()) && NumericStep.knowsFirst(model);
    }

    /** About a step; or up to so many times less, if that divides the places where the claims break, and u. */
    private double width(int narrowing) {
        double widest = 3
                * later.stream()
                        .mapToDouble(leg -> Math.min(
                                model.premiumRate() * leg.waiting().scale(),
                                leg.hasClaim() ? leg.claim().scale() : Double.POSITIVE_INFINITY))
                        .min()
                        .orElseThrow();
        double[] marks = model.claims()
                .flatMapToDouble(law -> law.numeric().edges().limit(100))
                .toArray();
        for (double[] wanted : List.of(
                DoubleStream.concat(Arrays.stream(marks), DoubleStream.of(u)).toArray(), marks, new double[] {u})) {
            double span = Arrays.stream(wanted).max().orElse(0);
            for (double count = Math.ceil(span / widest), tries = 0;
                    span > 0 && span / count > widest / narrowing && tries < 1000;
                    count++, tries++) {
                double width = span / count;
                if (Arrays.stream(wanted).allMatch(mark -> Math.abs(mark / width - Math.rint(mark / width)) < 1e-9)) {
                    return width;
                }
            }
        }
        return widest;
    }

    /** What so many light claims are all but sure to stay below, by Chernoff's bound. */
    private double mostClaimed(int count) {
        if (!model.hasRationalClaims()) {
            return Double.POSITIVE_INFINITY;
        }
        double decay =
                model.claims().mapToDouble(law -> law.numeric().decay()).min().orElseThrow();
        return DoubleStream.of(decay / 2, decay / 8, decay / 32)
                .map(theta -> (count
                                        * Math.log(model.claims()
                                                .mapToDouble(law -> law.numeric()
                                                        .exponentialMean(theta)
                                                        .value())
                                                .max()
                                                .orElseThrow())
                                - Math.log(negligible))
                        / theta)
                .min()
                .orElseThrow();
    }

    /** The probabilities for 0 to n claims. */
    public List<Sample> upTo(int n) {
        return walking.run(() -> walkTo(n));
    }

    private List<Sample> walkTo(int n) {
        while (chances.size() <= n) {
            if (inMidStep && work <= MAX_WORK) {
                restart();
            }
            double before = work;
            inMidStep = true;
            nextClaim();
            inMidStep = false;
            if (work + (work - before) * (n + 1 - chances.size()) > MAX_WORK) {
                throw pastLimit();
            }
        }
        return List.copyOf(chances.subList(0, n + 1));
    }

    private void restart() {
        Stream.concat(Arrays.stream(ends), Arrays.stream(arrivals)).forEach(density -> Arrays.fill(density, 0));
        chances.subList(1, chances.size()).clear();
        top = 0;
        work = 0;
        NumericStep.first(model).forEach(this::begin);
    }

    private void begin(NumericStep leg) {
        double premium = model.premiumRate();
        raiseTop((u + premium * leg.waiting().reach(negligible)) / cells.width + 2);
        for (int cell = Math.max(0, (int) (u / cells.width) - 1); cell < top; cell++) {
            double[] moments = cells.moments(leg.waiting(), u, premium, cell);
            for (int a = 0; a < cells.size; a++) {
                arrivals[leg.index()][cell * cells.size + a] += leg.chance() * moments[a];
            }
        }
    }

    private void raiseTop(double wanted) {
        if (work > MAX_WORK || (wanted > cap && cap == MAX_CELLS)) {
            work = Double.POSITIVE_INFINITY;
            throw pastLimit();
        }
        top = (int) Math.max(top, Math.min(wanted, cap));
    }

    private static UnsupportedQuestionException pastLimit() {
        return new UnsupportedQuestionException(
                "so many claims, or so wide a range of the surplus, can only be simulated with this law");
    }

    private void nextClaim() {
        raiseTop(top);
        rise();
        double ruin = 0;
        for (Map.Entry<NumericStep, CellConvolution> claim : claims.entrySet()) {
            double[] arrival = arrivals[claim.getKey().index()];
            int band = claim.getValue().band(top);
            work += (double) cells.size * cells.size * band * (top - band / 2.0);
            raiseTop(top);
            ruin += claim.getValue()
                    .down(arrival, top, ends[claim.getKey().step().to()]);
            Arrays.fill(arrival, 0, top * cells.size, 0);
        }
        boolean direct =
                chances.size() == 1 && NumericStep.first(model).stream().allMatch(NumericStep::hasClaim);
        chances.add(direct ? atFirstClaim() : new Sample(ruin, 2e-14 * chances.size() * Math.abs(ruin)));
    }

    /** Here no earlier step has smoothed the laws, so that cells would hold them worst. */
    private Sample atFirstClaim() {
        double premium = model.premiumRate();
        Sample sum = Sample.ZERO;
        for (NumericStep leg : NumericStep.first(model)) {
            NumericLaw claim = leg.claim();
            List<Double> breaks = Stream.concat(claim.breaks().stream(), claim.peaks().stream())
                    .map(x -> (x - u) / premium)
                    .toList();
            sum = sum.plus(leg.mean(
                            w -> claim.smoothTail().applyAsDouble(u + premium * w),
                            leg.waiting().reach(negligible),
                            breaks,
                            1e-13))
                    .plus(Sample.of(leg.chance()
                            * claim.atoms().sum(u, x -> 1 - leg.waiting().tail((x - u) / premium))));
        }
        return sum;
    }

    /**
     * Carries the ends on to the next claim, from the lowest cell up, since a step without a claim only leads higher.
     * It leaves out the highest cells, which hold next to nothing, and from which ruin is least likely.
     */
    private void rise() {
        int size = cells.size;

        int reached = chances.size() == 1 ? top : 0;
        double below = 0;
        for (int cell = 0; cell < top; cell++) {
            Interruption.check();
            double[] series = new double[ends.length * size];
            double mass = 0;
            for (int state = 0; state < ends.length; state++) {
                System.arraycopy(ends[state], cell * size, series, state * size, size);
                mass += Math.abs(series[state * size]);
            }
            below += mass;
            if (mass > negligible * below) {
                series = lingering.operate(series);
                for (NumericStep leg : later) {
                    CellConvolution wait = waits.get(leg.index());
                    raiseTop((double) cell + wait.band(cap));
                    work += (double) size * size * wait.band(cap - cell);
                    wait.up(
                            Arrays.copyOfRange(series, leg.from() * size, (leg.from() + 1) * size),
                            cell,
                            leg.chance(),
                            arrivals[leg.index()]);
                    reached = Math.max(reached, Math.min(cap, cell + wait.band(cap)));
                }
            }
        }
        Arrays.stream(ends).forEach(density -> Arrays.fill(density, 0, top * size, 0));
        top = reached;
    }
}
