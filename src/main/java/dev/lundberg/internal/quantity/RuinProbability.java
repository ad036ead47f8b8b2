package dev.lundberg.internal.quantity;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.penalty.GerberShiuFunction;
import dev.lundberg.internal.penalty.Payoff;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.RenewalShortcut;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.numeric.internal.renewal.RuinModes;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** ψ(u), the probability that the surplus ever falls below 0; or 1 − ψ(u). */
public final class RuinProbability extends ModelProblem {
    static final String CERTAIN = "the loading is not positive, so ruin is certain: psi = 1";

    private final boolean survival;

    public RuinProbability(RiskProcess model, boolean survival) {
        super(model, Discount.NONE, Set.of(), "u");
        this.survival = survival;
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new RuinProbability(model.substitute(values), survival);
    }

    @Override
    protected boolean prefersExact(int digits) {
        return super.prefersExact(digits) || (model.isOrdinary() && model.phases() <= CHEAP_EXACT_PHASES);
    }

    @Override
    public List<Method> routes(int digits) {
        return digits <= Digits.DEFAULT && hasShortcut() ? List.of(Method.EXACT, Method.MATRIX) : super.routes(digits);
    }

    @Override
    protected Optional<Evaluator> shortcut() {
        boolean small = model.isRational() && model.phases() <= CHEAP_EXACT_PHASES;
        return RenewalShortcut.of(model)
                .filter(equation -> model.loadingSign() > 0)
                .flatMap(RuinModes::of)
                .map(modes -> Compilation.of(modes, survival, () -> small ? compileFormula() : this::byMatrixRoute));
    }

    private Estimate byMatrixRoute(double u) {
        return at(List.of(Rational.from(u)), Request.of(Method.MATRIX, Digits.DEFAULT));
    }

    @Override
    public Expr label() {
        return Expr.function(survival ? "phi" : "psi", argument(0));
    }

    @Override
    protected Formula derive() {
        Formula ruin = model.loadingSign() <= 0
                ? Formula.of(Expr.ONE)
                : model.isOrdinary() && model.isRational()
                        ? new LadderHeight(model, discount, symbols())
                                .tail()
                                .inTime(argument(0))
                                .provided(model.netProfit())
                        : general().closedForm();
        return survival ? ruin.map(Expr.ONE::minus) : ruin;
    }

    @Override
    protected boolean hasKernels() {
        return IntegralEquations.applies(model);
    }

    @Override
    protected Sample byKernels(Resolution resolution, List<Rational> at) {
        Sample ruin = kernels().at(resolution, at.get(0));
        return survival ? Sample.of(1).minus(ruin) : ruin;
    }

    private Problem general() {
        return new GerberShiuFunction(model, discount, Payoff.of(Expr.ONE), 0, GerberShiuFunction.View.FUNCTION);
    }

    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        return model.loadingSign() <= 0
                ? Optional.of(Estimate.of(survival ? 0 : 1, 0, Method.EXACT))
                : Optional.empty();
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        Batches ruin = model.loadingSign() <= 0 ? Batches.constant(1) : simulateRuin(at.get(0), settings, path -> 1);
        return survival ? Batches.combine(List.of(ruin), means -> 1 - means[0]) : ruin;
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        PhaseSolution solution = solution(numbers);
        Ball ruin = solution.atRuin(at.get(0), solution.ones()).scalar();
        // Whatever this subtraction costs shows in the ladder of precisions, which then climbs.
        return survival ? Ball.ONE.minus(ruin) : ruin;
    }

    @Override
    public List<String> notes() {
        return model.loadingSign() <= 0 ? List.of(CERTAIN) : List.of();
    }

    @Override
    public void explain(Explanation steps) {
        if (model.loadingSign() <= 0) {
            steps.add(
                    "The loading is not positive, so the surplus falls below every level.",
                    Explanation.equation(Expr.name("theta"), model.loading().toSum()));
            return;
        }
        if (!model.isOrdinary() || !model.isRational()) {
            general().explain(steps);
            return;
        }
        LadderHeight ladder = new LadderHeight(model, discount, symbols());
        Expr s = Expr.name(ladder.variable);
        Expr transform = Expr.function("psi_hat", s);
        LundbergSteps.leftRoots(ladder, steps);
        steps.add(
                "The ladder height, the first drop below the start, has a defective density with the transform",
                Explanation.equation(Expr.function("g_hat", s), ladder.transform()));
        steps.add(
                "The greatest loss is a geometric sum of ladder heights, so the ruin probability has the transform",
                Explanation.equation(transform, ladder.tailTransform()));
        steps.add(
                "In partial fractions,",
                Explanation.equation(transform, ladder.tail().inFrequency(s).body()));
    }
}
