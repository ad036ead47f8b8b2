package dev.lundberg.internal.route.integral;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.NumericLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.matrix.PenaltyMatrices;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.MatrixDicksonHipp;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A model with any waits and rational claims, at one resolution (Lee 2014, chapters 3, 5 and 6). A penalty function is
 * X e^{Γu} w with Γ = D + (ending) X, whose eigenvalues are the m left roots of Lundberg's equation and the rates of
 * the penalty. X is the mean, over the first step, of the same exponential at the surplus that the wait has built up.
 */
public final class RationalClaimsSolver {
    private static final int MAX_ORDER = 80;

    final RiskProcess model;
    final DiscountAlgebra lift;
    final Resolution resolution;
    final List<NumericStep> later;
    final List<NumericStep> first;

    /** From each claim phase to the state that follows the claim. */
    final RealMatrix ending;

    private final RealMatrix d;

    /** From each step to the first phase of its claim. */
    private final RealMatrix claims;

    private final Memo<NumericLaw, Piecewise> tails;
    private final Lazy<Rows> descents = Lazy.of(this::findDescents);

    /** Coefficients by the state in which a step begins, and from the model's start. */
    record Rows(RealMatrix later, RealMatrix first) {
        Rows times(RealMatrix factor) {
            return new Rows(later.multiply(factor), first.multiply(factor));
        }

        Rows plus(Rows that) {
            return new Rows(later.add(that.later), first.add(that.first));
        }
    }

    /** l ↦ rows × e^{Λl} × column. */
    private record Source(Rows rows, RealMatrix rates, RealMatrix column) {}

    public RationalClaimsSolver(RiskProcess model, DiscountAlgebra lift, Resolution resolution) {
        this.model = model;
        this.lift = lift;
        this.resolution = resolution;
        PhaseForm form = model.withPlainWaits().phaseForm();
        d = DiscountAlgebra.numbers(form.d());
        ending = DiscountAlgebra.numbers(form.ending());
        claims = DiscountAlgebra.numbers(form.b());
        later = NumericStep.later(model);
        first = NumericStep.first(model);
        // With a positive loading, ruin after a long wait is so unlikely that no moment of the waits is needed.
        int power = model.loadingSign() <= 0 ? lift.order() + 1 : isNearlyCritical() ? 1 : 0;
        tails = Memo.of(later.size() + first.size(), shape -> shape.bulkPieces(resolution, power));
    }

    static boolean applies(RiskProcess model) {
        return model.hasRationalClaims() && NumericStep.knowsFirst(model);
    }

    /** The discounted law of the claim phase in which the surplus first falls below where the step began. */
    Rows descents() {
        return descents.get();
    }

    /**
     * Without a discount, 0 is a root. Where it is a left one, every descent comes, and it is held at exactly 0. Where
     * it is a right one, a small loading puts a left root beside it.
     */
    private Rows findDescents() {
        int m = d.getRowDimension();
        if (lift.critical() && model.loadingSign() <= 0) {
            RealMatrix sum = MatrixUtils.createRealMatrix(model.states(), claims.getRowDimension())
                    .scalarAdd(1)
                    .multiply(claims);
            RealMatrix start = lift.constant(
                    sum.scalarMultiply(1 / Arrays.stream(sum.getRow(0)).sum()));
            return solve(
                    claims,
                    x -> perTime(
                            withLows(d, x),
                            DoubleStream.generate(() -> 1).limit(m).toArray()),
                    start);
        }
        Rows found = solve(claims, x -> perTime(withLows(d, x)));
        return isNearlyCritical() && lift.critical() && lift.order() == 0
                ? rows(claims, x -> perTime(withLows(d, x)), sharpened(found.later))
                : found;
    }

    private boolean isNearlyCritical() {
        return model.loadingSign() <= 0
                || (later.stream().allMatch(leg -> leg.waiting().tailIndex() > 1)
                        && BallEvaluation.doubleValue(model.loading()) < 0.05);
    }

    /**
     * In the long run, the equation for X is a row times U, and U is nearly singular. That row is 0 by itself: from a
     * stationary start, the first descent has the claims' equilibrium law. Adding it takes the nearby solution away.
     */
    private RealMatrix sharpened(RealMatrix x) {
        RealMatrix shares = DiscountAlgebra.numbers(ExactMatrix.row(RiskProcess.stationaryStates(model.steps())));
        RealMatrix arrivals = later.stream()
                .map(leg ->
                        claims.getRowMatrix(leg.index()).scalarMultiply(leg.chance() * shares.getEntry(0, leg.from())))
                .reduce(RealMatrix::add)
                .orElseThrow();
        RealMatrix equilibrium =
                arrivals.multiply(MatrixUtils.inverse(d, Double.MIN_NORMAL)).scalarMultiply(-1);
        RealMatrix spread = MatrixUtils.createRealMatrix(model.states(), 1).scalarAdd(0.5 / model.claimScale());
        return new LundbergFixedPoint(
                        lift,
                        guess -> {
                            MatrixValuedLaw waits = mixing(later, claims, guess, leg -> tails.apply(leg.waiting()));
                            MatrixDicksonHipp k = perTime(withLows(d, guess));
                            RealMatrix gap = shares.multiply(
                                            waits.ofTails(k, lift).transpose())
                                    .scalarMultiply(model.premiumRate())
                                    .subtract(equilibrium);
                            return waits.mean(k, lift).transpose().subtract(spread.multiply(gap));
                        },
                        guess -> withLows(d, guess),
                        0,
                        1)
                .from(x, resolution);
    }

