package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.TotalDerivative;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Derives the forms of one question about a model with one state. Each form has its own {@link Notation}. */
class RenewalForms {
    /** Each moment of the dividends brings roots and coefficients of its own, and past this they fill pages. */
    private static final int MAX_DIVIDEND_MOMENT = 8;

    /** Past this the derivatives of the roots fill pages. */
    private static final int MAX_TIME_POWER = 4;

    final ProcessQuestion question;
    final RiskProcess process;
    final Notation notation;
    final Expr u;

    private RenewalForms(ProcessQuestion question, boolean fromZero) {
        this(question, question.process(), new Notation(question), fromZero);
    }

    /** Takes the question's process, or one with unnamed laws in the place of its own. */
    RenewalForms(ProcessQuestion question, RiskProcess process, Notation notation, boolean fromZero) {
        this.question = question;
        this.process = process;
        this.notation = notation;
        u = fromZero || question.letters().isEmpty() ? Expr.ZERO : question.argument(0);
    }

    /** Whether some questions of this kind are derived here. */
    static boolean covers(ProcessQuestion question) {
        return question instanceof BoundaryValueQuestion
                || question instanceof CountMoment
                || question instanceof RecoveryTransform
                || question instanceof Injections
                || question instanceof Annuity
                || question instanceof JointDensity
                || question instanceof SeverityIntegral
                || (question instanceof LawAtRuin law && !law.variable().isTime());
    }

    /**
     * Equal formulas of a question, in the names of its arguments; none if it is of a kind that is not derived here.
     *
     * @param fromZero whether the initial surplus is 0, which often gives a shorter formula
     */
    static List<Formula> of(ProcessQuestion question, boolean fromZero) {
        return new RenewalForms(question, fromZero)
                .forms().stream()
                        .map(form -> form.provided(question.netProfit()))
                        .toList();
    }

    /** The formula of a Gerber-Shiu function as an integral over the surplus before ruin, whatever its penalty is. */
    static Formula inIntegrals(ExpectedPenalty question) {
        RenewalForms forms = new RenewalForms(question, false);
        return forms.notation.complete(forms.anyPenalty(forms.model(question.discount()), question.payoff()));
    }

    final RenewalModel model(Discount discount) {
        return RenewalModel.of(notation, process, discount, "", false);
    }

    List<Formula> forms() {
        if (question instanceof RuinProbability ruin && ruin.survival()) {
            return penalty(Discount.NONE, 0, Payoff.ONE).stream()
                    .map(form -> form.map(Expr.ONE::minus))
                    .toList();
        } else if (question instanceof BoundaryValueQuestion bounded) {
            BoundaryConditions conditions = bounded.conditions();
            return conditions.top() instanceof BoundaryConditions.Limit
                    ? penalty(
                            conditions.discount(),
                            conditions.timePower(),
                            conditions.atRuin().orElseThrow())
                    : strip(bounded).stream()
                            .map(form -> form.provided(List.of(Builtin.AT_LEAST.of(question.argument(1), u))))
                            .toList();
        } else if (question instanceof CountMoment moment) {
            return moments(
                    moment.order(),
                    false,
                    Discount.NONE,
                    model -> List.of(
                            model.penalties().deficitTransform(Expr.ZERO).at(model::start, u)));
        } else if (question instanceof RecoveryTransform recovery) {
            return moments(
                    recovery.order(),
                    true,
                    recovery.discount(),
                    model -> recovery(model, recovery.time(), recovery.order() > 0));
        }
        return complete(plain(model(question.discount())));
    }

    final List<Formula> complete(List<Expr> bodies) {
        return bodies.stream().map(notation::complete).toList();
    }

