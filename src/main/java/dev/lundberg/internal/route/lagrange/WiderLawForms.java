package dev.lundberg.internal.route.lagrange;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * The laws at ruin, and what follows it, for Poisson arrivals in one layer. The deficit's law is the inverse of the
 * {@link WiderModel}'s transform. Without gains, the rest is in ψ and the scale function W: the surplus before ruin has
 * the density Π̄(x) (e^{−ρx} W(u) − W(u − x)), where Π̄ is the rate of the claims above x (Kuznetsov, Kyprianou and
 * Rivero 2012); the severity is at most z with the probability (ψ(u) − ψ(u + z))/(1 − ψ(z)) (Picard 1994); and the way
 * back from a deficit y has the transform e^{−ρy}.
 */
record WiderLawForms(ProcessQuestion question, LevyProcess levy, Notation notation, WiderModel model) {
    Optional<Expr> form() {
        Expr u = question.argument(0);
        if (question instanceof LawAtRuin law && law.variable() == AtRuin.DEFICIT) {
            Expr above = deficit(law.curve().integrals(), u, law.argument(1));
            return Optional.of(
                    law.curve() == Curve.CDF
                            ? model.continuing(Expr.ZERO).at(any -> Expr.ONE, u).minus(above)
                            : above);
        } else if (question instanceof JointDensity density
                && density.variables().equals(List.of("y"))) {
            return Optional.of(deficit(0, u, density.argument(1)));
        } else if (!levy.gains().isEmpty()) {
            return Optional.empty();
        } else if (question instanceof LawAtRuin law && law.variable() == AtRuin.SEVERITY) {
            return Optional.of(severity(law.curve(), u, law.argument(1)));
        } else if (question instanceof LawAtRuin law
                && law.variable() == AtRuin.SURPLUS
                && law.curve() == Curve.DENSITY) {
            return Optional.of(surplus(u, law.argument(1), Optional.empty()));
        } else if (question instanceof JointDensity density
                && density.has("x")
                && List.of("x", "y").containsAll(density.variables())) {
            return Optional.of(surplus(
                    u, density.argument(1), density.has("y") ? Optional.of(density.argument(2)) : Optional.empty()));
        }
        return question instanceof RecoveryTransform recovery ? recovery(recovery, u) : Optional.empty();
    }

    private Expr deficit(int integrals, Expr u, Expr y) {
        return model.atClaimPoles(z -> z.times(y).exp().times(z.negate().pow(-integrals)), u);
    }

    private Expr severity(Curve curve, Expr u, Expr z) {
        BiFunction<Integer, Expr, Expr> psi = (order, x) -> model.named(model.continuing(Expr.ZERO), "psi", order, x);
        Expr survival = Expr.ONE.minus(psi.apply(0, z));
        Expr fall = psi.apply(0, u).minus(psi.apply(0, u.plus(z)));
        return switch (curve) {
            case CDF -> fall.divide(survival);
            case DENSITY ->
                psi.apply(1, z)
                        .times(fall)
                        .divide(survival.pow(2))
                        .minus(psi.apply(1, u.plus(z)).divide(survival));
            default ->
                psi.apply(0, u.plus(z))
                        .minus(psi.apply(0, u).times(psi.apply(0, z)))
                        .divide(survival);
        };
    }

    private Expr surplus(Expr u, Expr x, Optional<Expr> y) {
        String point = notation.shared("x", "t", "xi").toString();
        Expr rate = Expr.sum(levy.claims().stream()
                .map(jump -> {
                    Formula own = y.isPresent()
                            ? jump.law().density(point)
                            : RationalLaw.require(jump.law()).tail(point);
                    own.definitions().forEach(notation::add);
                    return jump.rate().toExpr().times(own.body().substitute(point, x.plus(y.orElse(Expr.ZERO))));
                })
                .toList());
        UnaryOperator<Expr> w = at -> model.named(model.scale(levy), "W", 0, at);
        return rate.times(model.rho()
                .times(x)
                .negate()
                .exp()
                .times(w.apply(u))
                .minus(Builtin.IF.of(Builtin.GREATER.of(u, x), w.apply(u.minus(x)), Expr.ZERO)));
    }

    /** The mean way back takes the deficit over the drift. */
    private Optional<Expr> recovery(RecoveryTransform recovery, Expr u) {
        if (recovery.time() == AtRuin.TOTAL_TIME_BELOW
                || recovery.order() > (recovery.time() == AtRuin.TIME_BELOW ? 1 : 0)) {
            return Optional.empty();
        } else if (recovery.order() == 1) {
            return Optional.of(notation.derivative(z -> model.continuing(z).at(any -> Expr.ONE, u), 1, Expr.ZERO)
                    .divide(question.process().drift().longRun(0).negate().toExpr()));
        }
        WiderModel before =
                recovery.time() == AtRuin.RECOVERY ? model : new WiderModel(notation, question, 0, Discount.NONE, "_0");
        return Optional.of(before.continuing(model.rho()).at(any -> Expr.ONE, u));
    }
}
