package dev.lundberg.internal.route.composite;

import dev.lundberg.Derivation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.InitialSurplus;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.TailValueAtRisk;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Length;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Answers a question from the values of others, each by its own route: a ratio or another function of them, a quantile,
 * or a tail value at risk. It passes the method on, and the errors of the parts go through ball arithmetic.
 */
public final class CompositeRoute extends Route {

    /** A longer formula is not worth multiplying out to see whether it cancels. */
    private static final int MAX_NODES_TO_REDUCE = 150;

    public CompositeRoute() {
        super(
                "from its parts",
                Method.AUTO,
                Feature.widerAnd(
                        Feature.GENERAL_WAITS, Feature.GENERAL_CLAIMS, Feature.GENERAL_GAINS, Feature.GENERAL_CLOCK));
    }

    @Override
    public Offer offer(Plan plan) {
        Question question = plan.question();
        if (question instanceof InitialSurplus) {
            return Offer.always(
                    Digits.DEFAULT,
                    Offer.Cost.MICROSECONDS,
                    (at, digits) ->
                            Rounding.estimate(Ball.of(at.get(0), Digits.toBits(digits) + 64), digits, Method.EXACT));
        } else if (question instanceof Combination combination) {
            List<Plan> parts = combination.parts().stream().map(plan::of).toList();
            int digits = parts.stream().mapToInt(Plan::digits).min().orElseThrow();
            return from(
                    parts, digits, (at, request) -> combine(combination, parts, at, request, digits < Digits.DEFAULT));
        } else if (question instanceof Quantile quantile) {
            QuantileSearch search = new QuantileSearch(plan, quantile);
            return from(List.of(search.tail), search.digits(), search::at);
        } else if (question instanceof TailValueAtRisk risk) {
            List<Plan> parts = List.of(plan.of(risk.quantile()), plan.of(risk.stopLoss()));
            return from(
                    parts,
                    parts.get(0).digits(),
                    (at, request) -> tailValueAtRisk(parts.get(0), parts.get(1), at, request));
        }
        return Offer.none();
    }

    private static Offer from(List<Plan> parts, int digits, BiFunction<List<Rational>, Request, Estimate> value) {
        return parts.stream().anyMatch(Plan::isSimulated)
                ? new Offer.Declined("a part can only be simulated")
                : Offer.of(
                        digits,
                        Offer.Cost.MILLISECONDS,
                        (at, request) -> Optional.of(value.apply(at, request.part(request.digits()))));
    }

    /**
     * Asks the parts for a few more digits, and for more again where they cancel. Routes in doubles have few to spare.
     */
    private static Estimate combine(
            Combination question, List<Plan> parts, List<Rational> at, Request request, boolean inDoubles) {
        if (question.isRenaming()) {
            return parts.get(0).at(at, request);
        }
        int digits = request.digits();
        for (int extra :
                inDoubles || request.method() == Method.INVERSION ? new int[] {0, 1, 2} : new int[] {2, 8, 30, 100}) {
            int precision = Digits.toBits(digits + extra) + 64;
            List<Estimate> values = parts.stream()
                    .map(part -> ofPart(part, at, request.part(digits + extra)))
                    .toList();
            Optional<Ball> result = question.of(i -> Rounding.ball(values.get(i), precision), precision)
                    .filter(ball -> ball.accurateBits() >= Digits.toBits(digits) - 6 || isZero(ball, extra, inDoubles));
            if (result.isPresent()) {
                return Rounding.estimate(result.get(), digits, values.get(0).method());
            }
        }
        throw new AccuracyException(
                "the parts of this quantity cancel too much to give " + digits + " digits; ask for fewer");
    }

    /**
     * A value that stays about 0 when the parts have all the digits that they can have is given as 0, with its error.
     */
    private static boolean isZero(Ball value, int extra, boolean inDoubles) {
        return value.log2Upper() < -1000
                || (value.containsZero() && (extra == 100 || (extra == 2 && inDoubles && value.log2Upper() < -100)));
    }

    private static Estimate ofPart(Plan part, List<Rational> at, Request request) {
        try {
            return part.at(Combination.leading(part.question(), at), request);
        } catch (AccuracyException e) {
            Interruption.check();
            throw part.question() instanceof Combination ? e : e.in("in a part of this quantity");
        }
    }

