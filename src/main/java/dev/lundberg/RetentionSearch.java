package dev.lundberg;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Cession;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * Finds the retention at which a measure of risk is least. A geometric grid is scanned from the top down until the
 * measure has clearly turned, the best point is refined by Brent's (1973) search, and the error is the distance at
 * which the measure is greater on both sides by more than its own errors.
 */
final class RetentionSearch {
    /** A retention is sought down to this share of a typical claim, and a quota down to this, at least. */
    private static final double LEAST = 1e-3;

    /** It is sought further if ceding more would still end the net profit, down to this share. */
    private static final double LEAST_WITH_PROFIT = 1e-15;

    /** Stands for a value beyond all others, in a search that takes differences. */
    private static final double FAR = 1e30;

    private final Function<Double, Optional<Estimate>> risk;
    private final RiskProcess gross;
    private final Treaty treaty;
    private final Expr loading;

    RetentionSearch(RiskProcess gross, Treaty treaty, Expr loading, Function<RiskModel, Estimate> measure) {
        if (!RealParameters.visible(gross.names()).isEmpty() || !loading.names().isEmpty()) {
            throw new UnsupportedQuestionException(
                    "the best retention is found as a number, so every name needs a value");
        }
        this.gross = gross.rounded(RealParameters.DIGITS);
        this.treaty = treaty;
        this.loading = loading;
        risk = Memo.of(1024, retained -> measured(retained, measure));
    }

    static RiskProcess net(RiskProcess gross, Treaty treaty, Expr retained, Expr loading) {
        RationalFunction theta = RealParameters.of("reinsurer's loading", loading);
        return treaty == Treaty.QUOTA_SHARE
                ? Cession.quotaShare(gross, retained, theta)
                : Cession.excessOfLoss(gross, retained, theta);
    }

    private RiskProcess net(double retained) {
        return net(gross, treaty, Expr.of(Rational.from(new BigDecimal(retained).round(new MathContext(9)))), loading);
    }

    /** Nothing where the reinsurance is so dear that the measure has no value. */
    private Optional<Estimate> measured(double retained, Function<RiskModel, Estimate> measure) {
        RiskProcess net = null;
        try {
            net = net(retained);
            Estimate value = measure.apply(new RiskModel(net));
            if (value.method() == Method.SIMULATION) {
                throw new AccuracyException("the measure could only be simulated, which is too rough to"
                        + " find its least value; sweep over retentions instead");
            }
            return Optional.of(value);
        } catch (UnsupportedQuestionException e) {
            Interruption.check();
            if (retained == top() || (net != null && net.loadingSign() > 0)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Beyond a claim of one in a million, a retention cedes next to nothing. */
    private double top() {
        return treaty == Treaty.QUOTA_SHARE
                ? 1
                : gross.claims()
                        .mapToDouble(law -> law.numeric().reach(1e-6))
                        .max()
                        .orElse(1);
    }

    /**
     * The least retention that is tried. If the reinsurer's loading is above the insurer's, however little, then ceding
     * enough ends the net profit, and the risk turns at about that retention.
     */
    private double bottom() {
        double scale = treaty == Treaty.QUOTA_SHARE ? 1 : gross.claimScale();
        for (double retained = 10 * LEAST * scale; retained > LEAST_WITH_PROFIT * scale; retained /= 10) {
            if (!leavesProfit(retained)) {
                return retained / 100;
            }
        }
        return LEAST * scale;
    }

    private boolean leavesProfit(double retained) {
        try {
            return net(retained).loadingSign() > 0;
        } catch (UnsupportedQuestionException | AccuracyException noPremiumLeft) {
            Interruption.check();
            return false;
        }
    }

    /**
     * A number that rises with the measure, and is 0 where that has a given value. It is the logarithm of their ratio,
     * since a probability of ruin may be far below the range of a double.
     */
    private double beside(double retained, BigDecimal given) {
        BigDecimal value = risk.apply(retained).map(Estimate::decimalValue).orElse(null);
        if (value == null || value.signum() * given.signum() <= 0) {
            return value == null ? FAR : FAR * value.compareTo(given);
        }
        BigDecimal ratio = value.divide(given, MathContext.DECIMAL128);
        int decades = ratio.precision() - ratio.scale();
        return given.signum()
                * (decades == 0 || decades == 1
                        ? Math.log1p(ratio.subtract(BigDecimal.ONE).doubleValue())
                        : Math.log(ratio.scaleByPowerOfTen(-decades).doubleValue()) + decades * Math.log(10));
    }

    private BigDecimal value(double retained) {
        return risk.apply(retained).orElseThrow().decimalValue();
    }

    Estimate best() {
        double top = top();
        double bottom = bottom();
        double ratio = treaty == Treaty.QUOTA_SHARE
                ? 1.25
                : Math.max(1.5, Math.pow(top / (LEAST * gross.claimScale()), 1.0 / 24));
        double best = top;
        // Below a retention that is too dear, all are.
        for (double next = top; next > bottom && risk.apply(next).isPresent(); next /= ratio) {
            best = value(next).compareTo(value(best)) < 0 ? next : best;
            // A retention above the capital only costs, so the risk may first rise a little before it falls.
            if (isWorse(top, best) && isWorse(next, best)) {
                break;
            }
        }
        if (best / ratio <= bottom) {
            throw new UnsupportedQuestionException("no retention is best: the risk keeps falling as more is ceded"
                    + (leavesProfit(bottom)
                            ? ", as it does when the reinsurer's loading is not above the insurer's"
                            : ""));
        }
        BigDecimal least = value(best);
        if (least.signum() == 0 && risk.apply(best).orElseThrow().decimalError().signum() > 0) {
            throw new AccuracyException("the risk is too small to tell one retention from another; for so large a"
                    + " surplus, the best is that with the greatest adjustment coefficient");
        }
        double found = new BrentOptimizer(1e-6, 1e-9 * best)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(retained -> beside(retained, least)),
                        GoalType.MINIMIZE,
                        new SearchInterval(best / ratio, Math.min(top, best * ratio), best))
                .getPoint();
        for (double width = 1e-5 * found; width < found; width *= 3) {
            boolean atTop = found + width >= top;
            if (isWorse(found - width, found) && (atTop || isWorse(found + width, found))) {
                if (atTop && treaty == Treaty.EXCESS_OF_LOSS) {
                    break;
                }
                return Estimate.of(found, width, risk.apply(found).orElseThrow().method());
            }
        }
        throw new UnsupportedQuestionException("no retention is clearly best: at this price,"
                + " reinsurance lowers the risk by less than its error, or not at all");
    }

    private boolean isWorse(double retained, double best) {
        Estimate least = risk.apply(best).orElseThrow();
        return risk.apply(retained)
                .map(other -> other.decimalValue()
                                .subtract(other.decimalError())
                                .compareTo(least.decimalValue().add(least.decimalError()))
                        > 0)
                .orElse(true);
    }
}
