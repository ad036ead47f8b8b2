package dev.lundberg.internal.route.integral;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Exclusion;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.PastLimit;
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
 * The probability of ruin at the n-th claim, without a discount, by following the surplus from claim to claim.
 *
 * <p>Let f_n be the density of the surplus after n claims on the paths that are not yet ruined, and g_n that just
 * before the n-th claim. With one kind of step, whose wait is W and whose claim is X,
 *
 * <pre>
 * g_n(x) = E[f_{n−1}(x − cW)],    f_n(x) = E[g_n(x + X)],    P(ruin at claim n) = ∫₀^∞ g_n(x) P(X &gt; x) dx.
 * </pre>
 *
 * In general f is kept by state and g by step, and a step without a claim leads from f back to f. The densities are
 * held on {@link GalerkinCells}. No probability is found as a difference, so a small one keeps its relative accuracy.
 *
 * <p>A result carries only its rounding as its error. Each finer {@link Resolution} halves the cells, raises the degree
 * and leaves out less, so that {@link Resolutions} sees the rest. Thread-safe.
 */
public final class ClaimByClaim {

    /** The most multiplications of one recursion, which take about ten seconds. */
    private static final double MAX_WORK = 2e10;

    /** Bounds the memory of a density, and the work of one claim, which grows as the square of its cells. */
    private static final int MAX_CELLS = 20_000;

    private final RiskProcess model;
    private final GalerkinCells cells;
    private final double u;

    /** The share of a mass that may be left out. */
    private final double negligible;

    /** The number of cells. From above them, the claims that were asked for are all but sure not to ruin. */
    private final int cellLimit;

    private final List<NumericStep> steps;

    /** By step, the convolution with the premium that its wait earns. */
    private final List<CellConvolution> waits;

    private final Map<NumericStep, CellConvolution> claims = new LinkedHashMap<>();

    /** (I − B)⁻¹, where B holds the steps without a claim that end in the cell where they began. */
    private final RealMatrix withinCellSum;

    private final List<Sample> ruinAtClaim = new ArrayList<>(List.of(Sample.ZERO));

    /** f, by state. It is 0 from the cell {@link #usedCells} on. */
    private final double[][] atStepEnd;

    /** g, by step. For a step without a claim it is the very array f of the next state. */
    private final double[][] beforeClaim;

    private final Exclusion computing = new Exclusion();
    private int usedCells;
    private double work;

    /** Whether an interrupt stopped the last claim halfway, so that the recursion must start again. */
    private boolean inMidStep;

    /** Prepares the recursion from the initial surplus u, for ruin at up to {@code maxClaims} claims. */
    public ClaimByClaim(RiskProcess model, Resolution resolution, double u, int maxClaims) {
        this.model = model;
        this.u = u;
        steps = NumericStep.later(model);
        // The work grows with the claims and as the square of the cells, so only a short recursion can afford very
        // narrow ones.
        cells = new GalerkinCells(
                width(maxClaims > 32 ? 6 : 60) / (1 << resolution.level),
                resolution.level == 0 ? 8 : 10 + resolution.level);
        negligible = Math.pow(10, -16 - 4 * resolution.level);
        cellLimit = (int) Math.min(MAX_CELLS, (u + totalClaimsBound(maxClaims)) / cells.width + 2);
        double premium = model.premiumRate();
        Memo<NumericLaw, CellConvolution> premiums =
                Memo.of(steps.size(), law -> new CellConvolution(cells, law, premium, premium * law.reach(negligible)));
        waits = steps.stream().map(step -> premiums.apply(step.waiting())).toList();
        int states = model.states();
        RealMatrix system = MatrixUtils.createRealIdentityMatrix(states * cells.size);
        for (NumericStep step : steps) {
            if (step.hasClaim()) {
                claims.put(
                        step,
                        new CellConvolution(
                                cells, step.claim(), 1, u + step.claim().reach(negligible)));
            } else {
                RealMatrix move = FlatMatrices.block(1, states, step.to())
                        .transpose()
                        .multiply(FlatMatrices.block(1, states, step.from()));
                system = system.subtract(FlatMatrices.kronecker(
                        move.scalarMultiply(step.chance()),
                        waits.get(step.index()).withinCell()));
            }
        }
        withinCellSum = MatrixUtils.inverse(system);
        atStepEnd = new double[states][cellLimit * cells.size];
        beforeClaim = new double[steps.size()][];
        steps.forEach(step -> beforeClaim[step.index()] =
                step.hasClaim() ? new double[cellLimit * cells.size] : atStepEnd[step.to()]);
        NumericStep.first(model).forEach(this::addFirstWait);
    }