    /** U, the generator of the claim phase at each new low. */
    RealMatrix lows() {
        return withLows(d, descents().later);
    }

    /** Γ, from the rates within a claim, whose phases come first, and what follows its end. */
    private RealMatrix withLows(RealMatrix rates, RealMatrix x) {
        RealMatrix ends = FlatMatrices.block(d.getRowDimension(), rates.getRowDimension(), 0)
                .transpose()
                .multiply(ending);
        return lift.constant(rates).add(lift.constant(ends).multiply(x));
    }

    /** The function of the deficit alone that has these means by the claim phase in which 0 is crossed. */
    public MatrixExponentialSum ofDeficit(double... byPhase) {
        return new MatrixExponentialSum(lift, descents().first, lows(), MatrixUtils.createColumnRealMatrix(byPhase));
    }

    /**
     * Ruin comes with the claim that first falls below the lowest level z so far. As for rational waits, each line
     * moves one step back in time from that claim, and applies the weight of the level that it has reached.
     */
    public MatrixExponentialSum of(PenaltyTerm term) {
        RiskProcess laidOut = model.withPlainWaits();
        double[] deficit = FlatMatrices.of(DiscountAlgebra.numbers(PenaltyMatrices.ofDeficit(
                term, laidOut, new PhaseSolution(laidOut, Weighting.of(Discount.NONE, Arithmetic.doubleDoubles())))));
        if (term.x().isNone() && term.z().isNone() && term.v().isNone()) {
            return ofDeficit(deficit);
        }
        int m = deficit.length;
        RealMatrix rates = weighted(d, term.x());
        Source atNextClaim = weighted(
                new Source(
                        solve(
                                claims.multiply(FlatMatrices.block(m, rates.getRowDimension(), 0)),
                                x -> perTime(lift.constant(rates))),
                        rates,
                        weightedColumn(MatrixUtils.createColumnRealMatrix(deficit), term.x())),
                term.v());
        int size = m + atNextClaim.rates.getRowDimension();
        Rows next = atNextClaim.rows.times(lift.constant(FlatMatrices.block(size - m, size, m)));
        RealMatrix both = FlatMatrices.diagonal(d, atNextClaim.rates);
        // The descents are known, so what is left to find is linear.
        RealMatrix known = descents()
                .later
                .multiply(lift.constant(FlatMatrices.block(m, size, 0)))
                .add(next.later);
        RealMatrix rest = lift.constant(
                FlatMatrices.block(size - m, size, m).transpose().multiply(FlatMatrices.block(size - m, size, m)));
        Rows all = solve(
                        claims.multiply(FlatMatrices.block(m, size, 0)),
                        x -> perTime(withLows(both, known.add(x.multiply(rest)))))
                .plus(next);
        Source fromLow = weighted(
                new Source(
                        all.times(lift.constant(
                                FlatMatrices.block(size - m, size, m).transpose())),
                        atNextClaim.rates,
                        atNextClaim.column),
                term.z());
        int whole = m + fromLow.rates.getRowDimension();
        Rows x = descents()
                .times(lift.constant(FlatMatrices.block(m, whole, 0)))
                .plus(fromLow.rows.times(lift.constant(FlatMatrices.block(whole - m, whole, m))));

        return new MatrixExponentialSum(
                lift,
                x.first,
                withLows(FlatMatrices.diagonal(d, fromLow.rates), x.later),
                FlatMatrices.block(whole - m, whole, m).transpose().multiply(fromLow.column));
    }

    private Source weighted(Source source, PenaltyTerm.Factor factor) {
        RealMatrix rates = weighted(source.rates, factor);
        return new Source(
                source.rows.times(
                        lift.constant(FlatMatrices.block(source.rates.getRowDimension(), rates.getRowDimension(), 0))),
                rates,
                weightedColumn(source.column, factor));
    }

    /** The rates of an exponential times a factor. Powers are in units of a claim, so that all are of one size. */
    private RealMatrix weighted(RealMatrix rates, PenaltyTerm.Factor factor) {
        return FlatMatrices.kronecker(MatrixUtils.createRealIdentityMatrix(factor.power() + 1), rates)
                .add(FlatMatrices.kronecker(
                        FlatMatrices.jordan(factor.power(), factor.rate().doubleValue(), unit()),
                        MatrixUtils.createRealIdentityMatrix(rates.getRowDimension())));
    }

    private RealMatrix weightedColumn(RealMatrix column, PenaltyTerm.Factor factor) {
        return FlatMatrices.kronecker(
                        FlatMatrices.block(1, factor.power() + 1, factor.power())
                                .transpose(),
                        column)
                .scalarMultiply(Math.pow(unit(), factor.power()));
    }

