package dev.lundberg.internal.penalty;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.LundbergSteps;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.PenaltyForm;
import dev.lundberg.internal.route.integral.DiscountAlgebra;
import dev.lundberg.internal.route.integral.IntegralEquations;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.internal.route.simulation.Batches;
import dev.lundberg.internal.route.simulation.Settings;
import dev.lundberg.internal.route.simulation.Simulator;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.piecewise.FlatMatrices;
import dev.lundberg.numeric.internal.piecewise.Resolution;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The present value of making good every deficit, or the first so many, after each of which the surplus goes on from 0
 * (Pafumi's discussion of Gerber and Shiu 1998, and their reply).
 */
public final class Injections extends ModelProblem {
    private static final PenaltyTerm DEFICIT =
            PenaltyTerm.of(Expr.name("y"), OptionalInt.empty()).orElseThrow().get(0);

    private final Optional<RationalFunction> first;

    public Injections(RiskProcess model, Discount discount, Optional<RationalFunction> first) {
        super(model, discount, first.map(RationalFunction::names).orElse(Set.of()), "u");
        this.first = first;
        if (first.flatMap(RationalFunction::asNumber)
                .filter(count -> count.asInt().orElse(0) < 1)
                .isPresent()) {
            throw new InvalidInputException(
                    "the number of deficits must be a whole number from 1 to the limit of 500,000,000, not "
                            + first.get());
        }
        if (first.isEmpty() && discount.isNone() && model.loadingSign() <= 0) {
            throw new UnsupportedQuestionException(
                    "the value is infinite: without a loading or interest, the deficits never end");
        }
        Growth.requireMoments(model, discount, 0, DEFICIT);
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new Injections(
                model.substitute(values),
                discount.substitute(values),
                first.map(count -> RealParameters.substitute(count, values)));
    }

    @Override
    public List<Expr> validity() {
        Stream<Expr> whole = first.stream()
                .map(RationalFunction::toExpr)
                .map(n -> Builtin.EQUAL.of(n, Builtin.MAX.of(Expr.ONE, Builtin.FLOOR.of(n))));
        return Stream.concat(super.validity().stream(), whole).toList();
    }

    @Override
    public Expr label() {
        return Expr.function("A", argument(0));
    }

    @Override
    protected Formula derive() {
        if (!model.isRational()) {
            throw new UnsupportedQuestionException(
                    "injections have a closed form only for rational waits and claims; give u a value");
        }
        if (model.states() > 1) {
            return checked(withStates());
        }
        Formula deficit = penalty(model, "y", argument(0));
        RiskProcess fresh = model.startingFrom(Start.usual());
        Formula later = penalty(fresh, "y", Expr.ZERO).combine(penalty(fresh, "1", Expr.ZERO), (mean, chance) -> {
            Expr others = first.map(count -> count.toExpr().minus(Expr.ONE)).orElse(Expr.ONE);
            Expr sum = first.isEmpty() ? Expr.ONE : Expr.ONE.minus(chance.pow(others));
            return discount.isNone() && model.loadingSign() <= 0
                    ? mean.times(others)
                    : mean.times(sum).divide(Expr.ONE.minus(chance));
        });
        Formula whole = deficit.combine(penalty(model, "1", argument(0)).combine(later, Expr::times), Expr::plus);
        return Trees.anyMatch(whole.body(), Expr.Over.class::isInstance) || first.isPresent()
                ? whole
                : whole.map(body -> ExponentialTerms.collect(body, arguments().get(0)));
    }

    private Formula penalty(RiskProcess of, String w, Expr u) {
        return new GerberShiuFunction(of, discount, Payoff.of(Expr.parse(w)), 0, GerberShiuFunction.View.FUNCTION)
                .closedFormAt(List.of(u));
    }

    /**
     * The penalty is the deficit plus the value from 0 in the state that follows, which the linear system then holds
     * too.
     */
    private Formula withStates() {
        if (first.isPresent()) {
            throw new UnsupportedQuestionException("with several states there is a closed form for all deficits only;"
                    + " the numbers can be had for the first N");
        }
        LadderHeight ladder = new LadderHeight(typedByState(), discount, symbols());
        List<String> values = IntStream.rangeClosed(1, model.states())
                .mapToObj(state -> ladder.symbols.exactly("a_" + state))
                .toList();
        List<PenaltyTerm> terms = new Payoff(
                        values.stream()
                                .map(name -> Expr.name("y").plus(Expr.name(name)))
                                .toList(),
                        Optional.empty())
                .terms()
                .orElseThrow();
        return ladder.finish(
                        new PenaltyForm(ladder, values).of(terms).inTime(argument(0)),
                        Optional.of(arguments().get(0)))
                .provided(netProfit());
    }

    /**
     * With P the law of the claim phase at the next ruin from that at this one, the value is Σ P^k times the mean
     * deficit.
     */
    @Override
    protected Ball byMatrices(Arithmetic numbers, List<Rational> at) {
        PhaseSolution solution = solution(numbers);
        Matrix rest = solution.d().negate().inverse();
        Matrix next = rest.times(solution.c()).times(solution.psi());
        Matrix mean = rest.times(solution.ones());
        if (first.isEmpty()) {
            return solution.atRuin(at.get(0), next.identity().minus(next).solve(mean))
                    .scalar();
        }
        int count = count();
        Matrix sum = mean;
        Matrix power = next;
        for (int bit = Integer.highestOneBit(count) / 2; bit > 0; bit /= 2) {
            sum = sum.plus(power.times(sum));
            power = power.times(power);
            if ((count & bit) != 0) {
                sum = mean.plus(next.times(sum));
                power = next.times(power);
            }
        }
        return solution.atRuin(at.get(0), sum).scalar();
    }

    /** The model in which the type of a claim is the state that follows it. */
    private RiskProcess typedByState() {
        List<Step> typed = model.steps().stream()
                .map(step ->
                        new Step(step.from(), step.to(), step.probability(), step.waiting(), step.claim(), step.to()))
                .toList();
        return new RiskProcess(typed, model.premium(), model.start());
    }

    @Override
    protected boolean hasKernels() {
        return IntegralEquations.applies(model);
    }

    /** The chance of ruin that leads to each state, and then the mean deficit. */
    private IntegralEquations kernelsFrom(Start start) {
        Stream<PenaltyTerm> chances = IntStream.range(0, model.states())
                .mapToObj(state -> PenaltyTerm.of(Expr.ONE, OptionalInt.of(state))
                        .orElseThrow()
                        .get(0));
        return new IntegralEquations(
                typedByState().startingFrom(start),
                DiscountAlgebra.plain(discount),
                Stream.concat(chances, Stream.of(DEFICIT)).toList());
    }

    /** The values from 0 in each state, with a 1 below them, go through one linear map for each further deficit. */
    @Override
    protected Function<Rational, Sample> inSurplus(Resolution resolution, List<Rational> others) {
        int states = model.states();
        Memo<Start, IntegralEquations> kernels = Memo.of(states + 1, this::kernelsFrom);
        BiFunction<Start, Rational, double[]> row = (start, u) -> IntStream.rangeClosed(0, states)
                .mapToDouble(term -> kernels.apply(start).ofTerm(resolution, term, u)[0])
                .toArray();
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(states + 1);
        RealMatrix map = identity.copy();
        IntStream.range(0, states)
                .forEach(i -> map.setRow(i, row.apply(new Start.InState(i, RationalFunction.ZERO), Rational.ZERO)));
        RealMatrix fixing = identity.subtract(map);
        fixing.setEntry(states, states, 1);
        double[] values = (first.isPresent() ? map.power(count() - 1) : MatrixUtils.inverse(fixing)).getColumn(states);
        return u -> Sample.of(FlatMatrices.dot(row.apply(model.start(), u), values));
    }

    private int count() {
        return first.map(count -> count.asNumber().orElseThrow().asInt().orElseThrow())
                .orElse(Integer.MAX_VALUE);
    }

    @Override
    public Batches simulate(List<Rational> at, Settings settings) {
        return new Simulator(model, discount, settings).injections(at.get(0).doubleValue(), count());
    }

    @Override
    public void explain(Explanation steps) {
        LundbergSteps.begin(model, discount, symbols(), steps);
        steps.add("The value is a penalty function whose penalty is the deficit, plus"
                + " the same value from a surplus of 0.");
    }
}
