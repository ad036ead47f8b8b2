package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.route.exact.LeeDensityRoute;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Derives the forms of one question about a renewal model with open laws. Most are those of a rational model, run on an
 * {@link OpenModel}. Here are the ones that such a model has from its plain derivation, and those for any claims.
 */
final class OpenForms extends RenewalForms {
    /** Past this the series of the root 0 fills pages. */
    private static final int MAX_ORDER_FROM_ZERO = 3;

    private final Step step;
    private final boolean anyClaims;
    private final Lazy<RenewalModel> asked = Lazy.of(() -> model(question.discount()));

    /** Whether this is a part of a larger formula, in which a function is only named. */
    private final boolean part;

    OpenForms(ProcessQuestion question, RiskProcess process, Notation notation, boolean fromZero, boolean part) {
        super(question, process, notation, fromZero);
        this.part = part;
        step = process.steps().get(0);
        anyClaims = step.claim().orElseThrow() instanceof UnnamedLaw;
    }

    @Override
    List<Formula> forms() {
        if (question instanceof JointDensity joint && joint.has("t")) {
            return complete(inTimeAndCount(joint));
        } else if (question instanceof AdjustmentCoefficient coefficient) {
            return complete(List.of(ofSlowestRoot(coefficient)));
        } else if (question instanceof PenaltyView view) {
            PenaltyView.requireNoTimePower(view.function());
            return complete(List.of(view(view.kind(), view.function().payoff())));
        } else if (anyClaims && question instanceof CountMoment moment) {
            return fromZeroMoment(moment.order(), false);
        } else if (anyClaims
                && question instanceof SeverityIntegral integral
                && integral.kind() == SeverityIntegral.Kind.AT_RUIN) {
            return List.of();
        } else if (question instanceof FirstPassage passage && passage.isCertain()) {
            return complete(List.of(Expr.ONE));
        }
        return covers(question) ? super.forms() : List.of();
    }

    /** Lee (2014) (5.18), for any number of claims. */
    private List<Expr> inTimeAndCount(JointDensity joint) {
        if (!(step.claim().orElseThrow() instanceof RationalLaw claims && claims.phases() == 1)
                || !joint.has("n")
                || joint.has("x")
                || joint.has("v")) {
            return List.of();
        }
        requireFreshStart();
        Expr beta = claims.mean().pow(-1).toExpr();
        Expr t = joint.argument(1);
        Expr n = joint.argument(2);
        return List.of(LeeDensityRoute.share(n, u, process.premium().toExpr().times(t), beta)
                .times(joint.discount().delta().toExpr().times(t).negate().exp())
                .times(joint.discount().factor().toExpr().pow(n))
                .times(
                        joint.has("y")
                                ? beta.times(
                                        beta.times(joint.argument(3)).negate().exp())
                                : Expr.ONE)
                .times(Builtin.CONVOLUTION.of(Expr.function(((UnnamedLaw) step.waiting()).name(), t), n)));
    }

    /** R, which for any claims is the least positive root of L(−s). */
    private Expr coefficient(RenewalModel model) {
        if (!anyClaims) {
            return model.left().first().negate();
        }
        Expr name = Expr.name(model.family(Definition.Side.LEFT));
        Expr s = notation.variable();
        notation.add(new Definition.Value(
                name,
                Trees.over(
                        Expr.Over.Kind.ROOT,
                        s.toString(),
                        Expr.ZERO,
                        Expr.name(Names.INFINITY),
                        List.of(),
                        model.lundberg(s.negate()))));
        return name;
    }

    private Expr ofSlowestRoot(AdjustmentCoefficient root) {
        if (root.kind() == AdjustmentCoefficient.Kind.ASYMPTOTIC) {
            return view(PenaltyView.Kind.ASYMPTOTIC, Payoff.ONE);
        }
        Expr coefficient = coefficient(asked.get());
        if (root.kind() == AdjustmentCoefficient.Kind.COEFFICIENT) {
            return coefficient;
        }
        requireFreshStart();
        return coefficient.times(u).negate().exp();
    }

    /** One of the functions that belong to a Gerber-Shiu function, at this derivation's first argument. */
    Expr view(PenaltyView.Kind kind, Payoff payoff) {
        RenewalModel model = asked.get();
        if (anyClaims) {
            requireFreshStart();
            TransformForms forms = new TransformForms(model);
            return switch (kind) {
                case TRANSFORM -> forms.transform(omega(forms, payoff), u);
                case ASYMPTOTIC -> forms.asymptotic(omega(forms, payoff), coefficient(model), u);
                case LADDER_HEIGHT -> forms.firstDrop(((UnnamedLaw) step.claim().orElseThrow()).name(), u);
                case FORCING_TERM -> forms.firstDrop(omega(requireXAndY(payoff), step), u);
            };
        } else if (kind == PenaltyView.Kind.LADDER_HEIGHT) {
            return model.penalties().ofDeficit(s -> s.times(u).negate().exp()).at(z -> Expr.ONE, Expr.ZERO);
        } else if (kind == PenaltyView.Kind.FORCING_TERM
                || (!payoff.isOfDeficitAlone()
                        && (kind == PenaltyView.Kind.ASYMPTOTIC
                                || payoff.terms().isEmpty()))) {
            throw new UnsupportedQuestionException(
                    "this form is derived for rational waits, or for a penalty in the deficit");
        }
        PenaltyForms forms = new PenaltyForms(model, kind == PenaltyView.Kind.ASYMPTOTIC);
        Modes function = payoff.terms().map(forms::of).orElseGet(() -> forms.ofDeficit(s -> transform(payoff, s)));
        return kind == PenaltyView.Kind.ASYMPTOTIC
                ? function.at(model::start, u)
                : function.at(z -> model.start(z).divide(u.minus(z)), Expr.ZERO);
    }

