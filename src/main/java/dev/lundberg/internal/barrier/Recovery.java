package dev.lundberg.internal.barrier;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.penalty.Growth;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.LundbergSteps;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.Moments;
import dev.lundberg.internal.route.exact.StripForm;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.RationalWaitsSolver;
import dev.lundberg.internal.route.integral.Resolutions;
import dev.lundberg.internal.route.integral.UpwardPassage;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.BarrierPaths;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.variable.Curve;
import dev.lundberg.internal.variable.TimeCurve;
import dev.lundberg.internal.variable.Variable;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/** When the surplus is back at 0 after ruin (Li 2008), or how long it is below. */
public record Recovery(RiskProcess model, Clock clock) implements Variable {
    /** Which time is meant. */
    public enum Clock {
        /** From time 0 to the first recovery. */
        FROM_START,
        /** From ruin to the first recovery. */
        FROM_RUIN,
        /** All the time that is ever spent below 0. */
        TOTAL_BELOW;

        double of(BarrierPaths.Excursion path) {
            return this == FROM_START
                    ? path.recoveryTime()
                    : this == FROM_RUIN ? path.recoveryTime() - path.ruinTime() : path.totalBelow();
        }
    }

    @Override
    public Variable in(RiskProcess other) {
        return new Recovery(other, clock);
    }

    @Override
    public String letter() {
        return "t";
    }

    @Override
    public double scale() {
        return model.timeScale();
    }

    @Override
    public Problem moment(int order) {
        if (order > 0 && model.loadingSign() <= 0) {
            throw new UnsupportedQuestionException(
                    "without a positive loading every moment of the time of recovery is infinite");
        }
        Growth.requireMoments(model, Discount.NONE, order, PenaltyTerm.ONE);
        return new Transform(this, Discount.NONE, order);
    }

    @Override
    public Optional<Problem> finite() {
        return model.loadingSign() < 0 ? Optional.of(transform(Expr.ZERO)) : Optional.empty();
    }

    @Override
    public Problem transform(Expr s) {
        return new Transform(this, Discount.of(RationalFunction.from(s)), 0);
    }

    @Override
    public Problem curve(Curve which) {
        return new TimeCurve(this, which) {
            private final Memo<Arithmetic, PhaseSolution> plain =
                    Memo.of(8, numbers -> new PhaseSolution(model, Weighting.of(Discount.NONE, numbers)));

            @Override
            protected Matrix transform(PhaseSolution discounted, Arithmetic numbers, Rational u) {
                return Recovery.this.transform(discounted, () -> plain.apply(numbers), u);
            }

            @Override
            protected Function<Rational, double[]> transform(DiscountAlgebra lift, Resolution resolution) {
                DoubleFunction<double[]> components = Recovery.this.inSurplus(
                        new RationalWaitsSolver(model, lift, resolution, 0),
                        () -> kernels().withRationalWaits(resolution));
                return u -> components.apply(u.doubleValue());
            }

            /** An atom or a jump in the claims' law comes back as one in this time's, which no inversion follows. */
            @Override
            protected boolean hasKernels() {
                return model.hasRationalWaits() && Resolutions.areSmooth(model);
            }

            @Override
            public void check(List<Rational> at) {
                super.check(at);
                if (clock == Clock.TOTAL_BELOW && model.loadingSign() <= 0) {
                    throw new UnsupportedQuestionException(
                            "without a positive loading the total time below zero is infinite");
                }
            }

            @Override
            protected Batches simulate(double u, double horizon, Settings settings, DoubleUnaryOperator weight) {
                return new BarrierPaths(model, settings)
                        .afterRuin(u, clock == Clock.TOTAL_BELOW, path -> weight.applyAsDouble(clock.of(path)));
            }
        };
    }

    /** E[∫ e^{−δt} dt] from ruin to recovery, over the ruined paths: Gerber and Shiu (1998), section 6. */
    public static Problem annuity(RiskProcess model, Expr delta) {
        if (delta.equals(Expr.ZERO)) {
            return new Recovery(model, Clock.FROM_RUIN).moment(1);
        }
        return new Annuity(model, Discount.of(RationalFunction.from(delta)));
    }

    /** The transform, from a solution with the discount and one without. */
    Matrix transform(PhaseSolution discounted, Supplier<PhaseSolution> plain, Rational u) {
        Matrix back = discounted.xi().times(discounted.waitingOnes());
        if (clock != Clock.TOTAL_BELOW) {
            return (clock == Clock.FROM_START ? discounted : plain.get()).atRuin(u, back);
        }
        // After each recovery the surplus falls below 0 again, or never does.
        Matrix again = discounted.xi().times(plain.get().psi());
        return plain.get().atRuin(u, again.identity().minus(again).solve(back.minus(again.times(discounted.ones()))));
    }

