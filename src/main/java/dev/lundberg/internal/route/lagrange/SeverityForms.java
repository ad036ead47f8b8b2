package dev.lundberg.internal.route.lagrange;

import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;

/**
 * The law of the maximum severity M over the ruined paths, and the statistics that are integrals over it (Bergel 2013,
 * section 3.6). For Poisson arrivals with exponential claims the tail given ruin is (1 − a) e^{−Rz}/(1 − a e^{−Rz}),
 * with a = ψ(0), and term by term
 *
 * <pre>E[M^k] = k! (1 − a)/(a R^k) Σ_{n ≥ 1} aⁿ/n^k,</pre>
 *
 * which for k = 1 is a logarithm.
 */
final class SeverityForms {
    private static final Expr INFINITY = Expr.name(Names.INFINITY);

    private final RenewalModel model;
    private final StripForms strip;
    private final Expr u;

    SeverityForms(RenewalModel model, Expr u) {
        this.model = model;
        this.u = u;
        strip = new StripForms(model);
    }

    /** ψ(u), written out, so that it cancels against itself in a law given ruin. */
    private Expr ruin() {
        return model.penalties().deficitTransform(Expr.ZERO).at(model::start, u);
    }

    List<Expr> of(Curve curve, Expr z) {
        if (curve == Curve.DENSITY) {
            // A clause that depends on z would hide that from a derivative of the body, so each is a function.
            return of(Curve.CDF, z).stream()
                    .map(cdf -> cdf.derivative(z.toString()))
                    .toList();
        }
        List<Expr> forms = new ArrayList<>();
        strip.severityTail(z)
                .ifPresent(tail -> forms.add(ruin().times(curve == Curve.TAIL ? tail : Expr.ONE.minus(tail))));
        strip.severityTailInRuin(u, z).filter(tail -> curve == Curve.TAIL).ifPresent(forms::add);
        Expr atMost = strip.severityAtMost(u, z);
        forms.add(curve == Curve.TAIL ? strip.ruin(u).minus(atMost) : atMost);
        return forms;
    }

    List<Expr> of(SeverityIntegral question) {
        Expr z = Expr.name(model.notation.fresh("z", "zeta", "eta"));
        Expr parameter = question.parameter().toExpr();
        Expr from = question.kind() == SeverityIntegral.Kind.STOP_LOSS ? question.argument(1) : Expr.ZERO;
        boolean classical = model.has(Definition.Side.LEFT)
                && model.left().size() == 1
                && model.right().size() == 1
                && model.hasOneBranch();
        if (classical && question.curve() == Curve.TAIL && question.kind() != SeverityIntegral.Kind.AT_RUIN) {
            int order = question.kind() == SeverityIntegral.Kind.MOMENT ? (int) question.number() : 1;
            return List.of(ruin().times(classical(order, from)));
        }
        Expr integrand = switch (question.kind()) {
            case MOMENT ->
                parameter
                        .times(z.pow(parameter.minus(Expr.ONE)))
                        .times(of(Curve.TAIL, z).get(0));
            case TRANSFORM ->
                parameter
                        .times(parameter.times(z).negate().exp())
                        .times(of(Curve.CDF, z).get(0));
            case STOP_LOSS -> of(Curve.TAIL, z).get(0);
            case AT_RUIN -> deficitDensity(z).times(strip.reachingFromZero(z));
        };
        Expr constant = Expr.product(Simplification.factors(integrand).stream()
                .filter(factor -> !factor.names().contains(z.toString()))
                .toList());
        return List.of(constant.times(Trees.integral(integrand.divide(constant), z.toString(), from, INFINITY)));
    }

    private Expr deficitDensity(Expr y) {
        return model.penalties().ofDeficit(s -> s.times(y).negate().exp()).at(model::start, u);
    }

    /** The moment given ruin; for the order 1, the integral of the tail from a point on. */
    private Expr classical(int order, Expr from) {
        Expr rate = model.left().first().negate();
        Expr a = model.penalties().ruinAtZero();
        Expr n = Expr.name(model.notation.fresh("n", "k", "i"));
        Expr series = order == 1
                ? Builtin.LOG.of(
                        Expr.ONE.minus(a.times(rate.times(from).negate().exp())).pow(-1))
                : Trees.over(
                        Expr.Over.Kind.SUM,
                        n.toString(),
                        Expr.ONE,
                        INFINITY,
                        List.of(),
                        a.pow(n).divide(n.pow(order)));
        return Expr.of(Combinatorics.factorial(order))
                .times(Expr.ONE.minus(a))
                .divide(a)
                .divide(rate.pow(order))
                .times(series);
    }
}
