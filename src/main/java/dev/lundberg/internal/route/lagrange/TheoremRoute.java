package dev.lundberg.internal.route.lagrange;

import dev.lundberg.Derivation;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Method;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.ProcessDescription;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Route;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Derives formulas for a renewal model of any order or with any law, by running the derivations of the
 * {@link ProductFormRoute} on families and on unnamed transforms. It gives values only of the transform and the renewal
 * equation of a Gerber-Shiu function, which no other route has for such laws.
 */
public final class TheoremRoute extends Route {
    /** The digits of other routes for a law that is not rational. */
    private static final int DIGITS = 8;

    public TheoremRoute() {
        super(
                "general form",
                Method.EXACT,
                Set.of(Feature.GENERAL_WAITS, Feature.GENERAL_CLAIMS, Feature.MID_WAIT_START),
                PenaltyView.class::isInstance);
    }

    @Override
    public Offer offer(Plan plan) {
        if (!(plan.question() instanceof PenaltyView view)
                || view.isRational()
                || view.kind() == PenaltyView.Kind.ASYMPTOTIC) {
            return Offer.none();
        }
        Lazy<Formula> formula = Lazy.of(new Theorem(plan, view.process())::inNames);
        return Offer.always(
                DIGITS,
                Offer.Cost.TENTHS,
                (at, digits) ->
                        Formulas.evaluate(formula.get(), Map.of(view.arguments().get(0), at.get(0)), digits));
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        Question question = plan.question();
        List<RiskProcess> processes = question.processes().toList();
        if (processes.isEmpty()
                || !(question instanceof ProcessQuestion || question instanceof Combination)
                || question instanceof Quantile) {
            return Optional.empty();
        }
        RiskProcess process = processes.get(0);
        if (MatrixTheorem.isNeededBy(process)) {
            return Optional.of(new MatrixTheorem(plan));
        }
        // General waits and rational claims in numbers have their formulas in numerical roots.
        boolean inNumericalRoots = question.parameters().isEmpty() && process.hasRationalClaims();
        boolean general = (question instanceof JointDensity joint && joint.has("t"))
                ? question.letters().contains("n")
                : (!process.isRational() && !inNumericalRoots);
        return general
                        && processes.stream()
                                .allMatch(other -> ProcessDescription.of(other).equals(ProcessDescription.of(process)))
                ? Optional.of(new Theorem(plan, process))
                : Optional.empty();
    }
}
