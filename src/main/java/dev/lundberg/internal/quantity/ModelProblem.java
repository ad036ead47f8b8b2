package dev.lundberg.internal.quantity;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.LundbergPolynomial;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.integral.Resolutions;
import dev.lundberg.internal.route.integral.UpwardPassage;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.matrix.Weighting;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Ruin;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Simulator;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A quantity of a risk model, which has the matrix route beside the exact one. */
@SuppressWarnings("this-escape") // The lazy fields only hold on to this; none runs during construction.
public abstract class ModelProblem extends Problem {
    /** Up to here the roots cost less than the matrices do. */
    static final int CHEAP_EXACT_PHASES = 40;

    /** Up to here the matrix route runs in hardware. */
    static final int CHEAP_MATRIX_DIGITS = 20;

    protected final RiskProcess model;
    protected final Discount discount;
    private final Memo<Arithmetic, PhaseSolution> solutions;

    private final Lazy<IntegralEquations> kernels = Lazy.of(this::makeKernels);
    private final Memo<Map.Entry<Resolution, List<Rational>>, Function<Rational, Sample>> inSurplus =
            Memo.of(96, key -> inSurplus(key.getKey(), key.getValue()));
    private final Memo<Resolution, UpwardPassage> passages =
            Memo.of(6, resolution -> new UpwardPassage(kernels().withRationalWaits(resolution)));

    protected ModelProblem(RiskProcess model, Discount discount, Set<String> otherNames, String... arguments) {
        super(
                Stream.of(model.names(), discount.names(), otherNames)
                        .flatMap(Set::stream)
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                arguments);
        this.model = model;
        this.discount = discount;
        solutions = Memo.of(8, numbers -> new PhaseSolution(model, weighting(numbers)));
    }

    /** The value by the matrix route, in one arithmetic. */
    protected abstract Ball byMatrices(Arithmetic numbers, List<Rational> at);

    /** Whether {@link #byKernels} answers for this model, one side of which need not be rational. */
    protected boolean hasKernels() {
        return false;
    }

    /** The value from the integral equations at one resolution, with any error that another would not show. */
    protected Sample byKernels(Resolution resolution, List<Rational> at) {
        return inSurplus
                .apply(Map.entry(resolution, List.copyOf(at.subList(1, at.size()))))
                .apply(at.get(0));
    }

    /** The same as a function of u, for the other arguments given. A table over u shares it. */
    protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
        return u -> kernels().at(resolution, u);
    }

    /** By default, those of the discounted probability of ruin. */
    protected IntegralEquations makeKernels() {
        return new IntegralEquations(model, DiscountAlgebra.plain(discount), List.of(PenaltyTerm.ONE));
    }

    protected final IntegralEquations kernels() {
        return kernels.get();
    }

    protected final UpwardPassage passage(Resolution resolution) {
        return passages.apply(resolution);
    }

    /** Whether the closed form is one in roots that are found numerically. */
    protected final boolean hasNumericForm() {
        return !model.hasRationalWaits() && parameters().isEmpty() && hasKernels();
    }

    @Override
    public int defaultDigits() {
        return model.isRational() ? super.defaultDigits() : Resolutions.digits(model);
    }

    @Override
    public boolean isRational() {
        return model.isRational();
    }

    protected Weighting weighting(Arithmetic numbers) {
        return Weighting.of(discount, numbers);
    }

    protected final PhaseSolution solution(Arithmetic numbers) {
        return solutions.apply(numbers);
    }

    @Override
    public List<Expr> validity() {
        return Stream.concat(model.conditions().stream(), discount.conditions().stream())
                .toList();
    }

    @Override
    protected boolean isCompilable() {
        return model.isRational() && model.phases() <= LundbergPolynomial.MAX_PHASES && super.isCompilable();
    }

    /** Whether the closed form is short enough to be the first choice for numbers. */
    protected boolean prefersExact(int digits) {
        return digits > CHEAP_MATRIX_DIGITS && model.isOrdinary();
    }

    @Override
    public List<Method> routes(int digits) {
        if (!model.isRational()) {
            return hasKernels() ? List.of(Method.INVERSION, Method.SIMULATION) : List.of(Method.SIMULATION);
        }
        if (model.phases() > LundbergPolynomial.MAX_PHASES) {
            return List.of(Method.MATRIX);
        }
        return prefersExact(digits) ? List.of(Method.EXACT, Method.MATRIX) : List.of(Method.MATRIX, Method.EXACT);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        if (method == Method.INVERSION && hasKernels()) {
            return at -> Resolutions.estimate(model, digits, resolution -> byKernels(resolution, at));
        }
        if (!model.isRational()) {
            throw new UnsupportedQuestionException("the " + method
                    + " method does not apply to this question with a law that has no rational transform; use auto");
        }
        if (method == Method.QUADRATURE) {
            return byQuadrature(digits);
        }
        if (method != Method.MATRIX) {
            return super.solver(method, digits);
        }
        int bits = Digits.toBits(digits);
        return at -> Rounding.estimate(
                PrecisionLadder.reach(bits, model.phases(), numbers -> byMatrices(numbers, at)), digits, method);
    }

    protected Solver byQuadrature(int digits) {
        throw new UnsupportedQuestionException("the quadrature method does not apply to this question; use auto");
    }

    /** E[r^N e^{−δT} w; T &lt; ∞] by simulation. */
    protected final Batches simulateRuin(Rational u, Settings settings, ToDoubleFunction<Ruin> w) {
        return new Simulator(model, discount, settings).atRuin(u.doubleValue(), Double.POSITIVE_INFINITY, w);
    }

    /** That the loading is positive, where the formula rests on that. */
    protected final List<Expr> netProfit() {
        return discount.isNone() ? model.netProfit() : List.of();
    }

    /**
     * Returns a formula once it agrees with the matrix route at a valid point. Formulas that are built from
     * eigenvectors miss a term in degenerate models, such as one whose roots fall on its poles; this catches them.
     */
    protected final Formula checked(Formula formula) {
        Map<String, Rational> values = new HashMap<>(model.samples().get(0));
        parameters().forEach(name -> values.putIfAbsent(name, Rational.of(37 + values.size(), 101)));
        Problem numbers = with(values);
        List<Rational> at = samplePoint(
                Rational.from(new BigDecimal(model.substitute(values).claimScale(), new MathContext(2))));
        IntStream.range(0, at.size()).forEach(i -> values.put(arguments().get(i), at.get(i)));
        try {
            Ball exact = new PreciseFormula(formula).value(values, 40).real();
            if (exact.overlaps(Rounding.ball(numbers.at(at, Request.of(Method.MATRIX, 10)), 64))) {
                return formula;
            }
        } catch (AccuracyException | InvalidInputException e) {
            Interruption.check();
            throw new UnsupportedQuestionException(
                    "no closed form could be confirmed for this model: " + e.getMessage(), e);
        }
        throw new UnsupportedQuestionException("this model is degenerate, and its closed form has terms that are not"
                + " derived here; its numbers can be had");
    }

    /** Arguments at which the formula is checked, in units of a typical claim. */
    protected List<Rational> samplePoint(Rational unit) {
        return IntStream.range(0, arguments().size())
                .mapToObj(i -> unit.times(Rational.of(3 + 5L * i, 7)))
                .toList();
    }
}