    /** The same for rational waits and any claims, as the components of a lift. */
    private DoubleFunction<double[]> inSurplus(RationalWaitsSolver discounted, Supplier<RationalWaitsSolver> plain) {
        UpwardPassage passage = new UpwardPassage(discounted);
        return clock == Clock.FROM_START
                ? passage.recovery()
                : passage.timeBelow(plain.get(), clock == Clock.TOTAL_BELOW);
    }

    /** E[τ^order e^{−δτ}; ruin, τ &lt; ∞] for the time τ. */
    private static final class Transform extends ModelProblem {
        private final Recovery recovery;
        private final int order;
        private final Memo<Arithmetic, PhaseSolution> plain;

        Transform(Recovery recovery, Discount discount, int order) {
            super(recovery.model, discount, Set.of(), "u");
            this.recovery = recovery;
            this.order = GerberShiuFunction.requireOrder("order of a moment", order);
            plain = Memo.of(
                    8,
                    numbers -> new PhaseSolution(
                            model,
                            Weighting.of(Discount.NONE, weighting(numbers).numbers())));
        }

        @Override
        public Problem with(Map<String, Rational> values) {
            Variable other = recovery.in(model.substitute(values));
            return order > 0
                    ? other.moment(order)
                    : other.transform(discount.substitute(values).delta().toExpr());
        }

        @Override
        public Expr label() {
            return Expr.function(order == 0 ? "theta" : "m_" + order, argument(0));
        }

        @Override
        protected Optional<Estimate> known(List<Rational> at) {
            return recovery.clock == Clock.TOTAL_BELOW && model.loadingSign() <= 0
                    ? Optional.of(Estimate.of(0, 0, Method.EXACT))
                    : Optional.empty();
        }

        @Override
        protected Formula derive() {
            if (recovery.clock == Clock.TOTAL_BELOW) {
                throw new UnsupportedQuestionException(
                        "no closed form is derived for the total time below zero; give every name and u a value");
            }
            Function<LadderHeight, Formula> form = ladder -> {
                StripForm strip = new StripForm(ladder, Expr.ZERO);
                LadderHeight before = recovery.clock == Clock.FROM_START
                        ? ladder
                        : new LadderHeight(model, Discount.NONE, ladder.symbols);
                return strip.afterRuin(strip.passage(), Expr.ZERO, before, argument(0));
            };
            Formula formula = Moments.of(
                    Moments.Of.TIME,
                    order,
                    model,
                    discount,
                    this::symbols,
                    form,
                    Optional.of(arguments().get(0)));
            return checked(formula.provided(recovery.clock == Clock.FROM_START ? netProfit() : model.netProfit()));
        }

        @Override
        protected boolean hasKernels() {
            return model.hasRationalWaits();
        }

        @Override
        protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
            DiscountAlgebra lift = DiscountAlgebra.series(discount, order, false);
            DoubleFunction<double[]> components = recovery.inSurplus(
                    new RationalWaitsSolver(model, lift, resolution, 0),
                    () -> new RationalWaitsSolver(model, DiscountAlgebra.plain(Discount.NONE), resolution, order));
            return u -> Sample.of(lift.moment(components.apply(u.doubleValue())));
        }

        @Override
        protected Weighting weighting(Arithmetic numbers) {
            return Weighting.timeSeries(discount, numbers, order);
        }

        @Override
        protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
            return SeriesMatrix.derivative(
                    recovery.transform(solution(numbers), () -> plain.apply(numbers), at.get(0)), order);
        }

        @Override
        public Batches simulate(List<Rational> at, Settings settings) {
            double delta = discount.delta().asNumber().orElseThrow().doubleValue();
            return new BarrierPaths(model, settings)
                    .afterRuin(at.get(0).doubleValue(), recovery.clock == Clock.TOTAL_BELOW, path -> {
                        double time = recovery.clock.of(path);
                        return Double.isInfinite(time) ? 0 : Math.pow(time, order) * Math.exp(-delta * time);
                    });
        }

        @Override
        public void explain(Explanation steps) {
            LundbergSteps.begin(model, discount, symbols(), steps);
            steps.add("From a deficit, the way back to 0 is a first passage, whose transform is a sum"
                    + " over the right roots. That sum is the penalty at ruin.");
        }
    }
}
