package dev.lundberg.internal.route.exact;

import dev.lundberg.Derivation;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.LawProperty;
import dev.lundberg.internal.question.OptimalBarrier;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.TailValueAtRisk;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Derives a closed form in the roots of Lundberg's equation, and evaluates it with certified roots, so that the error
 * is a bound. It also gives the properties of a single law that have a closed form.
 */
public final class ExactRoute extends Route {
    /** Up to so many phases, the roots of ψ cost less than the matrices do. */
    static final int CHEAP_PHASES = 40;

    /** Above so many digits the matrix route leaves hardware arithmetic, and the roots are cheaper. */
    private static final int CHEAP_MATRIX_DIGITS = 20;

    public ExactRoute() {
        super("closed form", Method.EXACT, Feature.markovianAnd());
    }

    @Override
    public Offer offer(Plan plan) {
        Question question = plan.question();
        if (derivation(plan).isEmpty()) {
            return question instanceof ProcessQuestion
                            && !(question instanceof Quantile || question instanceof TailValueAtRisk)
                    ? new Offer.Declined("it derives no formula for this quantity")
                    : Offer.none();
        } else if (question instanceof BoundaryValueQuestion penalty
                && penalty.conditions().terms().isEmpty()) {
            return new Offer.Declined("its formula would hold an integral of the penalty");
        } else if (question instanceof BoundaryValueQuestion bounded
                && !(bounded.conditions().top() instanceof BoundaryConditions.Limit)
                && !bounded.conditions().terms().orElseThrow().stream()
                        .allMatch(term -> term.x().isNone()
                                && term.z().isNone()
                                && term.v().isNone())) {
            return new Offer.Declined("below a level it takes a penalty in y alone");
        }
        int phases = question.processes().mapToInt(RiskProcess::phases).max().orElse(0);
        boolean ordinary = question.processes().allMatch(RiskProcess::isOrdinary);
        boolean leftRootsOnly = question instanceof RuinProbability
                || question instanceof AdjustmentCoefficient
                || question instanceof LawProperty;
        IntFunction<Offer.Cost> cost =
                digits -> phases > LundbergPolynomial.MAX_PHASES || question instanceof CountTransform
                        ? Offer.Cost.ON_REQUEST
                        : ordinary && (digits > CHEAP_MATRIX_DIGITS || (leftRootsOnly && phases <= CHEAP_PHASES))
                                ? Offer.Cost.MILLISECONDS
                                : Offer.Cost.TENTHS;
        boolean onlyRoute = question instanceof PenaltyView view && view.kind() != PenaltyView.Kind.TRANSFORM;
        return new Offer.Taken(
                question instanceof LawProperty property ? property.digits() : Digits.DEFAULT,
                onlyRoute ? digits -> Offer.Cost.TENTHS : cost,
                Optional.empty(),
                (at, request) -> Optional.of(plan.closedForm().value(at, request.digits())));
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        Question question = plan.question();
        if (question instanceof BoundaryValueQuestion bounded) {
            return Optional.of(
                    bounded.conditions().top() instanceof BoundaryConditions.Limit
                            ? () -> GerberShiuForm.onHalfLine(plan, bounded)
                            : new StripDerivation(plan, bounded));
        } else if (question instanceof PenaltyView view) {
            return Optional.of(() -> new GerberShiuForm(view.function()).view(plan, view));
        } else if (question instanceof AdjustmentCoefficient coefficient) {
            return Optional.of(() -> SlowestRootForm.of(plan, coefficient));
        } else if (question instanceof Injections injections) {
            return Optional.of(() -> InjectionsForm.of(plan, injections));
        } else if (question instanceof LawProperty property) {
            return property.law() instanceof RationalLaw || property.kind() == LawProperty.Kind.DENSITY
                    ? Optional.of(() -> ofLaw(property))
                    : Optional.empty();
        } else if (question instanceof OptimalBarrier best && !best.net()) {
            return Optional.of(() -> new StripForm(ladder(best), Expr.name("b")).optimalBarrier());
        } else if (question instanceof ProcessQuestion other) {
            return CountForms.of(plan, other)
                    .or(() -> RecoveryForms.of(plan, other))
                    .or(() -> DensityForms.of(plan, other));
        }
        return Optional.empty();
    }

    static LadderHeight ladder(ProcessQuestion question) {
        return new LadderHeight(question.process(), question.discount(), question.symbols());
    }

    private static Formula ofLaw(LawProperty property) {
        Distribution law = property.law();
        String x = property.arguments().stream().findFirst().orElse("");
        return switch (property.kind()) {
            case DENSITY -> law.density(x);
            case CDF -> RationalLaw.require(law).tail(x).map(Expr.ONE::minus);
            case TAIL -> RationalLaw.require(law).tail(x);
            case TRANSFORM ->
                Formula.of(RationalLaw.require(law)
                        .transform(RationalFunction.name(x))
                        .toExpr(x));
            case MOMENT ->
                Formula.of(RationalLaw.require(law).moment(property.order()).toExpr());
        };
    }

    /** ψ less a formula, which turns a tail into a distribution function and back. */
    public static Formula complement(Plan plan, ProcessQuestion question, Formula part) {
        return plan.of(RuinProbability.of(question.process()))
                .closedForm()
                .at(List.of(question.argument(0)))
                .combine(part, Expr::minus);
    }
}
