package dev.lundberg.internal.route.composite;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.DecimalForm;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.WrittenLaw;
import dev.lundberg.internal.process.Cumulants;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.LawProperty;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinApproximation;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The classical approximations to ψ, as functions of a few numbers (Grandell 2000): the long-run drift μ, variance v
 * and minus third cumulant k of the surplus per unit of time; ψ(0); the moments of the greatest loss L; and C and R in
 * the asymptotic form. For Poisson arrivals without gains E[L] = v/(2μ) and E[L²] = k/(3μ) + 2E[L]². In any other
 * process they come from the transform of ψ.
 *
 * <p>The approximation is an expression in names, each of which has a clause. Not thread-safe while it is made.
 */
final class ApproximationForm {
    /** One of the numbers: its formula, and its value with so many digits. */
    private record Ingredient(Supplier<Formula> formula, IntFunction<Ball> value) {}

    private final Plan plan;
    private final RuinApproximation question;
    private final RiskProcess process;
    private final Symbols symbols;
    private final Map<String, Ingredient> numbers = new LinkedHashMap<>();
    private final Map<List<Object>, RationalFunction> moments = new HashMap<>();
    private final Map<String, Expr> clauses = new LinkedHashMap<>();
    private final List<Expr> positive = new ArrayList<>();
    private final boolean isPoisson;
    private final Expr body;

    ApproximationForm(Plan plan, RuinApproximation question) {
        this.plan = plan;
        this.question = question;
        process = question.process();
        symbols = question.symbols();
        isPoisson = process.dynamics().top() == 0
                && process.dynamics().late().isEmpty()
                && LevyProcess.of(process)
                        .filter(levy -> levy.gains().isEmpty())
                        .isPresent();
        body = body(question.argument(0));
    }

    private Expr body(Expr u) {
        RuinApproximation.Kind kind = question.kind();
        if (kind == RuinApproximation.Kind.DIFFUSION || kind == RuinApproximation.Kind.DE_VYLDER) {
            List<Expr> c = cumulants(kind == RuinApproximation.Kind.DIFFUSION ? 2 : 3);
            if (c.size() == 2) {
                return Expr.of(-2).times(c.get(0)).times(u).divide(c.get(1)).exp();
            }
            positive.add(c.get(2));
            Expr sum = Expr.of(3)
                    .times(c.get(1).pow(2))
                    .plus(Expr.of(2).times(c.get(0)).times(c.get(2)));
            return Expr.of(3)
                    .times(c.get(1).pow(2))
                    .divide(sum)
                    .times(Expr.of(-6)
                            .times(c.get(0))
                            .times(c.get(1))
                            .times(u)
                            .divide(sum)
                            .exp());
        }
        Expr atZero = atZero();
        List<Expr> loss = greatestLoss(kind == RuinApproximation.Kind.BEEKMAN_BOWERS ? 2 : 1);
        if (kind == RuinApproximation.Kind.RENYI) {
            return atZero.times(atZero.times(u).divide(loss.get(0)).negate().exp());
        } else if (kind == RuinApproximation.Kind.TIJMS) {
            return tijms(u, atZero, loss.get(0));
        }
        Expr shape = clause(
                loss.get(0)
                        .pow(2)
                        .divide(atZero.times(loss.get(1)).minus(loss.get(0).pow(2))),
                "alpha",
                "a");
        if (isPoisson && RationalFunction.from(writtenOut(shape)).equals(RationalFunction.ONE)) {
            return atZero.times(atZero.times(u).divide(loss.get(0)).negate().exp());
        }
        return atZero.times(Builtin.UPPER_GAMMA.of(
                        shape, shape.times(atZero).times(u).divide(loss.get(0))))
                .divide(Builtin.GAMMA.of(shape));
    }

