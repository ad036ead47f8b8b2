package dev.lundberg.internal.variable;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.penalty.Growth;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.Moments;
import dev.lundberg.internal.route.exact.PenaltyForm;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The number of claims up to and including the one that ruins, N. */
public record ClaimCount(RiskProcess model) implements Variable {
    @Override
    public Variable in(RiskProcess other) {
        return new ClaimCount(other);
    }

    @Override
    public String letter() {
        return "n";
    }

    @Override
    public boolean isWhole() {
        return true;
    }

    @Override
    public double scale() {
        return 1;
    }

    @Override
    public Problem moment(int order) {
        if (order > 0 && model.loadingSign() == 0) {
            throw new UnsupportedQuestionException("at zero loading every moment of the number of claims is infinite");
        }
        Growth.requireMoments(model, Discount.NONE, order, PenaltyTerm.ONE);
        return new Moment(model, GerberShiuFunction.requireOrder("order", order));
    }

    /** With r = e^{−s}, which is irrational for any s but 0. */
    @Override
    public Problem transform(Expr s) {
        if (s.asNumber().filter(value -> value.signum() < 0).isPresent()) {
            throw new InvalidInputException("the argument of the transform must be 0 or more, not " + s);
        }
        return s.equals(Expr.ZERO) ? moment(0) : new Transform(model, RationalFunction.from(s));
    }

    @Override
    public Problem curve(Curve which) {
        return new CountCurve(this, which);
    }

    private static Formula generatingFunction(LadderHeight ladder, Expr u) {
        return new PenaltyForm(ladder).of(List.of(PenaltyTerm.ONE)).inTime(u);
    }

    private static final class Moment extends ModelProblem {
        private final int order;

        Moment(RiskProcess model, int order) {
            super(model, Discount.NONE, Set.of(), "u");
            this.order = order;
        }

        @Override
        public Problem with(Map<String, Rational> values) {
            return new ClaimCount(model.substitute(values)).moment(order);
        }

        @Override
        public Expr label() {
            return Expr.function("m_" + order, argument(0));
        }

        @Override
        protected Formula derive() {
            if (hasNumericForm()) {
                return kernels().formula(arguments().get(0));
            }
            Formula formula = Moments.of(
                            Moments.Of.COUNT,
                            order,
                            model,
                            discount,
                            this::symbols,
                            ladder -> generatingFunction(ladder, argument(0)),
                            Optional.of(arguments().get(0)))
                    .provided(netProfit());
            return model.isOrdinary() ? formula : checked(formula);
        }

        @Override
        protected boolean hasKernels() {
            return IntegralEquations.applies(model);
        }

        @Override
        protected IntegralEquations makeKernels() {
            return new IntegralEquations(
                    model, DiscountAlgebra.series(discount, order, true), List.of(PenaltyTerm.ONE));
        }

        @Override
        protected Weighting weighting(Arithmetic numbers) {
            return Weighting.countSeries(numbers, order);
        }

        @Override
        protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
            PhaseSolution solution = solution(numbers);
            return SeriesMatrix.derivative(solution.atRuin(at.get(0), solution.ones()), order);
        }

        @Override
        public Batches simulate(List<Rational> at, Settings settings) {
            return simulateRuin(at.get(0), settings, ruin -> Math.pow(ruin.claims(), order));
        }
    }

    private static final class Transform extends ModelProblem {
        private final RationalFunction s;

        Transform(RiskProcess model, RationalFunction s) {
            super(model, Discount.NONE, s.names(), "u");
            this.s = s;
        }

        @Override
        public Problem with(Map<String, Rational> values) {
            return new ClaimCount(model.substitute(values))
                    .transform(RealParameters.substitute(s, values).toExpr());
        }

        @Override
        public Expr label() {
            return Expr.function("phi", argument(0));
        }

        @Override
        protected Formula derive() {
            String r = symbols().fresh("r", "q");
            return JointMoment.discounted(model, new Discount(RationalFunction.ZERO, RationalFunction.name(r)))
                    .closedFormAt(List.of(argument(0)))
                    .substitute(r, s.toExpr().negate().exp());
        }

        @Override
        public List<Method> routes(int digits) {
            return model.isRational() ? List.of(Method.MATRIX) : super.routes(digits);
        }

        @Override
        protected boolean hasKernels() {
            return IntegralEquations.applies(model);
        }

        @Override
        protected IntegralEquations makeKernels() {
            Rational factor = Rational.from(Math.exp(-s.asNumber().orElseThrow().doubleValue()));
            return new IntegralEquations(
                    model,
                    DiscountAlgebra.plain(new Discount(RationalFunction.ZERO, RationalFunction.of(factor))),
                    List.of(PenaltyTerm.ONE));
        }

        @Override
        protected Weighting weighting(Arithmetic numbers) {
            Ball factor = BallEvaluation.constant(s.toExpr().negate().exp(), numbers.bits() + 40);
            return new Weighting(numbers, matrix -> matrix.scale(Ball.ZERO), matrix -> matrix.scale(factor), false);
        }

        @Override
        protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
            return solution(numbers).atRuin(at.get(0), solution(numbers).ones()).scalar();
        }

        @Override
        public Batches simulate(List<Rational> at, Settings settings) {
            double rate = s.asNumber().orElseThrow().doubleValue();
            return simulateRuin(at.get(0), settings, ruin -> Math.exp(-rate * ruin.claims()));
        }
    }
}
