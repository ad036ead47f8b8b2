package dev.lundberg.internal.penalty;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.formula.LadderHeight;
import dev.lundberg.internal.formula.PenaltyForm;
import dev.lundberg.internal.formula.PenaltyTerm;
import dev.lundberg.internal.model.Discount;
import dev.lundberg.internal.model.Model;
import dev.lundberg.internal.model.PhaseSolution;
import dev.lundberg.internal.model.Start;
import dev.lundberg.internal.model.Step;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.LundbergSteps;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Problem;
import dev.lundberg.internal.simulation.Batches;
import dev.lundberg.internal.simulation.Settings;
import dev.lundberg.internal.simulation.Simulator;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Arithmetic;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExponentialTerms;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The present value of making good every deficit, or the first so many, after each of which the surplus goes on from 0
 * (Pafumi's discussion of Gerber and Shiu 1998, and their reply).
 */
public final class Injections extends ModelProblem {
    private final Optional<RationalFunction> first;

    public Injections(Model model, Discount discount, Optional<RationalFunction> first) {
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
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new Injections(
                model.substitute(values),
                discount.substitute(values),
                first.map(count -> Model.substitute(count, values)));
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
        if (model.states() > 1) {
            return checked(withStates());
        }
        Formula deficit = penalty(model, "y", argument(0));
        Model fresh = model.startingFrom(Start.usual());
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

    private Formula penalty(Model of, String w, Expr u) {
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
        List<Step> typed = model.steps().stream()
                .map(step ->
                        new Step(step.from(), step.to(), step.probability(), step.waiting(), step.claim(), step.to()))
                .toList();
        LadderHeight ladder = new LadderHeight(new Model(typed, model.premium(), model.start()), discount, symbols());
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
