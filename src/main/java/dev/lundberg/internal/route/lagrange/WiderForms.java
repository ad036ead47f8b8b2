package dev.lundberg.internal.route.lagrange;

import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.LundbergDisplay;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.DividendsWithInjections;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.ScaleFunction;
import dev.lundberg.internal.question.ThresholdDividends;
import dev.lundberg.internal.route.exact.Moments;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The forms that papers print for a wider process with Poisson arrivals, and for the dual renewal model. They are
 * written in the Gerber-Shiu function φ and in a multiple v of the scale function, from the {@link WiderModel} of each
 * layer. Not thread-safe.
 */
final class WiderForms {
    /** Each order of a moment of the dividends brings roots of its own. */
    private static final int MAX_ORDER = 4;

    /** Past this the derivatives of the roots are longer than the systems that they replace. */
    private static final int MAX_DERIVATIVES = 2;

    private final ProcessQuestion question;
    private final RiskProcess process;
    private final Dynamics dynamics;
    private final Notation notation;
    private final WiderModel model;
    private final Expr u;
    private final Expr delta;

    private WiderForms(ProcessQuestion question) {
        this.question = question;
        process = question.process();
        dynamics = process.dynamics();
        notation = new Notation(question);
        model = new WiderModel(notation, question, 0, question.discount(), "");
        u = question.letters().isEmpty() ? Expr.ZERO : question.argument(0);
        delta = question.discount().delta().toSum();
    }

    /** The forms of a question; there may be none. */
    static List<Formula> of(ProcessQuestion question) {
        if (question instanceof ExpectedPenalty penalty && penalty.timePower() > 0) {
            return byDerivatives(
                    penalty,
                    Moments.Of.TIME,
                    penalty.timePower(),
                    penalty.discount().delta().toExpr());
        } else if (question instanceof CountMoment || question instanceof CountTransform) {
            return byDerivatives(
                    ExpectedPenalty.of(question.process(), Discount.NONE, Expr.ONE),
                    Moments.Of.COUNT,
                    question instanceof CountMoment moment ? moment.order() : 0,
                    question instanceof CountTransform transform
                            ? transform.s().toExpr().negate().exp()
                            : Expr.ONE);
        } else if (question instanceof RecoveryTransform recovery
                && recovery.time() == AtRuin.RECOVERY
                && recovery.order() == 1) {
            List<Formula> below = of(new RecoveryTransform(question.process(), AtRuin.TIME_BELOW, Discount.NONE, 1));
            return of(ExpectedPenalty.jointMoment(question.process(), 1, 0, 0)).stream()
                    .flatMap(first -> below.stream().map(second -> first.combine(second, Expr::plus)))
                    .toList();
        }
        WiderForms forms = new WiderForms(question);
        Optional<LevyProcess> levy = LevyProcess.of(question.process());
        return Stream.concat(
                        question instanceof ScaleFunction scale
                                        && !scale.discount().isNone()
                                ? Stream.of(forms.byExponent(scale))
                                : Stream.empty(),
                        (levy.isPresent() ? forms.poisson(levy.get()) : forms.dual()).stream())
                .map(forms.notation::complete)
                .toList();
    }

    /** Each power of the time is −∂/∂δ, and each power of the number of claims r ∂/∂r; then δ or r gets its value. */
    private static List<Formula> byDerivatives(ExpectedPenalty question, Moments.Of kind, int order, Expr value) {
        boolean time = kind == Moments.Of.TIME;
        String name = Stream.of(time ? "delta" : "q", "eta", "nu", "point__r")
                .filter(wish ->
                        !question.parameters().contains(wish) && !value.names().contains(wish))
                .findFirst()
                .orElseThrow();
        RationalFunction standIn = RationalFunction.name(name);
        Discount general = time
                ? new Discount(standIn, question.discount().factor())
                : new Discount(question.discount().delta(), standIn);
        Expr factor = time ? Expr.of(-1) : Expr.name(name);
        return order > MAX_DERIVATIVES
                ? List.of()
                : of(new ExpectedPenalty(question.process(), general, question.payoff(), 0)).stream()
                        .map(form -> Stream.iterate(
                                        form,
                                        earlier -> earlier.derivative(name).map(factor::times))
                                .skip(order)
                                .findFirst()
                                .orElseThrow()
                                .substitute(name, value))
                        .toList();
    }

