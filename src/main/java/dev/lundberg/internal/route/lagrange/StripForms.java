package dev.lundberg.internal.route.lagrange;

import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Quantities with an upper level b: passage, dividends, recovery and the maximum severity. Either boundary can be
 * removed first, and the shorter result is printed.
 *
 * <p>The {@link Solutions} v(·, ρ_i) already vanish at ruin, which leaves one {@link UpperConditions} for each waiting
 * phase. For one branch those conditions are a Vandermonde system, so they can be met first instead, by an
 * interpolation at the right roots (Li 2008, (2.12)). For exponential claims that leaves one condition at 0.
 */
final class StripForms {
    private final RenewalModel model;
    private final PenaltyForms penalties;
    private final Solutions solutions;

    StripForms(RenewalModel model) {
        this.model = model;
        penalties = model.penalties();
        solutions = new Solutions(model, penalties);
    }

    private UpperConditions.Columns vanishing() {
        return new UpperConditions.Columns(model.right(), node -> (weight, x) -> solutions.vanishing(node, weight, x));
    }

    /**
     * Σ A_i f(ρ_i), where E[e^{−δ T_b}] = Σ A_i e^{−ρ_i (b − u)} from a start just after a claim. With f the mode
     * itself this is the passage, and with the transform of the deficit it is the recovery (Li 2008, (3.10)).
     */
    Expr overPassage(UnaryOperator<Expr> function, Nodes roots) {
        if (model.hasOneBranch()) {
            return roots.interpolate(root -> model.waitZeros(root).times(function.apply(root)), model.drift());
        }
        return new UpperConditions(model, Expr.ZERO, false)
                .combination(
                        new UpperConditions.Columns(
                                roots,
                                node -> (weight, x) -> model.notation.derivative(
                                        z -> Modes.mode(weight, z, x), node.order(), node.point())),
                        node -> model.notation.derivative(function, node.order(), node.point()));
    }

    /** E[e^{−δ T_b}]. */
    Expr passage(Expr u, Expr b) {
        return overPassage(
                root -> model.start(root).times(root.times(b.minus(u)).negate().exp()), model.right());
    }

    /** The function that is 0 at ruin, and has the value 1 or the slope 1 at b. */
    List<Expr> reaching(Expr u, Expr b, boolean slopes) {
        List<Expr> forms = new ArrayList<>(List.of(new UpperConditions(model, b, slopes).solution(vanishing(), u)));
        if (isUpperFirst(slopes)) {
            Modes particular = matching(model.drift(), b, slopes);
            forms.add(particular
                    .at(model::start, u)
                    .minus(atRuin(particular)
                            .times(zeroAtLevel(b, slopes).at(model::start, u))
                            .divide(atRuin(zeroAtLevel(b, slopes)))));
        }
        return forms;
    }

    /** The chance of reaching b before ruin, from a surplus of 0 just after a claim. */
    Expr reachingFromZero(Expr b) {
        return new UpperConditions(model, b, false)
                .combination(vanishing(), node -> solutions.vanishing(node, z -> Expr.ONE, Expr.ZERO));
    }

    /** The function with a penalty at ruin that has the value 0 or the slope 0 at b. */
    List<Expr> penalised(List<PenaltyTerm> terms, Expr u, Expr b, boolean slopes) {
        boolean one = terms.equals(List.of(PenaltyTerm.ONE));
        Modes free = penalties.of(terms);
        UpperConditions top = new UpperConditions(model, b, slopes);
        List<Expr> forms = new ArrayList<>();
        if (one && model.discount.isNone() && !slopes && model.right().size() > 1) {
            forms.add(Expr.ONE.minus(top.solution(vanishing(), u)));
        } else {
            forms.add(top.corrected(
                    (weight, x) -> solutions.named(free, one ? "one" : terms, weight, x), vanishing(), u));
        }
        if (isUpperFirst(slopes) && terms.stream().allMatch(PenaltyTerm::isOfDeficitAlone)) {
            // The deficit is exponential, so a penalty is worth its mean.
            Expr mean = free.at(z -> Expr.ONE, Expr.ZERO)
                    .divide(penalties.deficitTransform(Expr.ZERO).at(z -> Expr.ONE, Expr.ZERO));
            Modes zero = zeroAtLevel(b, slopes);
            forms.add(mean.times(model.claimDenominator(model.left().first(), Expr.ZERO))
                    .times(zero.at(model::start, u))
                    .divide(atRuin(zero)));
        }
        return forms;
    }

    private boolean isUpperFirst(boolean slopes) {
        return model.hasOneBranch()
                && model.has(Definition.Side.LEFT)
                && model.left().size() == 1
                && model.right().size() > 1
                && !(model.discount.isNone() && (slopes || model.process.loadingSign() == 0));
    }

    /**
     * The modes at the right roots whose value at b, or slope, is that of e^{z(x − b)} or its integral in every phase.
     */
    private Modes matching(Expr z, Expr b, boolean slopes) {
        return (weight, x) -> model.right()
                .interpolate(
                        root -> model.waitZeros(root)
                                .divide(model.waitZeros(z))
                                .times(weight.apply(root))
                                .divide(slopes ? root : Expr.ONE)
                                .times(root.times(b.minus(x)).negate().exp()),
                        z);
    }

