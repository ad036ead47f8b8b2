package dev.lundberg.internal.penalty;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.Forcing;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.Moments;
import dev.lundberg.internal.route.exact.PenaltyEquations;
import dev.lundberg.internal.route.exact.PenaltyForm;
import dev.lundberg.internal.route.integral.ClaimPenalty;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.matrix.PenaltyMatrices;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Ruin;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.MatrixFunction;
import dev.lundberg.numeric.internal.matrix.SeriesMatrix;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Expansion;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** φ(u) = E[r^N T^k e^{−δT} w; T &lt; ∞] (Gerber and Shiu 1998), its transform in u, or its form for large u. */
public final class GerberShiuFunction extends ModelProblem {
    public static final int MAX_TIME_POWER = 30;

    /** Which of the three is meant. */
    public enum View {
        FUNCTION,
        TRANSFORM,
        ASYMPTOTIC
    }

    private final Payoff payoff;
    private final int timePower;
    private final View view;
    private final Optional<List<PenaltyTerm>> terms;
    private final Lazy<Boolean> requireFiniteMean;
    private final Memo<Arithmetic, List<MatrixFunction>> functions = Memo.of(8, this::matrixFunctions);

    public GerberShiuFunction(RiskProcess model, Discount discount, Payoff payoff, int timePower, View view) {
        super(model, discount, payoff.names(), view == View.TRANSFORM ? "s" : "u");
        this.payoff = payoff.fitting(model, discount);
        this.timePower = requireOrder("time power", timePower);
        this.view = view;

        terms = payoff.terms();
        requireFiniteMean = Lazy.of(() -> {
            if (terms.isEmpty()) {
                Growth.requireOutweighed(payoff, model, discount, false);
            }
            return true;
        });
        if (timePower > 0 && discount.isNone() && model.loadingSign() == 0) {
            throw new UnsupportedQuestionException("at zero loading every moment of the time of ruin is infinite");
        }
        terms.ifPresent(all -> Growth.requireFinite(all, model, discount));
        terms.orElse(List.of(PenaltyTerm.ONE)).forEach(term -> Growth.requireMoments(model, discount, timePower, term));
    }

    public static int requireOrder(String role, int order) {
        if (order < 0 || order > MAX_TIME_POWER) {
            throw new InvalidInputException(
                    "the " + role + " must be from 0 to the limit of " + MAX_TIME_POWER + ", not " + order);
        }
        return order;
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new GerberShiuFunction(
                model.substitute(values), discount.substitute(values), payoff.substitute(values), timePower, view);
    }

    @Override
    public Expr label() {
        return Expr.function(
                view == View.TRANSFORM ? "phi_hat" : view == View.ASYMPTOTIC ? "phi_infinity" : "phi", argument(0));
    }

    @Override
    public List<Expr> validity() {
        Stream<Expr> decaying = terms.orElse(List.of()).stream()
                .flatMap(term -> Stream.of(term.x(), term.y(), term.z(), term.v()))
                .map(factor -> Builtin.AT_LEAST.of(factor.decay().toSum(), Expr.ZERO));
        return parameters().isEmpty()
                ? List.of()
                : Stream.concat(super.validity().stream(), decaying).toList();
    }

    @Override
    public void check(List<Rational> at) {
        super.check(at);
        boolean rising = terms.orElse(List.of()).stream()
                .anyMatch(t -> t.x().decay()
                        .plus(t.z().decay())
                        .plus(t.v().decay())
                        .asNumber()
                        .filter(a -> a.signum() < 0)
                        .isPresent());
        if (view == View.TRANSFORM && rising) {
            throw new UnsupportedQuestionException(
                    "the transform is given only for penalties that do not grow exponentially in the surplus");
        }
        if (view == View.TRANSFORM && at.get(0).signum() == 0 && discount.isNone() && model.loadingSign() <= 0) {
            throw new UnsupportedQuestionException("the transform at 0 is infinite, because ruin is certain");
        }
    }

    /** From a surplus of 0 the least surplus is 0. */
    @Override
    protected Optional<Estimate> known(List<Rational> at) {
        return terms.filter(all -> view == View.FUNCTION
                        && at.get(0).signum() == 0
                        && all.stream().allMatch(term -> term.z().power() > 0))
                .map(all -> Estimate.of(0, 0, Method.EXACT));
    }