    /** W(u) = Σ e^{ru}/κ'(r) over all roots r of κ(s) = δ, and each term of Z has δ/r as a further factor. */
    private Expr byExponent(ScaleFunction scale) {
        LevyProcess levy = scale.levy();
        Expr s = notation.variable();
        RationalFunction variable = RationalFunction.from(s);
        List<Expr> terms = new ArrayList<>(List.of(
                levy.premium().toExpr().times(s),
                levy.variance().toExpr().times(s.pow(2)).divide(Expr.of(2))));
        levy.claims()
                .forEach(jump -> terms.add(jump.rate()
                        .toExpr()
                        .times(RationalLaw.require(jump.law())
                                .transform(variable)
                                .toExpr()
                                .minus(Expr.ONE))));
        String kappa = notation.function(levy, List.of(s), () -> Expr.sum(terms), "kappa", "Psi");
        String family = notation.fresh("r", "z");
        int count = levy.exponent(variable).minus(question.discount().delta()).degree(s.toString());
        notation.add(new Definition.Roots(
                family,
                1,
                count,
                false,
                Definition.Side.ALL,
                Expr.function(kappa, s).minus(delta),
                s.toString()));
        return notation.over(Expr.Over.Kind.SUM, Expr.of(count), List.of(), j -> {
            Expr root = new Expr.Member(family, j);
            return Modes.mode(scaleWeight(scale), root, u).divide(new Expr.Applied(kappa, 1, List.of(root)));
        });
    }

    private UnaryOperator<Expr> scaleWeight(ScaleFunction scale) {
        int power = scale.derivative() - (scale.second() ? 1 : 0);
        return z -> (scale.second() ? delta : Expr.ONE).times(power == 0 ? Expr.ONE : z.pow(power));
    }

    /** In each waiting phase a mode is a polynomial in δ − cs, which is 1 where that is 0 . */
    private Optional<Expr> dual() {
        Step step = process.steps().get(0);
        boolean plain = process.steps().size() == 1
                && process.isOrdinary()
                && step.gain().isPresent()
                && !dynamics.diffuses(step);
        if (!plain
                || dynamics.top() > 0
                || dynamics.late().isPresent()
                || !question.letters().equals(List.of("u"))) {
            return Optional.empty();
        }
        Expr c = dynamics.drift(step, 0).toExpr();
        String s = notation.variable().toString();
        Polynomial zeros = Polynomial.from(
                RationalLaw.require(step.waiting())
                        .transform(RationalFunction.name(s))
                        .numerator(),
                s);
        return constantPenalty()
                .map(w -> w.times(model.left()
                        .interpolate(
                                z -> LundbergDisplay.rising(
                                                zeros.times(zeros.get(0).pow(-1)), delta.minus(c.times(z)))
                                        .times(z.times(u).exp()),
                                delta.divide(c))))
                .map(this::orSurvival);
    }

    private Expr orSurvival(Expr ruin) {
        return question instanceof RuinProbability probability && probability.survival() ? Expr.ONE.minus(ruin) : ruin;
    }

    /** The penalty at ruin, if the question pays one that is a sum of powers times exponentials in y. */
    private Optional<Payoff> payoff() {
        if (question instanceof RuinProbability) {
            return Optional.of(Payoff.ONE);
        }
        return question instanceof BoundaryValueQuestion bounded
                        && bounded.conditions().timePower() == 0
                ? bounded.conditions()
                        .atRuin()
                        .filter(payoff ->
                                payoff.isOfDeficitAlone() && payoff.terms().isPresent())
                : Optional.empty();
    }

    private Optional<Expr> constantPenalty() {
        return payoff().filter(payoff -> payoff.cause() == Cause.ANY && !payoff.uses("y"))
                .map(payoff -> payoff.byType().get(0));
    }