    /** The mode of the left root, less the modes at the right roots that cancel it at b. */
    private Modes zeroAtLevel(Expr b, boolean slopes) {
        Expr left = model.left().first();
        return (weight, x) -> Modes.mode(weight, left, x)
                .minus(matching(left, b, slopes)
                        .at(
                                root -> weight.apply(root)
                                        .times(slopes ? left : Expr.ONE)
                                        .times(left.times(b).exp()),
                                x));
    }

    /** The mean of a function at minus an exponential deficit, times (β − R)/β. */
    private Expr atRuin(Modes function) {
        return function.at(
                z -> model.claimDenominator(model.left().first()).divide(model.claimDenominator(z)), Expr.ZERO);
    }

    /**
     * P(T &lt; ∞, M ≤ z) for the maximum severity M. It is the mean, at z less the deficit, of the chance of reaching z
     * before 0. For a solution v of a root ρ that mean is v(u + z) − e^{ρz} v(u), which for Poisson arrivals gives
     * Picard's (1994) formula.
     */
    Expr severityAtMost(Expr u, Expr z) {
        return new UpperConditions(model, z, false).combination(vanishing(), node -> {
            UpperConditions.Column column = vanishing().column().apply(node);
            return solutions.order(node) == 0
                    ? column.at(model::start, u.plus(z))
                            .minus(node.point().times(z).exp().times(column.at(model::start, u)))
                    : model.notation.derivative(
                            root -> penalties
                                    .vanishing(root)
                                    .at(model::start, u.plus(z))
                                    .minus(root.times(z)
                                            .exp()
                                            .times(penalties.vanishing(root).at(model::start, u))),
                            solutions.order(node),
                            node.point());
        });
    }

    /** P(M &gt; z) given ruin, for exponential claims and a positive loading: Bergel (2013), section 3.6.1. */
    Optional<Expr> severityTail(Expr z) {
        if (!model.hasOneBranch()
                || !model.has(Definition.Side.LEFT)
                || model.left().size() > 1
                || model.process.loadingSign() <= 0) {
            return Optional.empty();
        }
        Expr x = model.notation.shared("x", "t", "xi");
        String name =
                model.notation.function("severity", List.of(x), () -> atRuin(zeroAtLevel(x, false)), "d", "D", "g");
        return Optional.of(model.left()
                .first()
                .times(z)
                .exp()
                .times(Expr.function(name, Expr.ZERO))
                .divide(Expr.function(name, z)));
    }

    /** P(T &lt; ∞, M &gt; z) for Poisson arrivals and a positive loading, in ψ alone: Picard (1994). */
    Optional<Expr> severityTailInRuin(Expr u, Expr z) {
        return model.right().size() > 1 || model.process.loadingSign() <= 0 || !model.process.isOrdinary()
                ? Optional.empty()
                : Optional.of(ruin(u.plus(z)).minus(ruin(u).times(ruin(z))).divide(Expr.ONE.minus(ruin(z))));
    }

    /** ψ, under its name. */
    Expr ruin(Expr u) {
        return solutions.named(penalties.deficitTransform(Expr.ZERO), "one", model::start, u);
    }

    /**
     * A moment of the dividends. Moment k has the discount kδ, and its slope at b is k times moment k − 1, phase by
     * phase (Bergel 2013, section 3.7).
     *
     * @param models the model under the discounts δ, 2δ, …
     */
    static Expr dividendMoment(List<RenewalModel> models, Expr u, Expr b) {
        List<Expr> previous = List.of();
        UpperConditions.Column moment = (weight, x) -> Expr.ONE;
        for (int link = 0; link < models.size(); link++) {
            RenewalModel model = models.get(link);
            int order = link + 1;
            List<UpperConditions.Column> columns = model.right().nodes().stream()
                    .map(new StripForms(model).vanishing().column())
                    .toList();
            String family = model.notation.exactly("A_" + order);
            moment = (weight, x) -> Expr.sum(IntStream.range(0, columns.size())
                    .mapToObj(i -> new Expr.Member(family, Expr.of(i + 1L))
                            .times(columns.get(i).at(weight, x)))
                    .toList());
            List<Expr> slopes = new UpperConditions(model, b, true).byPhase(moment);
            List<Expr> targets = order > 1
                    ? previous
                    : model.process.steps().stream()
                            .flatMap(step -> IntStream.range(
                                            0, model.waiting(step).degree())
                                    .mapToObj(k -> Expr.of(k == 0 ? 1 : 0)))
                            .toList();
            model.notation.add(new Definition.LinearSystem(
                    family,
                    IntStream.range(0, slopes.size())
                            .mapToObj(k -> Builtin.EQUAL.of(
                                    slopes.get(k), Expr.of(order).times(targets.get(k))))
                            .toList()));
            previous = new UpperConditions(model, b, false).byPhase(moment);
        }
        return moment.at(models.get(0)::start, u);
    }
}