    private List<Expr> plain(RenewalModel model) {
        PenaltyForms penalties = model.penalties();
        if (question instanceof Injections injections) {
            Expr all = penalties.injections().at(model::start, u);
            Modes ruin = penalties.deficitTransform(Expr.ZERO);
            return List.of(injections
                    .first()
                    .map(count -> all.minus(ruin.at(model::start, u)
                            .times(penalties.ruinAtZero().pow(count.toExpr().minus(Expr.ONE)))
                            .times(penalties.injections().at(z -> Expr.ONE, Expr.ZERO))))
                    .orElse(all));
        } else if (question instanceof Annuity) {
            return recovery(model, AtRuin.RECOVERY, false).stream()
                    .map(back -> penalties
                            .deficitTransform(Expr.ZERO)
                            .at(model::start, u)
                            .minus(back)
                            .divide(model.delta()))
                    .toList();
        } else if (question instanceof JointDensity joint) {
            return joint.variables().equals(List.of("x", "y"))
                            || joint.variables().equals(List.of("x"))
                    ? List.of(density(model, question.argument(1), joint.has("y")))
                    : List.of();
        } else if (question instanceof SeverityIntegral integral) {
            return new SeverityForms(model, u).of(integral);
        } else if (question instanceof LawAtRuin law) {
            return law(model, law, question.argument(1));
        }
        return List.of();
    }

    List<Expr> law(RenewalModel model, LawAtRuin law, Expr point) {
        PenaltyForms penalties = model.penalties();
        if (law.variable() == AtRuin.SEVERITY) {
            return new SeverityForms(model, u).of(law.curve(), point);
        } else if (law.variable() == AtRuin.SURPLUS && law.curve() == Curve.DENSITY) {
            return List.of(density(model, point, false));
        } else if (law.variable() != AtRuin.DEFICIT) {
            return List.of();
        }
        UnaryOperator<Expr> transform = s -> {
            Expr beyond = s.times(point).negate().exp();
            return (law.curve() == Curve.CDF ? Expr.ONE.minus(beyond) : beyond)
                    .times(s.pow(-law.curve().integrals()));
        };
        return List.of(penalties.ofDeficit(transform).at(model::start, u));
    }

    /** The joint density at ruin of x and y, or that of x alone. */
    private Expr density(RenewalModel model, Expr x, boolean withDeficit) {
        requireFreshStart();
        return overClaims(
                model,
                x,
                (step, law) -> withDeficit ? density(law, step, x.plus(question.argument(2))) : tail(law, step, x));
    }

    final Expr density(Distribution law, Step step, Expr at) {
        return law instanceof UnnamedLaw unnamed
                ? Expr.function(unnamed.name(), at)
                : named(law.density(dummy().toString()), step, "p", at);
    }

    final Expr tail(Distribution law, Step step, Expr at) {
        Expr y = notation.shared("y", "z", "eta");
        return named(
                law instanceof RationalLaw rational
                        ? rational.tail(dummy().toString())
                        : Formula.of(Trees.integral(
                                density(law, step, y), y.toString(), dummy(), Expr.name(Names.INFINITY))),
                step,
                "P_bar",
                at);
    }

    final void requireFreshStart() {
        if (!process.isOrdinary()) {
            throw new UnsupportedQuestionException("this form is derived for a start just after a claim");
        }
    }

    final Expr dummy() {
        return notation.shared("x", "t", "xi");
    }

    private Expr named(Formula function, Step step, String letter, Expr at) {
        if (!function.definitions().isEmpty()) {
            throw new UnsupportedQuestionException("this form is derived for claim rates that can be written out");
        }
        return Expr.function(
                notation.function(
                        List.of(letter, step),
                        List.of(dummy()),
                        function::body,
                        tagged(letter, step),
                        tagged("q", step)),
                at);
    }

    private String tagged(String name, Step step) {
        return process.steps().size() == 1
                ? name
                : name + "_" + (process.steps().indexOf(step) + 1);
    }

    /** The sum over the branches of the density of the surplus before their claim, times what that claim pays. */
    private Expr overClaims(RenewalModel model, Expr x, BiFunction<Step, Distribution, Expr> paid) {
        return Expr.sum(process.steps().stream()
                .filter(step -> step.claim().isPresent())
                .map(step -> model.discount
                        .factor()
                        .toExpr()
                        .times(paid.apply(step, step.claim().orElseThrow()))
                        .times(model.penalties().beforeClaim(step, model::start, u, x)))
                .toList());
    }