    /** φ for a penalty. A power of y is a derivative in z. */
    private Modes penalty(Payoff payoff) {
        return (weight, x) -> Expr.sum(payoff.terms().orElseThrow().stream()
                .map(term -> {
                    int power = term.y().power();
                    Expr any = notation.derivative(
                                    z -> model.continuing(z).at(weight, x),
                                    power,
                                    term.y().decay().toExpr())
                            .times(Expr.of(-1).pow(power));
                    Expr creeping = power > 0 ? Expr.ZERO : model.creeping().at(weight, x);
                    return term.coefficient()
                            .toExpr()
                            .times(
                                    switch (payoff.cause()) {
                                        case ANY -> any;
                                        case CLAIM -> any.minus(creeping);
                                        case OSCILLATION -> creeping;
                                    });
                })
                .toList());
    }

    private Optional<Expr> poisson(LevyProcess levy) {
        boolean upward = levy.gains().isEmpty();
        boolean halfLine = question instanceof RuinProbability || question instanceof ExpectedPenalty;
        if (dynamics.late().isPresent()) {
            return upward && halfLine && dynamics.top() == 0
                    ? late(dynamics.late().get(), levy).map(this::orSurvival)
                    : Optional.empty();
        } else if (dynamics.top() > 0) {
            return upward && dynamics.top() == 1 && (halfLine || question instanceof ThresholdDividends)
                    ? threshold().map(this::orSurvival)
                    : Optional.empty();
        } else if (halfLine) {
            return payoff().map(payoff -> orSurvival(penalty(payoff).at(any -> Expr.ONE, u)));
        } else if (question instanceof AdjustmentCoefficient coefficient) {
            Expr root = model.left().first();
            return Optional.of(
                    switch (coefficient.kind()) {
                        case COEFFICIENT -> root.negate();
                        case BOUND -> root.times(u).exp();
                        case ASYMPTOTIC ->
                            model.left()
                                    .firstTerm(
                                            z -> model.claimDenominator(z)
                                                    .divide(model.claimDenominator(Expr.ZERO))
                                                    .times(z.times(u).exp()),
                                            Expr.ZERO);
                    });
        } else if (question instanceof Injections injections
                && injections.first().isEmpty()) {
            return Optional.of(model.continuing(Expr.ZERO).at(z -> z.negate().pow(-1), u));
        } else if (question instanceof ScaleFunction scale) {
            return Optional.of(model.scale(levy).at(scaleWeight(scale), u));
        }
        return upward && question.letters().equals(List.of("u", "b"))
                ? belowLevel(question.argument(1))
                : new WiderLawForms(question, levy, notation, model).form();
    }

    /** Gerber and Shiu (1998), sections 6 and 7; with injections, Avram, Palmowski and Pistorius (2007). */
    private Optional<Expr> belowLevel(Expr b) {
        BiFunction<Integer, Expr, Expr> v = (order, x) -> model.named(model.vanishing(), "v", order, x);
        if (question instanceof FirstPassage passage && passage.kind() != FirstPassage.Kind.RUIN_FIRST) {
            return Optional.of(
                    passage.kind() == FirstPassage.Kind.EVER
                            ? model.rho().times(u.minus(b)).exp()
                            : v.apply(0, u).divide(v.apply(0, b)));
        } else if (question instanceof DividendMoment moment) {
            return moment.order() > MAX_ORDER ? Optional.empty() : Optional.of(moment(moment.order(), b));
        } else if (question instanceof DividendsWithInjections injected) {
            Expr cost = injected.cost().toExpr();
            Modes ruin = model.continuing(Expr.ZERO);
            return injected.order() > 1
                    ? Optional.empty()
                    : Optional.of(cost.times(ruin.at(z -> z.pow(-1), u))
                            .plus(Expr.ONE
                                    .minus(cost.times(ruin.at(any -> Expr.ONE, b)))
                                    .times(model.vanishing().at(z -> z.pow(-1), u))
                                    .divide(model.vanishing().at(any -> Expr.ONE, b))));
        }
        int order = question instanceof PenaltyUnderBarrier ? 1 : 0;
        return payoff().map(this::penalty)
                .map(phi -> model.named(phi, "phi", 0, u)
                        .minus(model.named(phi, "phi", order, b)
                                .times(v.apply(0, u))
                                .divide(v.apply(order, b))));
    }