    private static Payoff requireXAndY(Payoff payoff) {
        if (payoff.function().isPresent() || payoff.uses("z") || payoff.uses("v")) {
            throw new UnsupportedQuestionException("for any claims the penalty must be an expression in x and y");
        }
        return payoff;
    }

    private TransformForms.Omega omega(TransformForms forms, Payoff payoff) {
        return requireXAndY(payoff).terms().map(forms::omega).orElseGet(() -> {
            String name = omega(payoff, step);
            return forms.omega(x -> Expr.function(name, x), name);
        });
    }

    @Override
    List<Formula> penalty(Discount discount, int timePower, Payoff payoff) {
        if (!anyClaims) {
            return super.penalty(discount, timePower, payoff);
        }
        requireFreshStart();
        boolean one = payoff.terms().equals(Optional.of(List.of(PenaltyTerm.ONE)));
        if (timePower > 0 && (discount.isNone() || !u.equals(Expr.ZERO))) {
            return one ? fromZeroMoment(timePower, true) : List.of();
        }
        return moments(timePower, true, discount, model -> {
            TransformForms forms = new TransformForms(model);
            if (u.equals(Expr.ZERO)) {
                return one ? forms.ruinFromZero() : List.of(forms.fromZero(omega(forms, payoff)));
            }
            return List.of(
                    part && payoff.terms().isPresent()
                            ? forms.of(payoff.terms().orElseThrow()).at(model::start, u)
                            : forms.compound(omega(forms, payoff), u));
        });
    }

    @Override
    List<Expr> law(RenewalModel model, LawAtRuin law, Expr point) {
        if (!anyClaims || law.variable() != AtRuin.DEFICIT) {
            return super.law(model, law, point);
        } else if (law.curve() == Curve.STOP_LOSS) {
            return List.of();
        }
        requireFreshStart();
        Distribution claims = step.claim().orElseThrow();
        TransformForms forms = new TransformForms(model);
        UnaryOperator<Expr> paid = x -> law.curve() == Curve.DENSITY
                ? density(claims, step, x.plus(point))
                : law.curve() == Curve.TAIL
                        ? tail(claims, step, x.plus(point))
                        : tail(claims, step, x).minus(tail(claims, step, x.plus(point)));
        if (u.equals(Expr.ZERO) && law.curve() == Curve.DENSITY) {
            return List.of(forms.firstDrop(((UnnamedLaw) claims).name(), point));
        }
        TransformForms.Omega omega = forms.omega(paid, "omega");
        return List.of(u.equals(Expr.ZERO) ? forms.fromZero(omega) : forms.compound(omega, u));
    }

    /**
     * A moment of the time or of the number of claims from a surplus of 0, for any claims. Both L(0) and the first root
     * vanish with the discount, so their quotient is written as a quotient of series before it is differentiated.
     */
    private List<Formula> fromZeroMoment(int order, boolean ofTime) {
        if (!u.equals(Expr.ZERO) || order > MAX_ORDER_FROM_ZERO) {
            throw new UnsupportedQuestionException("for any claims the moments of the time and of the"
                    + " number of claims have a"
                    + " general form only from u = 0, and up to the order " + MAX_ORDER_FROM_ZERO);
        }
        requireFreshStart();
        UnnamedLaw claims = (UnnamedLaw) step.claim().orElseThrow();
        return moments(order, ofTime, Discount.NONE, model -> {
            if (order == 0) {
                return model.penalties().ruinFromZero();
            }
            String name = (ofTime ? model.discount.delta() : model.discount.factor()).toString();
            Expr limit = ofTime ? Expr.ZERO : Expr.ONE;
            Expr s = notation.variable();
            List<Expr> logarithms = List.of(
                    model.waitDenominator(s).pow(-1), model.waitNumerator(step, s), model.claimNumerator(step, s));
            Function<String, Expr> slope = variable -> Expr.sum(logarithms.stream()
                    .map(each -> each.derivative(variable).divide(each))
                    .toList());
            Expr speed = slope.apply(name).negate().divide(slope.apply(s.toString()));
            Expr root = speed;
            Expr lost = model.penalties().lost();
            Expr above = Expr.ZERO;
            Expr below = Expr.ZERO;
            for (int k = 0; k <= order; k++) {
                Expr power = Expr.name(name).minus(limit).pow(k).divide(Expr.of(Combinatorics.factorial(k + 1)));
                lost = lost.derivative(name);
                above = above.plus(power.times(lost.substitute(name, limit)));
                below = below.plus(
                        power.times(claims.inMoments(root.substitute(Map.of(name, limit, s.toString(), Expr.ZERO)))));
                root = k == order ? root : root.derivative(name).plus(speed.times(root.derivative(s.toString())));
            }
            Nodes right = model.right();
            return List.of(Expr.ONE.minus(above.divide(below)
                    .divide(model.premium().pow(right.count()))
                    .divide(right.productAfterFirst(each -> each))));
        });
    }
}