    /** ∫₀^∞ ω(x) K(u, x) dx, with ω(x) = ∫₀^∞ w(x, y) p(x + y) dy and K the density of the surplus before a claim. */
    private Expr anyPenalty(RenewalModel model, Payoff payoff) {
        requireFreshStart();
        Expr x = dummy();
        Expr integrand = overClaims(model, x, (step, law) -> Expr.function(omega(payoff, step), x));
        return Trees.integral(integrand, x.toString(), Expr.ZERO, Expr.name(Names.INFINITY));
    }

    /** The name of ω for the claim of a branch. */
    final String omega(Payoff payoff, Step step) {
        Expr x = dummy();
        Expr y = notation.shared("y", "z", "eta");
        Supplier<Expr> integral = () -> Trees.integral(
                payoff.at(step)
                        .substitute(Map.of("x", x, "y", y))
                        .times(step.claim()
                                .orElseThrow()
                                .density(x.toString())
                                .body()
                                .substitute(x.toString(), x.plus(y))),
                y.toString(),
                Expr.ZERO,
                Expr.name(Names.INFINITY));
        return notation.function(
                List.of("omega", step), List.of(x), integral, tagged("omega", step), tagged("Omega", step));
    }

    List<Formula> penalty(Discount discount, int timePower, Payoff payoff) {
        if (payoff.function().isPresent() || (!process.isOrdinary() && (payoff.uses("z") || payoff.uses("v")))) {
            return List.of();
        }
        return moments(timePower, true, discount, model -> {
            PenaltyForms penalties = model.penalties();
            boolean inXAndY = !payoff.uses("z") && !payoff.uses("v");
            if (payoff.terms().isEmpty()) {
                return payoff.isOfDeficitAlone()
                        ? List.of(penalties.ofDeficit(s -> transform(payoff, s)).at(model::start, u))
                        : inXAndY && timePower == 0 ? List.of(anyPenalty(model, payoff)) : List.of();
            }
            List<PenaltyTerm> terms = payoff.terms().orElseThrow();
            List<Expr> forms = new ArrayList<>(List.of(penalties.of(terms).at(model::start, u)));
            if (u.equals(Expr.ZERO) && process.isOrdinary() && inXAndY && timePower == 0) {
                forms.addAll(
                        0,
                        terms.equals(List.of(PenaltyTerm.ONE))
                                ? penalties.ruinFromZero()
                                : process.isRational() ? List.of(penalties.fromZero(terms)) : List.of());
            }
            return forms;
        });
    }

    /** ŵ(s), under its name. */
    final Expr transform(Payoff payoff, Expr at) {
        Expr s = notation.variable();
        Supplier<Expr> integral = () -> Trees.integral(
                s.times(Expr.name("y")).negate().exp().times(payoff.byType().get(0)),
                "y",
                Expr.ZERO,
                Expr.name(Names.INFINITY));
        return Expr.function(notation.function("transform", List.of(s), integral, "w_hat"), at);
    }