    private static Estimate tailValueAtRisk(Plan quantile, Plan stopLoss, List<Rational> at, Request request) {
        int digits = request.digits();
        int bits = Digits.toBits(digits) + 64;
        Request sharper = request.part(quantile.digits() < Digits.DEFAULT ? digits : digits + 1);
        Estimate q = quantile.at(at, sharper);
        Estimate excess = stopLoss.at(List.of(at.get(0), Rational.from(q.decimalValue())), sharper);
        Ball rest = Rounding.ball(excess, bits).divide(Ball.of(Rational.ONE.minus(at.get(1)), bits));
        return Rounding.estimate(Rounding.ball(q, bits).plus(rest), digits, excess.method());
    }

    @Override
    public Optional<Derivation> derivation(Plan plan) {
        Question question = plan.question();
        if (question instanceof InitialSurplus) {
            return Optional.of(() -> Formula.of(question.argument(0)));
        } else if (question instanceof Quantile quantile) {
            return Optional.of(() -> QuantileSearch.formula(plan, quantile));
        } else if (question instanceof TailValueAtRisk risk) {
            // The quantile has a closed form only for an exponential tail, whose mean excess is the same at every
            // level.
            return Optional.of(() -> plan.of(risk.quantile())
                    .closedForm()
                    .inNames()
                    .combine(
                            plan.of(risk.stopLoss()).closedForm().at(List.of(risk.argument(0), Expr.name("point__q"))),
                            (point, excess) ->
                                    point.plus(RationalFunction.from(excess.substitute("point__q", Expr.ZERO))
                                            .toExpr())));
        } else if (!(question instanceof Combination combination)) {
            return Optional.empty();
        } else {
            List<Plan> parts = combination.parts().stream().map(plan::of).toList();
            return Optional.of(new Derivation() {
                @Override
                public Formula inNames() {
                    return combined(
                            combination,
                            parts,
                            question.arguments().stream().map(Expr::name).toList());
                }

                @Override
                public Optional<Formula> at(List<Expr> at) {
                    return Optional.of(combined(combination, parts, at));
                }

                @Override
                public List<Formula> shortForms(boolean fromZero) {
                    return CompositeRoute.shortForms(combination, parts, fromZero);
                }
            });
        }
    }

    /** Each short form of the first part, with the shortest of each other part. */
    private static List<Formula> shortForms(Combination question, List<Plan> parts, boolean fromZero) {
        // A form that has named ψ is divided by that.
        boolean overRuin = parts.size() == 2 && parts.get(1).question() instanceof RuinProbability;
        Expr u = fromZero ? Expr.ZERO : question.argument(0);
        List<Formula> others = new ArrayList<>();
        for (Plan part : parts.subList(1, parts.size())) {
            others.add(part.closedForm().shortForms(fromZero).stream()
                    .min(Comparator.comparingDouble(Length::symbols))
                    .orElseGet(() -> part.closedForm().inNames()));
        }
        return parts.get(0).closedForm().shortForms(fromZero).stream()
                .map(first -> overRuin
                                && first.definitions().stream()
                                        .anyMatch(each -> Scope.symbol(each).equals("psi"))
                        ? first.map(body -> question.function().apply(List.of(body, Expr.function("psi", u))))
                        : joined(
                                question,
                                Stream.concat(Stream.of(first), others.stream()).toList()))
                .toList();
    }

    /** A combination of the formulas of its parts. */
    public static Formula joined(Combination question, List<Formula> parts) {
        // The bodies are gathered as the arguments of one unnamed function, so that their clauses are merged on the
        // way.
        Formula all = Formula.of(Expr.function("parts", Expr.ZERO));
        for (Formula part : parts) {
            all = all.combine(
                    part,
                    (list, body) -> new Expr.Applied(
                            "parts",
                            0,
                            Stream.concat(Trees.children(list).stream(), Stream.of(body))
                                    .toList()));
        }
        return all.map(list -> question.function().apply(Trees.children(list).subList(1, parts.size() + 1)));
    }

    private static Formula combined(Combination question, List<Plan> parts, List<Expr> at) {
        Formula formula = joined(
                question,
                parts.stream()
                        .map(part -> part.closedForm().at(Combination.leading(part.question(), at)))
                        .toList());
        boolean simple = parts.size() > 1
                && Trees.size(formula.body()) < MAX_NODES_TO_REDUCE
                && !Trees.anyMatch(
                        formula.body(),
                        node -> node instanceof Expr.Over
                                || node instanceof Expr.Decimal
                                || Trees.isCall(node, Builtin.IF));
        return simple ? formula.map(CompositeRoute::shortest) : formula;
    }

    private static Expr shortest(Expr body) {
        Expr reduced = body instanceof Expr.Power power
                ? shortest(power.base()).pow(power.exponent())
                : RationalFunction.from(body).toExpr();
        return reduced.toString().length() < body.toString().length() ? reduced : body;
    }
}