    private double unit() {
        return Math.scalb(1.0, Math.getExponent(model.claimScale()));
    }

    /** The least X that is the mean, over a step, of its claim's row, or of X if it has none, times e^{(cΓ − δ)W}. */
    private Rows solve(RealMatrix byStep, Function<RealMatrix, MatrixDicksonHipp> generator) {
        return solve(
                byStep,
                generator,
                MatrixUtils.createRealMatrix(model.states() * lift.size(), byStep.getColumnDimension() * lift.size()));
    }

    private Rows solve(RealMatrix byStep, Function<RealMatrix, MatrixDicksonHipp> generator, RealMatrix start) {
        if (byStep.getColumnDimension() * lift.size() > MAX_ORDER) {
            throw new UnsupportedQuestionException(
                    "with waits that are not rational, the claim phases times the orders of the moments are limited to "
                            + MAX_ORDER);
        }
        double margin =
                model.loadingSign() > 0 ? LundbergFixedPoint.MARGIN * model.premiumRate() / model.claimScale() : 0;
        LundbergFixedPoint equation = new LundbergFixedPoint(
                lift,
                x -> mean(later, byStep, generator, x),
                x -> generator.apply(x).generator(),
                margin,
                1);
        return rows(byStep, generator, equation.from(start, resolution));
    }

    private Rows rows(RealMatrix byStep, Function<RealMatrix, MatrixDicksonHipp> generator, RealMatrix x) {
        OptionalInt fresh = model.start().freshState();
        return new Rows(
                x, fresh.isPresent() ? state(fresh.getAsInt(), later).multiply(x) : mean(first, byStep, generator, x));
    }

    private RealMatrix mean(
            List<NumericStep> legs,
            RealMatrix byStep,
            Function<RealMatrix, MatrixDicksonHipp> generator,
            RealMatrix x) {
        return lift.transposed(
                mixing(legs, byStep, x, leg -> tails.apply(leg.waiting())).mean(generator.apply(x), lift));
    }

    /** The probability of ruin at time 0, by steps whose waits are 0. For a plain lift. */
    public MatrixExponentialSum atOnce() {
        BiFunction<List<NumericStep>, RealMatrix, RealMatrix> mean = (legs, x) -> legs.stream()
                .map(leg -> state(leg.from(), legs)
                        .transpose()
                        .multiply(
                                leg.hasClaim()
                                        ? claims.getRowMatrix(leg.index())
                                        : x.getRowMatrix(leg.step().to()))
                        .scalarMultiply(leg.chance() * leg.waiting().atoms().atZero()))
                .reduce(RealMatrix::add)
                .orElseThrow();
        RealMatrix x = new LundbergFixedPoint(
                        lift, guess -> mean.apply(later, guess), guess -> withLows(d, guess), 0, 1)
                .from(ending.transpose().scalarMultiply(0), resolution);
        return new MatrixExponentialSum(
                lift,
                mean.apply(first, x),
                withLows(d, x),
                MatrixUtils.createRealMatrix(d.getRowDimension(), 1).scalarAdd(1));
    }

    /** The waits of some legs, each with the transpose of the row that follows it. */
    private MatrixValuedLaw mixing(
            List<NumericStep> legs, RealMatrix byStep, RealMatrix x, Function<NumericStep, Piecewise> tail) {
        return new MatrixValuedLaw(
                legs.stream()
                        .map(leg -> lift.transposed(
                                        leg.hasClaim()
                                                ? FlatMatrices.kronecker(
                                                        lift.factor(), byStep.getRowMatrix(leg.index()))
                                                : state(leg.step().to(), later).multiply(x))
                                .multiply(state(leg.from(), legs))
                                .scalarMultiply(leg.chance()))
                        .toList(),
                legs.stream().map(tail).toList());
    }

    /** The row that picks one of the places from which some legs begin. */
    RealMatrix state(int index, List<NumericStep> legs) {
        return lift.constant(FlatMatrices.block(
                1, 1 + legs.stream().mapToInt(NumericStep::from).max().orElseThrow(), index));
    }

    /** cΓ − δ, transposed; with a column that Γ takes to exactly 0, if there is one. */
    private MatrixDicksonHipp perTime(RealMatrix generator, double... nullColumn) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(generator.getRowDimension() / lift.size());
        return new MatrixDicksonHipp(
                lift.transposed(generator)
                        .scalarMultiply(model.premiumRate())
                        .subtract(FlatMatrices.kronecker(lift.delta(), identity)),
                nullColumn);
    }

    /**
     * t ↦ the law of the claim phase in which the surplus first comes back down through its level at time t, if the
     * first wait outlasts t; transposed, and discounted from t on.
     */
    Piecewise comingBack(List<NumericStep> legs) {
        return mixing(legs, claims, descents().later, leg -> leg.waiting().tailPieces(resolution, 0))
                .excess(perTime(lows()));
    }
}