    private List<Formula> strip(BoundaryValueQuestion bounded) {
        BoundaryConditions conditions = bounded.conditions();
        Expr b = question.argument(1);
        List<BoundaryValueQuestion> chain = bounded.chain();
        if (chain.size() > MAX_DIVIDEND_MOMENT || conditions.terms().isEmpty() || conditions.remembersPath()) {
            return List.of();
        } else if (chain.size() > 1) {
            List<RenewalModel> models = chain.stream()
                    .map(link -> RenewalModel.of(
                            notation, process, link.conditions().discount(), "_" + (chain.indexOf(link) + 1), false))
                    .toList();
            return complete(List.of(StripForms.dividendMoment(
                    conditions.discount().isNone() ? Collections.nCopies(chain.size(), models.get(0)) : models, u, b)));
        }
        boolean slopes = conditions.top() instanceof BoundaryConditions.Barrier;
        int amount = conditions.top() instanceof BoundaryConditions.Barrier barrier
                ? barrier.factor()
                : ((BoundaryConditions.Payment) conditions.top()).amount();
        List<PenaltyTerm> terms = conditions.terms().orElseThrow();
        if (amount != 0 && !terms.isEmpty()) {
            return List.of();
        }
        return moments(conditions.timePower(), true, conditions.discount(), model -> {
            StripForms strip = new StripForms(model);
            List<Expr> forms = conditions.atRuin().isEmpty()
                    ? List.of(strip.passage(u, b))
                    : terms.isEmpty() ? strip.reaching(u, b, slopes) : strip.penalised(terms, u, b, slopes);
            return terms.isEmpty() ? forms.stream().map(Expr.of(amount)::times).toList() : forms;
        });
    }

    /** The transform of the time of recovery, of the time from ruin to recovery, or of all the time below 0. */
    private List<Expr> recovery(RenewalModel model, AtRuin time, boolean differentiated) {
        RenewalModel before =
                time == AtRuin.RECOVERY ? model : RenewalModel.of(notation, process, Discount.NONE, "_0", false);
        // At δ = 0 a factor of each product is 0, where its logarithmic derivative has no value.
        Nodes roots = differentiated ? model.right().writtenOut() : model.right();
        PenaltyForms penalties = before.penalties();
        BiFunction<UnaryOperator<Expr>, Expr, Expr> once = (weight, x) -> new StripForms(model)
                .overPassage(root -> penalties.deficitTransform(root).at(weight, x), roots);
        if (time != AtRuin.TOTAL_TIME_BELOW) {
            return List.of(once.apply(before::start, u));
        } else if (roots.size() > 1 || process.loadingSign() <= 0) {
            return List.of();
        }
        // With Poisson arrivals the process starts afresh at each recovery, so the number of further ruins is
        // geometric.
        Expr survival = Expr.ONE.minus(penalties.ruinAtZero());
        return List.of(once.apply(before::start, u)
                .times(survival)
                .divide(Expr.ONE.minus(once.apply(z -> Expr.ONE, Expr.ZERO))));
    }

    /**
     * The moments (−∂/∂δ)^k or (r ∂/∂r)^k of some forms. They are derived with a stand-in name for δ or r, and the
     * roots get their own definitions once that has its value.
     */
    final List<Formula> moments(
            int order, boolean ofTime, Discount discount, Function<RenewalModel, List<Expr>> forms) {
        if (order == 0) {
            return complete(forms.apply(model(discount)));
        } else if (order > MAX_TIME_POWER) {
            return List.of();
        }
        String name = notation.exactly("parameter__");
        RationalFunction standIn = RationalFunction.name(name);
        RenewalModel general = RenewalModel.of(
                notation,
                process,
                ofTime ? new Discount(standIn, discount.factor()) : new Discount(discount.delta(), standIn),
                "",
                true);
        List<Formula> moments = new ArrayList<>();
        for (Formula form : complete(forms.apply(general))) {
            Formula moment = form;
            for (int k = 0; k < order; k++) {
                moment = TotalDerivative.inLogarithms(moment, name)
                        .map(body -> ofTime ? Expr.ZERO.minus(body) : body.times(Expr.name(name)));
            }
            moments.add(moment.substitute(name, (ofTime ? discount.delta() : discount.factor()).toExpr()));
        }
        Set<String> families = Set.of(general.family(Definition.Side.LEFT), general.family(Definition.Side.RIGHT));
        notation.forget();
        RenewalModel actual = model(discount);
        return (actual.has(Definition.Side.LEFT) && !actual.left().isSimple())
                        || (actual.has(Definition.Side.RIGHT) && !actual.right().isSimple())
                ? List.of()
                : moments.stream()
                        .map(moment -> notation.completeWith(moment, families))
                        .toList();
    }
}