    @Override
    protected Formula derive() {
        if (hasNumericForm()) {
            if (terms.isEmpty()) {
                throw new UnsupportedQuestionException(
                        "with these waits there is a closed form for sums of powers times"
                                + " exponentials; for this penalty give u a value");
            }
            return kernels().formula(arguments().get(0));
        }

        Optional<String> collectIn = view == View.TRANSFORM
                ? Optional.empty()
                : Optional.of(arguments().get(0));
        Formula formula = Moments.of(Moments.Of.TIME, timePower, model, discount, this::symbols, this::form, collectIn)
                .provided(netProfit())
                .provided(Growth.conditions(terms.orElse(List.of()), model));
        if (view == View.ASYMPTOTIC && !model.isOrdinary()) {
            // The slowest term is right if the whole formula is, which this checks.
            new GerberShiuFunction(model, discount, payoff, timePower, View.FUNCTION).closedForm();
        }
        boolean sure = model.isOrdinary() || terms.isEmpty() || view == View.ASYMPTOTIC;
        return sure ? formula : checked(formula);
    }

    private Formula form(LadderHeight ladder) {
        if (terms.isEmpty() && !payoff.isOfDeficitAlone() && view == View.TRANSFORM) {
            return equations(ladder).transform(argument(0));
        }
        Expansion expansion = expansion(ladder, PenaltyForm::of, PenaltyForm::ofDeficit);
        if (view == View.ASYMPTOTIC) {
            List<PenaltyTerm> all = terms.orElse(List.of());
            if (all.stream()
                            .flatMap(t -> Stream.of(t.x(), t.z(), t.v()))
                            .anyMatch(f -> f.decay()
                                    .asNumber()
                                    .filter(a -> a.signum() < 0)
                                    .isPresent())
                    || all.stream().map(t -> List.of(t.z(), t.v())).distinct().count() > 1) {
                throw new UnsupportedQuestionException(
                        "the asymptotic form needs a penalty that does not grow exponentially in"
                                + " the surplus, with one factor in z and v");
            }
            return expansion.modes().isEmpty()
                    ? Formula.of(Expr.ZERO)
                    : expansion.firstMode().inTime(argument(0)).provided(model.strictly());
        }
        return view == View.TRANSFORM ? expansion.inFrequency(argument(0)) : expansion.inTime(argument(0));
    }

    /** One of two constructions: that for a sum of terms, or that for any w(y) with the transform ŵ. */
    private Expansion expansion(
            LadderHeight ladder,
            BiFunction<PenaltyForm, List<PenaltyTerm>, Expansion> ofTerms,
            BiFunction<PenaltyForm, BiFunction<Integer, Expr, Expr>, Expansion> ofDeficit) {
        if (terms.isPresent()) {
            return ofTerms.apply(new PenaltyForm(ladder), terms.get());
        }
        if (!payoff.isOfDeficitAlone()) {
            throw new UnsupportedQuestionException(
                    "there is a closed form for sums of powers times exponentials, and for any w(y); "
                            + (view == View.ASYMPTOTIC
                                    ? "the asymptotic form needs one"
                                    : "for this penalty give every name a value"));
        }
        Expr body = ladder.s()
                .times(Expr.name("y"))
                .negate()
                .exp()
                .times(payoff.byType().get(0));
        Definition transform = new Definition.Value(
                Expr.function("w_hat", ladder.s()), Trees.integral(body, "y", Expr.ZERO, Expr.name(Names.INFINITY)));
        return ofDeficit
                .apply(new PenaltyForm(ladder), (order, point) -> new Expr.Applied("w_hat", order, List.of(point)))
                .where(List.of(transform));
    }

    @Override
    public int defaultDigits() {
        return terms.isPresent() ? super.defaultDigits() : Math.min(super.defaultDigits(), PenaltyQuadrature.DIGITS);
    }