    /** One side must be rational, and so have a light tail, or no finite range of the surplus would be enough. */
    public static boolean applies(RiskProcess model) {
        return (model.hasRationalWaits() || model.hasRationalClaims()) && NumericStep.knowsFirst(model);
    }

    /**
     * The width of a cell: three times the shortest typical premium or claim of a step. It is up to {@code narrowing}
     * times less if that puts the claims' breaks and u, or else one of the two, on edges of cells, where the densities
     * may have kinks without harm. The search is bounded at 100 breaks a law and 1000 widths.
     */
    private double width(int narrowing) {
        double widest = 3
                * steps.stream()
                        .mapToDouble(step -> Math.min(
                                model.premiumRate() * step.waiting().scale(),
                                step.hasClaim() ? step.claim().scale() : Double.POSITIVE_INFINITY))
                        .min()
                        .orElseThrow();
        double[] breaks = model.claims()
                .flatMapToDouble(law -> law.numeric().edges().limit(100))
                .toArray();
        for (double[] wanted : List.of(
                DoubleStream.concat(Arrays.stream(breaks), DoubleStream.of(u)).toArray(), breaks, new double[] {u})) {
            double span = Arrays.stream(wanted).max().orElse(0);
            for (double count = Math.ceil(span / widest), tries = 0;
                    span > 0 && span / count > widest / narrowing && tries < 1000;
                    count++, tries++) {
                double width = span / count;
                if (Arrays.stream(wanted)
                        .allMatch(place -> Math.abs(place / width - Math.rint(place / width)) < 1e-9)) {
                    return width;
                }
            }
        }
        return widest;
    }