    /** V_k(u) = k V_{k−1}(b) v_k(u)/v_k'(b), where v_k has the discount kδ (Renaud and Zhou 2007). */
    private Expr moment(int order, Expr b) {
        Expr product = Expr.ONE;
        for (int k = 1; k <= order; k++) {
            WiderModel own = order == 1 || delta.equals(Expr.ZERO)
                    ? model
                    : new WiderModel(
                            notation,
                            question,
                            0,
                            Discount.of(question.discount().delta().times(RationalFunction.of(k))),
                            "_" + k);
            product = product.times(Expr.of(k))
                    .times(own.named(own.vanishing(), "v", 0, k == order ? u : b))
                    .divide(own.named(own.vanishing(), "v", 1, b));
        }
        return product;
    }

    /**
     * Below the threshold the quantity is φ plus a multiple of v. Each of its modes goes on above as the upper layer
     * has it, and the multiple closes the gap at the threshold (Gerber and Shiu 2006; Kyprianou and Loeffen 2010).
     */
    private Optional<Expr> threshold() {
        WiderModel upper = new WiderModel(notation, question, 1, question.discount(), "");
        Expr b = dynamics.thresholds().get(0).level().toExpr();
        boolean dividends = question instanceof ThresholdDividends;
        if (question instanceof ThresholdDividends moment
                ? moment.order() > 1 || delta.equals(Expr.ZERO)
                : payoff().isEmpty()) {
            return Optional.empty();
        }
        Expr perpetuity = dividends ? dynamics.rate(1).toExpr().divide(delta) : Expr.ZERO;
        Modes phi = dividends ? (weight, x) -> Expr.ZERO : penalty(payoff().orElseThrow());
        Expr multiple = perpetuity
                .times(upper.gap(Expr.ZERO))
                .minus(phi.at(upper::gap, b))
                .divide(model.vanishing().at(upper::gap, b));
        if (upper.left().size() == 1) {
            Modes whole = (weight, x) ->
                    phi.at(weight, x).plus(multiple.times(model.vanishing().at(weight, x)));
            return Optional.of(Builtin.IF.of(
                    Builtin.GREATER.of(b, u),
                    model.named(whole, "v", 0, u),
                    perpetuity.plus(model.named(whole, "v", 0, b)
                            .minus(perpetuity)
                            .times(upper.left().first().times(u.minus(b)).exp()))));
        }
        Expr named = Expr.name(notation.fresh("K", "C", "A"));
        notation.add(new Definition.Value(named, multiple));
        Modes below = (weight, x) ->
                phi.at(weight, x).plus(named.times(model.vanishing().at(weight, x)));
        Expr z = notation.shared("z", "zeta");
        String above = notation.function(
                List.of(upper, z),
                List.of(z),
                () -> upper.continuing(z).at(any -> Expr.ONE, u.minus(b)),
                "g",
                "h",
                "f");
        UnaryOperator<Expr> goingOn = root -> Expr.function(above, root);
        return Optional.of(Builtin.IF.of(
                Builtin.GREATER.of(b, u),
                below.at(any -> Expr.ONE, u),
                perpetuity.times(Expr.ONE.minus(goingOn.apply(Expr.ZERO))).plus(below.at(goingOn, b))));
    }

    /**
     * For an exponential clock of the rate q, each mode e^{zu} of E[e^{−δT}] gets the factor ν/(ν − z), where ν is the
     * root on the right under the discount δ + q (Albrecher, Ivanovs and Zhou 2016).
     */
    private Optional<Expr> late(Dynamics.LateRuin rule, LevyProcess levy) {
        return LevyProcess.rate(rule.clock())
                .flatMap(rate -> constantPenalty().map(w -> {
                    RationalFunction total = rate.plus(question.discount().delta());
                    Expr nu = new WiderModel(
                                    notation,
                                    question,
                                    0,
                                    new Discount(total, question.discount().factor()),
                                    "_q")
                            .rho();
                    // Far below 0 the clock races against the discount, and against the factor for each claim.
                    RationalFunction lost = levy.claims().stream()
                            .map(jump -> jump.rate()
                                    .times(RationalFunction.ONE.minus(
                                            question.discount().factor())))
                            .reduce(total, RationalFunction::plus);
                    return w.times(rate.divide(lost).toExpr())
                            .times(model.continuing(Expr.ZERO).at(z -> nu.divide(nu.minus(z)), u));
                }));
    }
}