    private Expr tijms(Expr u, Expr atZero, Expr mean) {
        Expr rate = number(
                new AdjustmentCoefficient(process, Discount.NONE, AdjustmentCoefficient.Kind.COEFFICIENT), "R", "r");
        Question asymptotic = new AdjustmentCoefficient(process, Discount.NONE, AdjustmentCoefficient.Kind.ASYMPTOTIC);
        Expr factor = number(asymptotic, "C", "A");
        Expr slowest = factor.times(rate.times(u).negate().exp());
        if (process.isRational() || process.names().isEmpty()) {
            Map<String, Rational> sample =
                    process.isRational() ? process.samples().get(0) : Map.of();
            Ball rest = value(plan.of(RuinProbability.of(process).with(sample)), 30)
                    .minus(value(plan.of(asymptotic.with(sample)), 30));
            if (rest.containsZero() || rest.log2Upper() < -80) {
                // ψ is one exponential.
                return slowest;
            }
        }
        Expr second = clause(atZero.minus(factor).divide(mean.minus(factor.divide(rate))), "a", "alpha");
        positive.add(second);
        return slowest.plus(atZero.minus(factor).times(second.times(u).negate().exp()));
    }

    private Expr writtenOut(Expr expr) {
        return Collections.disjoint(expr.names(), clauses.keySet()) ? expr : writtenOut(expr.substitute(clauses));
    }

    private Expr clause(Expr value, String... wishes) {
        String name = symbols.fresh(wishes);
        clauses.put(name, value);
        return Expr.name(name);
    }

    private static Ball value(Plan part, int digits) {
        List<Rational> zeros = Collections.nCopies(part.question().letters().size(), Rational.ZERO);
        return Rounding.ball(
                part.at(
                        zeros,
                        Request.of(
                                Method.AUTO,
                                part.question().isRational() && part.digits() >= Digits.DEFAULT
                                        ? digits
                                        : part.digits())),
                Digits.toBits(digits) + 64);
    }

    /** A quantity of the process, at the argument 0 if it has one. */
    private Expr number(Question part, String... wishes) {
        Plan own = plan.of(part);
        return clause(
                standIn(new Ingredient(
                        () -> own.closedForm()
                                .printed(Collections.nCopies(part.letters().size(), Expr.ZERO)),
                        digits -> value(own, digits))),
                wishes);
    }

    private Expr standIn(Ingredient number) {
        String name = "number__" + numbers.size();
        numbers.put(name, number);
        return Expr.name(name);
    }

    private RationalFunction moment(Distribution law, int order) {
        if (law instanceof RationalLaw rational) {
            return rational.moment(order);
        }
        return order == 1
                ? law.mean()
                : moments.computeIfAbsent(List.of(law.text(), order), key -> {
                    Plan own = plan.of(new LawProperty(law, LawProperty.Kind.MOMENT, order));
                    return RationalFunction.from(
                            standIn(new Ingredient(() -> written(law, order, own), digits -> value(own, digits))));
                });
    }

    /** A moment without a closed form is written as a decimal. */
    private static Formula written(Distribution law, int order, Plan own) {
        try {
            Expr closed = new WrittenLaw(law).moment(order);
            if (!law.names().isEmpty() || !Trees.anyMatch(closed, Expr.Over.class::isInstance)) {
                return Formula.of(closed);
            }
        } catch (UnsupportedQuestionException noDensity) {
            Interruption.check();
        }
        return Formula.of(DecimalForm.number(value(own, own.digits()), own.digits()));
    }

    private List<Expr> cumulants(int count) {
        List<RationalFunction> all = Cumulants.of(process, count, this::moment);
        List<List<String>> wishes = List.of(List.of("mu", "m"), List.of("v", "w"), List.of("k", "kappa"));
        return IntStream.range(0, count)
                .mapToObj(k -> clause(
                        all.get(k).times(RationalFunction.of(k == 2 ? -1 : 1)).toSum(),
                        wishes.get(k).toArray(String[]::new)))
                .toList();
    }

    private Expr atZero() {
        if (process.isRuinedAtZero()) {
            return Expr.ONE;
        }
        return isPoisson
                ? clause(
                        RationalFunction.ONE
                                .minus(process.drift()
                                        .longRun(0)
                                        .divide(LevyProcess.of(process)
                                                .orElseThrow()
                                                .premium()))
                                .toExpr(),
                        "psi_0",
                        "q")
                : number(RuinProbability.of(process), "psi_0", "q");
    }