    @Override
    public List<Method> routes(int digits) {
        if (view == View.ASYMPTOTIC) {
            return List.of(Method.EXACT);
        }
        return terms.isPresent() || !model.isRational()
                ? super.routes(digits)
                : List.of(payoff.uses("z") || payoff.uses("v") ? Method.SIMULATION : Method.QUADRATURE);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        payoff.requireNamed();
        requireFiniteMean.get();
        if (model.isRational() && (method == Method.QUADRATURE || (method == Method.MATRIX && terms.isEmpty()))) {
            if (view != View.FUNCTION || payoff.uses("z") || payoff.uses("v")) {
                throw new UnsupportedQuestionException(
                        "quadrature gives the function itself, for a penalty in x and y");
            }
            PenaltyQuadrature quadrature = new PenaltyQuadrature(
                    model, payoff, digits, (numbers, entry) -> moment(entry.apply(solution(numbers))));
            return at -> quadrature.at(at.get(0));
        }
        if (method == Method.MATRIX && view == View.ASYMPTOTIC) {
            throw new UnsupportedQuestionException("the asymptotic form comes from the exact method");
        }
        return super.solver(method, digits);
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        if (view != View.FUNCTION) {
            return super.simulate(at, settings);
        }
        ToDoubleFunction<Ruin> w = payoff.onPaths();
        requireFiniteMean.get();
        return simulateRuin(at.get(0), settings, ruin -> w.applyAsDouble(ruin) * Math.pow(ruin.time(), timePower));
    }

    @Override
    protected boolean hasKernels() {
        return view == View.FUNCTION
                && (terms.isPresent()
                        ? IntegralEquations.applies(model)
                        : IntegralEquations.knowsSurplus(model) && !payoff.uses("z") && !payoff.uses("v"));
    }

    @Override
    protected IntegralEquations makeKernels() {
        return new IntegralEquations(
                model, DiscountAlgebra.series(discount, timePower, false), terms.orElse(List.of()));
    }

    @Override
    protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
        return terms.isPresent()
                ? super.inSurplus(resolution, others)
                : ClaimPenalty.byBound(
                        model,
                        bound -> kernels()
                                .ofClaims(
                                        resolution,
                                        step -> payoff.overClaim(step, timePower)
                                                .upTo(bound, resolution)));
    }

    @Override
    protected Weighting weighting(Arithmetic numbers) {
        return Weighting.timeSeries(discount, numbers, timePower);
    }

    private Ball moment(Matrix series) {
        return SeriesMatrix.derivative(series, timePower);
    }

    private List<MatrixFunction> matrixFunctions(Arithmetic numbers) {
        PhaseSolution solution = solution(numbers);
        return terms.orElseThrow().stream()
                .map(term -> PenaltyMatrices.of(term, model, solution).premultiplied(solution.alpha()))
                .toList();
    }

    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        Ball sum = Ball.ZERO;
        for (int i = 0; i < terms.orElseThrow().size(); i++) {
            MatrixFunction function = functions.apply(numbers).get(i);
            Ball coefficient =
                    BallEvaluation.constant(terms.get().get(i).coefficient().toExpr(), numbers.bits() + 40);
            sum = sum.plus(coefficient.times(
                    moment(view == View.TRANSFORM ? function.transform(at.get(0)) : function.at(at.get(0)))));
        }
        return sum;
    }

    /** The equations of φ, which hold for the time power 0. */
    public PenaltyEquations equations(LadderHeight ladder) {
        if (payoff.uses("z") || payoff.uses("v")) {
            throw new UnsupportedQuestionException("this equation is stated for penalties in x and y");
        }
        return new PenaltyEquations(
                ladder,
                payoff::at,
                terms,
                view == View.TRANSFORM ? Expr.name(ladder.symbols.shared("u", "x")) : argument(0));
    }

    /** The forcing term h of the defective renewal equation, as a sum of exponentials. */
    public Expansion forcingTerm(LadderHeight ladder) {
        return expansion(
                ladder,
                (form, all) -> Forcing.of(all, ladder).stream()
                        .map(form::forcingTerm)
                        .reduce(Expansion.EMPTY, Expansion::plus),
                PenaltyForm::forcingTerm);
    }

    @Override
    public void explain(Explanation steps) {
        new PenaltyObjects(model, discount, payoff, timePower).explain(steps);
    }
}
