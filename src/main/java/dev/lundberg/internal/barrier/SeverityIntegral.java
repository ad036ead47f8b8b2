package dev.lundberg.internal.barrier;

import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.Integral;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.route.integral.UpwardPassage;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.BarrierPaths;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.variable.Curve;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The statistics of the maximum severity that are integrals without a closed form. */
final class SeverityIntegral extends ModelProblem {
    private static final int DIGITS = 10;
    private static final int GENERAL_DIGITS = 7;
    private static final int KERNEL_BITS = 48;

    enum Kind {
        MOMENT,
        TRANSFORM,
        STOP_LOSS,
        AT_RUIN
    }

    private final Severity severity;
    private final Kind kind;
    private final RationalFunction parameter;

    /** The parameter is the order of a moment, or the argument of a transform. */
    SeverityIntegral(Severity severity, Kind kind, RationalFunction parameter) {
        super(
                severity.model(),
                Discount.NONE,
                parameter.names(),
                kind == Kind.STOP_LOSS ? new String[] {"u", "z"} : new String[] {"u"});
        this.severity = severity;
        this.kind = kind;
        this.parameter = parameter;
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        Severity other = new Severity(model.substitute(values));
        return switch (kind) {
            case MOMENT -> other.moment((int) number());
            case TRANSFORM ->
                other.transform(RealParameters.substitute(parameter, values).toExpr());
            case STOP_LOSS -> other.curve(Curve.STOP_LOSS);
            case AT_RUIN -> other.atRuin();
        };
    }

    private double number() {
        return parameter.asNumber().orElseThrow().doubleValue();
    }

    @Override
    public Expr label() {
        return Expr.function("m", argument(0));
    }

    @Override
    protected Formula derive() {
        throw new UnsupportedQuestionException(
                "this is an integral of the severity's law with no closed form; give every name and u a value");
    }

    @Override
    public int defaultDigits() {
        return model.isRational() ? DIGITS : Math.min(GENERAL_DIGITS, super.defaultDigits());
    }

    @Override
    public List<Method> routes(int digits) {
        return model.isRational() ? List.of(Method.QUADRATURE) : super.routes(digits);
    }

    @Override
    protected boolean hasKernels() {
        return model.hasRationalWaits() && model.loadingSign() != 0;
    }

    @Override
    protected Sample byKernels(Resolution resolution, List<Rational> at) {
        UpwardPassage passage = passage(resolution);
        if (kind == Kind.AT_RUIN) {
            return passage.onStrip(super.byKernels(resolution, at));
        }
        double u = at.get(0).doubleValue();
        return integral(at, 30 * resolution.tolerance, z -> {
            double value = kind == Kind.TRANSFORM ? passage.severityCdf(u, z) : passage.severityTail(u, z);
            return passage.onStrip(new Sample(value, 30 * resolution.tolerance * Math.abs(value)));
        });
    }

    @Override
    protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
        return passage(resolution).maximumAtRuin();
    }

    @Override
    protected Solver solver(Method method, int digits) {
        return method == Method.MATRIX && model.isRational() ? byQuadrature(digits) : super.solver(method, digits);
    }

    /** The integrand's factor from the model, at the point that is last among the arguments. */
    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        PhaseSolution solution = solution(numbers);
        Rational z = at.get(at.size() - 1);
        return kind == Kind.AT_RUIN
                ? solution.atRuin(
                                at.get(0),
                                solution.throughClaim(
                                        z,
                                        solution.c().times(solution.slab(z).up().times(solution.waitingOnes()))))
                        .scalar()
                : Severity.byMatrices(solution, kind == Kind.TRANSFORM ? Curve.CDF : Curve.TAIL, at.get(0), z);
    }

    @Override
    protected Solver byQuadrature(int digits) {
        return at -> {
            DoubleFunction<Ball> factor = z -> PrecisionLadder.reach(
                    KERNEL_BITS,
                    model.phases(),
                    numbers -> byMatrices(numbers, List.of(at.get(0), Ball.of(z).toRational())));
            int scale = Integral.log2Scale(factor.apply(from(at) + severity.scale()));
            Sample sum = integral(
                    at, Math.max(1e-14, Digits.tolerance(digits) / 300), z -> Integral.sample(factor.apply(z), scale));
            return new Integral(sum, scale).estimate(digits, Method.QUADRATURE);
        };
    }

    private double from(List<Rational> at) {
        return kind == Kind.STOP_LOSS ? at.get(1).doubleValue() : 0;
    }

    private Sample integral(List<Rational> at, double tolerance, DoubleFunction<Sample> factor) {
        double from = from(at);
        double k = number();
        DoubleUnaryOperator weight =
                z -> kind == Kind.MOMENT ? k * Math.pow(z, k - 1) : kind == Kind.TRANSFORM ? k * Math.exp(-k * z) : 1;
        double scale = kind == Kind.TRANSFORM ? Math.min(severity.scale(), 1 / k) : severity.scale();
        SortedSet<Double> points = new TreeSet<>(List.of(from, from + scale / 4, from + scale, from + 4 * scale));
        return Quadrature.onwards(
                z -> factor.apply(z).times(Sample.of(weight.applyAsDouble(z))), points, 1e30 * scale, tolerance);
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        double k = number();
        double z = at.get(at.size() - 1).doubleValue();
        return new BarrierPaths(model, settings).afterRuin(at.get(0).doubleValue(), false, path -> switch (kind) {
            case MOMENT -> Math.pow(path.deepest(), k);
            case TRANSFORM -> Math.exp(-k * path.deepest());
            case STOP_LOSS -> Math.max(0, path.deepest() - z);
            case AT_RUIN -> path.deepest() == path.deficit() ? 1 : 0;
        });
    }

    @Override
    public void explain(Explanation steps) {
        Problem cdf = severity.curve(Curve.CDF);
        cdf.explain(steps);
        steps.addIfKnown(
                "The distribution function of the maximum severity, over the ruined paths, is",
                () -> List.of(cdf.closedForm()));
    }
}
