package dev.lundberg.internal.barrier;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.LundbergSteps;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.StripForm;
import dev.lundberg.internal.route.integral.UpwardPassage;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.BarrierPaths;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The first passage to an upper level b (Li 2008). */
public final class Passage extends StripProblem {
    /** What is asked about it. */
    public enum Kind {
        /** E[e^{−δ T_b}]. */
        EVER,
        /** E[e^{−δ T_b}; T_b &lt; T]. */
        BEFORE_RUIN,
        /** E[e^{−δT}; T &lt; T_b]. For δ = 0 it is the law of the greatest surplus before ruin. */
        RUIN_FIRST
    }

    private final Kind kind;

    public Passage(RiskProcess model, Discount discount, Kind kind) {
        super(model, discount, Set.of());
        this.kind = kind;
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new Passage(model.substitute(values), discount.substitute(values), kind);
    }

    @Override
    public Expr label() {
        return Expr.function(
                kind == Kind.EVER ? "P" : kind == Kind.BEFORE_RUIN ? "chi" : "xi", argument(0), argument(1));
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        boolean certain = at.get(0).compareTo(at.get(1)) >= 0
                || (kind == Kind.EVER && discount.isNone() && model.loadingSign() >= 0);
        return certain ? Optional.of(Estimate.of(kind == Kind.RUIN_FIRST ? 0 : 1, 0, Method.EXACT)) : Optional.empty();
    }

    @Override
    Formula belowBarrier(Expr u, Expr b) {
        if (kind == Kind.EVER && discount.isNone() && model.loadingSign() >= 0) {
            return Formula.of(Expr.ONE);
        }
        StripForm form = form(b);
        return form.at(
                switch (kind) {
                    case EVER -> form.passage();
                    case BEFORE_RUIN -> form.solve(form.ones(), false);
                    case RUIN_FIRST ->
                        form.withPenalty(
                                List.of(PenaltyTerm.ONE),
                                Collections.nCopies(form.ones().size(), Expr.ZERO),
                                false);
                },
                u);
    }

    @Override
    Formula aboveBarrier(Expr u, Expr b) {
        return Formula.of(kind == Kind.RUIN_FIRST ? Expr.ZERO : Expr.ONE);
    }

    @Override
    public void explain(Explanation steps) {
        if (kind != Kind.EVER) {
            super.explain(steps);
        } else if (discount.isNone() && model.loadingSign() >= 0) {
            steps.add("The loading is not negative, so the surplus reaches every level; and nothing is discounted.");
        } else if (!model.hasRationalWaits()) {
            steps.add("The waits have no rational transform, so the passage is simulated.");
        } else {
            if (model.isRational()) {
                LundbergSteps.rightRoots(new LadderHeight(model, discount, symbols()), steps);
            } else {
                steps.add("The waits are rational, so Lundberg's equation has one root on the right for"
                        + " each waiting phase. They are found numerically.");
            }
            steps.add("Ruin does not stop the surplus on its way up, so only the distance to the level"
                    + " matters. The function is a sum of exponentials that decay in that distance, one"
                    + " for each root on the right. It is 1 at the level in every waiting phase,"
                    + " which gives their coefficients.");
        }
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        PhaseSolution solution = solution(numbers);
        Ball atRuin = kind == Kind.RUIN_FIRST ? Ball.ONE : Ball.ZERO;
        Matrix byPhase = kind == Kind.EVER
                ? solution.ascend(at.get(1).minus(at.get(0)), solution.waitingOnes())
                : solution.inStrip(
                        at.get(0),
                        at.get(1),
                        solution.ones().scale(atRuin),
                        solution.waitingOnes().scale(Ball.ONE.minus(atRuin)));
        return solution.alpha().times(byPhase).scalar();
    }

    @Override
    protected Sample byKernels(Resolution resolution, List<Rational> at) {
        double u = at.get(0).doubleValue();
        double b = at.get(1).doubleValue();
        UpwardPassage passage = passage(resolution);
        return switch (kind) {
            case EVER -> Sample.of(passage.passage(b - u));
            case BEFORE_RUIN -> passage.onStrip(Sample.of(passage.beforeRuin(u, b)));
            case RUIN_FIRST -> passage.onStrip(Sample.of(passage.ruinFirst(u, b)));
        };
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        BarrierPaths paths = new BarrierPaths(model, settings);
        return kind == Kind.RUIN_FIRST
                ? paths.ruinFirst(at.get(0).doubleValue(), at.get(1).doubleValue(), delta())
                : paths.passage(at.get(0).doubleValue(), at.get(1).doubleValue(), delta(), kind == Kind.BEFORE_RUIN);
    }
}