    /** The first moments of L. The transform of ψ is E[L] − s E[L²]/2 + …. */
    private List<Expr> greatestLoss(int count) {
        if (isPoisson) {
            List<Expr> c = cumulants(count + 1);
            Expr mean = clause(c.get(1).divide(Expr.of(2).times(c.get(0))), "L_1", "m");
            return count == 1
                    ? List.of(mean)
                    : List.of(
                            mean,
                            clause(
                                    c.get(2)
                                            .divide(Expr.of(3).times(c.get(0)))
                                            .plus(Expr.of(2).times(mean.pow(2))),
                                    "L_2",
                                    "m"));
        }
        Question transform =
                new PenaltyView(ExpectedPenalty.of(process, Discount.NONE, Expr.ONE), PenaltyView.Kind.TRANSFORM);
        Expr mean = number(transform, "L_1", "m");
        if (count == 1) {
            return List.of(mean);
        }
        String s = transform.arguments().get(0);
        Lazy<Formula> second = Lazy.of(
                () -> plan.of(transform).closedForm().inNames().derivative(s).map(Expr.of(-2)::times));
        // A layer's root 0 leaves a removable singularity at s = 0, so the number is taken far closer to it than its
        // digits reach.
        IntFunction<Ball> value = digits -> Rounding.ball(
                Formulas.evaluate(
                        second.get()
                                .substitute(
                                        s,
                                        Expr.of(Rational.from(1 / process.claimScale()))
                                                .times(Expr.of(10).pow(-digits - 30))),
                        Map.of(),
                        digits),
                Digits.toBits(digits) + 64);
        Supplier<Formula> formula = () -> {
            if (process.dynamics().top() > 0) {
                throw new UnsupportedQuestionException("with thresholds this approximation is given only as numbers");
            }
            return second.get().substitute(s, Expr.ZERO);
        };
        return List.of(mean, clause(standIn(new Ingredient(formula, value)), "L_2", "m"));
    }

    Ball at(Rational u, int digits) {
        int bits = Digits.toBits(digits) + 64;
        Map<String, Ball> values = new HashMap<>(Map.of(question.arguments().get(0), Ball.of(u, bits)));
        numbers.forEach((name, number) -> values.put(name, number.value.apply(digits)));
        Function<Expr, Ball> evaluation =
                expr -> new BallEvaluation(Map.of(), name -> Objects.requireNonNull(values.get(name.toString())), bits)
                        .of(expr);
        clauses.forEach((name, value) -> values.put(name, evaluation.apply(value)));
        if (positive.stream().anyMatch(value -> evaluation.apply(value).sign() <= 0)) {
            throw new UnsupportedQuestionException(
                    question.kind() == RuinApproximation.Kind.TIJMS
                            ? "no exponential that decays completes Tijms' approximation in this model"
                            : "the surplus is not skewed downward, as it is with exponential claims");
        }
        return evaluation.apply(body).real();
    }

    Formula formula() {
        if (process.names().isEmpty()) {
            // This refuses a model that the approximation does not fit.
            at(Rational.ZERO, ApproximationRoute.GENERAL_DIGITS);
        }
        List<Expr> parts = new ArrayList<>(clauses.values());
        Formula all = Formula.of(new Expr.Applied("clauses", 0, parts));
        for (Map.Entry<String, Ingredient> number : numbers.entrySet()) {
            all = all.combine(
                    number.getValue().formula.get(), (list, value) -> list.substitute(number.getKey(), value));
        }
        List<String> names = List.copyOf(clauses.keySet());
        List<Expr> written = Trees.children(all.body());
        // A clause of ours may have the name of a root that a number brought along.
        Symbols free = new Symbols(Stream.concat(
                        all.definitions().stream().map(Scope::symbol),
                        Stream.concat(question.parameters().stream(), question.arguments().stream()))
                .toList());
        Map<String, Expr> renamed = new HashMap<>();
        List<Definition> definitions = new ArrayList<>(all.definitions());
        for (int k = 0; k < names.size(); k++) {
            Expr name = Expr.name(free.fresh(names.get(k)));
            definitions.add(new Definition.Value(
                    name,
                    clauses.getOrDefault(names.get(k), Expr.ZERO) instanceof Expr.Name
                            ? written.get(k)
                            : written.get(k).substitute(renamed)));
            renamed.put(names.get(k), name);
        }
        return Formula.of(body.substitute(renamed)).where(definitions).provided(process.netProfit());
    }
}
