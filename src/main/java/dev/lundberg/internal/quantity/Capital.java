package dev.lundberg.internal.quantity;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.model.Model;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The least initial surplus at which the ruin probability is at most a given one. */
public final class Capital extends Problem {
    private final Model model;
    private final Problem ruin;

    public Capital(Model model, Problem ruin) {
        super(ruin.parameters(), "p");
        this.model = model;
        this.ruin = ruin;
    }

    @Override
    public Problem with(Map<String, Rational> values) {
        return new Capital(model.substitute(values), ruin.with(values));
    }

    @Override
    protected List<Expr> validity() {
        return Stream.concat(ruin.validity().stream(), Stream.of(Builtin.AT_LEAST.of(Expr.ONE, argument(0))))
                .toList();
    }

    @Override
    public Expr label() {
        return Expr.function(ruin.arguments().get(0), argument(0));
    }

    @Override
    protected void check(List<Rational> at) {
        Rational probability = at.get(0);
        if (probability.signum() < 0 || probability.compareTo(Rational.ONE) > 0) {
            throw new InvalidInputException("the probability must be from 0 to 1, not " + probability);
        }
        if (probability.signum() == 0) {
            throw new UnsupportedQuestionException(
                    "no finite capital makes ruin impossible; give a probability above 0");
        }
        if (!probability.equals(Rational.ONE)) {
            requireProfit();
        }
    }

    private void requireProfit() {
        if (model.loadingSign() <= 0) {
            throw new UnsupportedQuestionException("no capital is enough: " + RuinProbability.CERTAIN);
        }
    }

    @Override
    protected Formula derive() {
        requireProfit();
        Formula psi = ruin.closedForm();
        String u = ruin.arguments().get(0);
        List<Expr> varying = Simplification.factors(psi.body()).stream()
                .filter(factor -> factor.names().contains(u))
                .toList();
        if (varying.size() != 1 || !Trees.isCall(varying.get(0), Builtin.EXP)) {
            throw new UnsupportedQuestionException(
                    "the capital has a closed form only where the ruin probability is one"
                            + " exponential; give every name a value, and the probability too");
        }
        Expr rate =
                Trees.children(varying.get(0)).get(0).substitute(u, Expr.ONE).negate();
        Expr ratio = psi.body().substitute(u, Expr.ZERO).divide(argument(0));
        return psi.map(body -> Builtin.MAX.of(Expr.ZERO, rate.pow(-1).times(Builtin.LOG.of(ratio))));
    }

    @Override
    public List<Method> routes(int digits) {
        return ruin.routes(digits + 2);
    }

    @Override
    protected Solver solver(Method method, int digits) {
        double scale = model.steps().stream()
                .flatMap(step -> step.claim().stream())
                .mapToDouble(
                        law -> law.mean().asNumber().map(Rational::doubleValue).orElse(1.0))
                .max()
                .orElse(1);
        return at -> at.get(0).equals(Rational.ONE)
                ? Estimate.of(0, 0, Method.EXACT)
                : Level.crossing((u, wanted) -> ruin.at(List.of(u), method, wanted), at.get(0), scale, digits, method);
    }

    @Override
    public void explain(Explanation steps) {
        ruin.explain(steps);
        steps.add(
                "The capital is where this falls to the probability given.",
                ruin.withDecimalForm(ruin.closedForm(), 4));
    }
}