    /**
     * An amount that the sum of so many rational claims exceeds with a negligible probability, by Chernoff's bound P(S
     * &gt; x) ≤ E[e^{θX}]^n e^{−θx}. Any θ below the claims' decay rate gives a bound, and the best of three is taken.
     */
    private double totalClaimsBound(int count) {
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

    /** The probabilities of ruin at the claims 0 to n. */
    public List<Sample> upTo(int n) {
        return computing.run(() -> computeUpTo(n));
    }

    private List<Sample> computeUpTo(int n) {
        while (ruinAtClaim.size() <= n) {
            if (inMidStep && work <= MAX_WORK) {
                restart();
            }
            double before = work;
            inMidStep = true;
            nextClaim();
            inMidStep = false;
            // The claims that remain are taken to cost what the last did, so that a hopeless question is refused early.
            if (work + (work - before) * (n + 1 - ruinAtClaim.size()) > MAX_WORK) {
                throw pastLimit();
            }
        }
        return List.copyOf(ruinAtClaim.subList(0, n + 1));
    }

    private void restart() {
        Stream.concat(Arrays.stream(atStepEnd), Arrays.stream(beforeClaim)).forEach(density -> Arrays.fill(density, 0));
        ruinAtClaim.subList(1, ruinAtClaim.size()).clear();
        usedCells = 0;
        work = 0;
        NumericStep.first(model).forEach(this::addFirstWait);
    }

    /** Adds the law of u + cW, for a step that is under way at time 0. */
    private void addFirstWait(NumericStep step) {
        double premium = model.premiumRate();
        useCells((u + premium * step.waiting().reach(negligible)) / cells.width + 2);
        for (int cell = Math.max(0, (int) (u / cells.width) - 1); cell < usedCells; cell++) {
            double[] moments = cells.moments(step.waiting(), u, premium, cell);
            for (int a = 0; a < cells.size; a++) {
                beforeClaim[step.index()][cell * cells.size + a] += step.chance() * moments[a];
            }
        }
    }

    /** Extends the cells in use, and refuses the question once the cells or the work are past their limit. */
    private void useCells(double wanted) {
        if (work > MAX_WORK || (wanted > cellLimit && cellLimit == MAX_CELLS)) {
            work = Double.POSITIVE_INFINITY;
            throw pastLimit();
        }
        usedCells = (int) Math.max(usedCells, Math.min(wanted, cellLimit));
    }

    private static UnsupportedQuestionException pastLimit() {
        return PastLimit.refusal(
                "so many claims, or so wide a range of the surplus, can only be simulated with this law");
    }

    private void nextClaim() {
        useCells(usedCells);
        addPremiums();
        double ruin = 0;
        for (Map.Entry<NumericStep, CellConvolution> claim : claims.entrySet()) {
            double[] arrival = beforeClaim[claim.getKey().index()];
            int band = claim.getValue().band(usedCells);
            work += (double) cells.size * cells.size * band * (usedCells - band / 2.0);
            useCells(usedCells);
            ruin += claim.getValue()
                    .addDifference(arrival, usedCells, atStepEnd[claim.getKey().to()]);
            Arrays.fill(arrival, 0, usedCells * cells.size, 0);
        }
        // The error below allows each claim so far about a hundred roundings.
        boolean direct =
                ruinAtClaim.size() == 1 && NumericStep.first(model).stream().allMatch(NumericStep::hasClaim);
        ruinAtClaim.add(direct ? atFirstClaim() : new Sample(ruin, 2e-14 * ruinAtClaim.size() * Math.abs(ruin)));
    }

    /**
     * E[P(X &gt; u + cW)], by quadrature. No earlier step has smoothed the laws here, so the cells would hold them
     * worst.
     */
    private Sample atFirstClaim() {
        double premium = model.premiumRate();
        Sample sum = Sample.ZERO;
        for (NumericStep step : NumericStep.first(model)) {
            NumericLaw claim = step.claim();
            List<Double> breaks = Stream.concat(claim.breaks().stream(), claim.peaks().stream())
                    .map(x -> (x - u) / premium)
                    .toList();
            sum = sum.plus(step.mean(
                            w -> claim.smoothTail().applyAsDouble(u + premium * w),
                            step.waiting().reach(negligible),
                            breaks,
                            1e-13))
                    .plus(Sample.of(step.chance()
                            * claim.atoms().sum(u, x -> 1 - step.waiting().tail((x - u) / premium))));
        }
        return sum;
    }

    /**
     * Turns f into g. It goes from the lowest cell up, since a step without a claim only leads higher. It skips a cell
     * whose mass is negligible beside that below it, because ruin is less likely from there too.
     */
    private void addPremiums() {
        int size = cells.size;

        // Before the first claim, the first waits have already filled the cells in use.
        int reached = ruinAtClaim.size() == 1 ? usedCells : 0;
        double below = 0;
        for (int cell = 0; cell < usedCells; cell++) {
            Interruption.check();
            double[] series = new double[atStepEnd.length * size];
            double mass = 0;
            for (int state = 0; state < atStepEnd.length; state++) {
                System.arraycopy(atStepEnd[state], cell * size, series, state * size, size);
                mass += Math.abs(series[state * size]);
            }
            below += mass;
            if (mass > negligible * below) {
                series = withinCellSum.operate(series);
                for (NumericStep step : steps) {
                    CellConvolution wait = waits.get(step.index());
                    useCells((double) cell + wait.band(cellLimit));
                    work += (double) size * size * wait.band(cellLimit - cell);
                    wait.addSum(
                            Arrays.copyOfRange(series, step.from() * size, (step.from() + 1) * size),
                            cell,
                            step.chance(),
                            beforeClaim[step.index()]);
                    reached = Math.max(reached, Math.min(cellLimit, cell + wait.band(cellLimit)));
                }
            }
        }
        Arrays.stream(atStepEnd).forEach(density -> Arrays.fill(density, 0, usedCells * size, 0));
        usedCells = reached;
    }
}
