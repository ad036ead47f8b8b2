package dev.lundberg.internal.barrier;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.quantity.Explanation;
import dev.lundberg.internal.quantity.LundbergSteps;
import dev.lundberg.internal.quantity.ModelProblem;
import dev.lundberg.internal.quantity.Solver;
import dev.lundberg.internal.route.exact.LadderHeight;
import dev.lundberg.internal.route.exact.StripForm;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A quantity of the initial surplus u and an upper barrier b. */
abstract class StripProblem extends ModelProblem {
    StripProblem(RiskProcess model, Discount discount, Set<String> otherNames) {
        super(model, discount, otherNames, "u", "b");
    }

    /** The closed form for u ≤ b. */
    abstract Formula belowBarrier(Expr u, Expr b);

    /** The closed form for u above b, from that at the barrier. */
    abstract Formula aboveBarrier(Expr u, Expr b);

    @Override
    protected final Formula derive() {
        Formula formula = belowBarrier(argument(0), argument(1)).provided(netProfit());
        return checked(formula).provided(List.of(Builtin.AT_LEAST.of(argument(1), argument(0))));
    }

    @Override
    protected final Formula deriveAt(List<Expr> at) {
        return Builtin.GREATER.of(at.get(0), at.get(1)).equals(Expr.ONE)
                ? aboveBarrier(at.get(0), at.get(1))
                        .labelled(label().substitute(Map.of(
                                arguments().get(0), at.get(0), arguments().get(1), at.get(1))))
                : super.deriveAt(at);
    }

    @Override
    protected final Solver solver(Method method, int digits) {
        Solver below = super.solver(method, digits);
        return method != Method.EXACT
                ? below
                : at -> at.get(0).compareTo(at.get(1)) > 0
                        ? Formulas.evaluate(deriveAt(at.stream().map(Expr::of).toList()), Map.of(), digits)
                        : below.at(at);
    }

    final StripForm form(Expr b) {
        return new StripForm(new LadderHeight(model, discount, symbols()), b);
    }

    /** Without a loading or a discount the root 0 is double, and the solutions that the kernels give fall together. */
    @Override
    protected boolean hasKernels() {
        return model.hasRationalWaits() && !(discount.isNone() && model.loadingSign() == 0);
    }

    final double delta() {
        return discount.delta().asNumber().orElseThrow().doubleValue();
    }

    static Rational capped(List<Rational> at) {
        return at.get(0).compareTo(at.get(1)) > 0 ? at.get(1) : at.get(0);
    }

    @Override
    public void explain(Explanation steps) {
        LundbergSteps.begin(model, discount, symbols(), steps);
        steps.add("Between 0 and the barrier the function is a sum of exponentials, one for each"
                + " root. The conditions at 0 and at the barrier give their coefficients.");
    }
}
