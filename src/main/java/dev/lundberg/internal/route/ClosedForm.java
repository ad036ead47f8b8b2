package dev.lundberg.internal.route;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.bridge.internal.Compilation;
import dev.lundberg.bridge.internal.DecimalQuotient;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.Shortening;
import dev.lundberg.bridge.internal.SumEvaluator;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Question;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The formula of a question, derived once, with its evaluators. Values come from the first derivation that succeeds, as
 * it stands. What is printed is the shortest form of any derivation that equals it. Thread-safe.
 */
public final class ClosedForm {
    /** A closed form with a greater denominator in it is hard to read, and gets a decimal form. */
    private static final BigInteger READABLE_DENOMINATOR = BigInteger.valueOf(9);

    private static final int TRIAL_POINTS = 24;

    private final Question question;
    private final List<Route.Derivation> derivations;
    private final Memo<List<Expr>, Formula> printed = Memo.of(8, this::shorten);
    private final Route.Derivation derivation;
    private final List<String> arguments;
    private final Lazy<Formula> plain;
    private final Lazy<Formula> formula;
    private final Lazy<PreciseFormula> precise = Lazy.of(() -> new PreciseFormula(inDomain()));
    private final Lazy<Evaluator> compiled;

    public ClosedForm(Question question, List<Route.Derivation> derivations) {
        this.question = question;
        this.derivations = derivations;
        derivation = derivations.get(0);
        arguments = question.arguments();
        plain = Lazy.of(derivation::inNames);
        formula = Lazy.of(() -> firstDerived().labelled(question.label()));
        compiled = Lazy.of(() -> Compilation.of(precise.get(), arguments.get(0)));
    }

    private Formula firstDerived() {
        List<UnsupportedQuestionException> refusals = new ArrayList<>();
        for (Route.Derivation each : derivations) {
            try {
                return each.equals(derivation) ? plain.get() : each.inNames();
            } catch (UnsupportedQuestionException refusal) {
                refusals.add(refusal);
            } catch (InvalidInputException singular) {
                if (!String.valueOf(singular.getMessage()).contains("division by zero")) {
                    throw singular;
                }
                refusals.add(new UnsupportedQuestionException(
                        "a root of this model falls on another, or on a rate of the question, and no formula is"
                                + " derived for that; give"
                                + " every name and argument a value",
                        singular));
            }
        }
        throw refusals.get(0);
    }

    /** The forms that are derived for their length, in the names of the arguments. They are not confirmed. */
    public List<Formula> shortForms(boolean fromZero) {
        return derivations.stream()
                .flatMap(each -> ifPossible(() -> each.shortForms(fromZero)).orElse(List.of()).stream())
                .toList();
    }

    private static <T> Optional<T> ifPossible(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (UnsupportedQuestionException | InvalidInputException notInThisForm) {
            return Optional.empty();
        }
    }

    /** The formula as it is printed, in the names of the arguments. */
    public Formula printed() {
        return printed(arguments.stream().map(Expr::name).toList());
    }

    /** The formula as it is printed, at arguments that may be numbers, other names, or expressions. */
    public Formula printed(List<Expr> at) {
        return printed.apply(List.copyOf(at));
    }

    private Formula shorten(List<Expr> at) {
        Optional<Route.Derivation> general =
                derivations.stream().filter(Route.Derivation::isFinal).findFirst();
        if (general.isPresent()
                && (general.get().equals(derivation)
                        || ifPossible(() -> derivation.at(at).orElseGet(plain)).isEmpty())) {
            return at(general.get(), at);
        }
        Formula first = at(at);
        boolean fromZero = !at.isEmpty()
                && at.get(0).equals(Expr.ZERO)
                && question.letters().get(0).equals("u");
        List<Formula> forms = new ArrayList<>(List.of(first));
        shortForms(fromZero)
                .forEach(form ->
                        ifPossible(() -> form.substitute(question.byName(at))).ifPresent(forms::add));
        List<Expr> facts = Stream.concat(
                        at.stream().map(argument -> Builtin.AT_LEAST.of(argument, Expr.ZERO)),
                        question.validity().stream().map(fact -> fact.substitute(question.byName(at))))
                .filter(fact -> !(fact instanceof Expr.Num))
                .toList();
        return Shortening.of(forms, ifPossible(() -> trialPoints(at)).orElse(List.of()), facts);
    }

    /** Valid values of the model's names, with arguments of the size of its claims or its waits. */
    private List<Map<String, Rational>> trialPoints(List<Expr> at) {
        List<Map<String, Rational>> points = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(3);
        question.processes().filter(RiskProcess::isRational).limit(1).forEach(process -> {
            List<RiskProcess> numbers =
                    process.samples().stream().map(process::substitute).toList();
            for (int k = 0; k < TRIAL_POINTS; k++) {
                RiskProcess model = numbers.get(k % numbers.size());
                Map<String, Rational> point = new HashMap<>();
                for (int i = 0; i < at.size(); i++) {
                    double scale = switch (question.letters().get(i)) {
                        case "p" -> 0.4;
                        case "t" -> model.timeScale();
                        case "s" -> 1 / model.claimScale();
                        default -> model.claimScale();
                    };
                    if (at.get(i) instanceof Expr.Name name && Double.isFinite(scale)) {
                        // Each piece between two thresholds is met, and a barrier is above them all.
                        List<Dynamics.Threshold> levels = model.dynamics().thresholds();
                        int layer = question.letters().get(i).equals("b")
                                ? levels.size()
                                : i == 0 ? k % (levels.size() + 1) : 0;
                        double from = layer == 0
                                ? 0
                                : BallEvaluation.doubleValue(
                                        levels.get(layer - 1).level());
                        point.put(
                                name.name(),
                                Rational.from(new BigDecimal(
                                        from + scale * random.nextDouble(0.1, 2.4), new MathContext(3))));
                    }
                }
                // Below a barrier at 0 there is only u = 0.
                if (k == TRIAL_POINTS - 1 && !at.isEmpty() && at.get(0) instanceof Expr.Name name) {
                    point.put(name.name(), Rational.ZERO);
                }
                point.putAll(process.samples().get(k % numbers.size()));
                points.add(point);
            }
        });
        return points;
    }

    /** The formula in the names of the arguments. */
    public Formula inNames() {
        return formula.get();
    }

    /** The formula at arguments that may be numbers, other names, or expressions. */
    public Formula at(List<Expr> at) {
        return at(derivation, at);
    }

    private Formula at(Route.Derivation source, List<Expr> at) {
        Question.requireCount(arguments, at.size());
        if (at.stream().allMatch(Expr.Num.class::isInstance)) {
            question.check(at.stream().map(Simplification::coefficient).toList());
        }
        return source.at(at)
                .map(own -> own.labelled(question.label().substitute(question.byName(at))))
                .orElseGet(() -> inNames().substitute(question.byName(at)));
    }

    private Formula inDomain() {
        return inNames()
                .provided(arguments.stream()
                        .map(name -> Builtin.AT_LEAST.of(Expr.name(name), Expr.ZERO))
                        .toList());
    }

    /** The value with a bound on its error: by compiled doubles where they suffice, and else in ball arithmetic. */
    public Estimate value(List<Rational> at, int digits) {
        return derivation
                .at(at.stream().map(Expr::of).toList())
                .map(own -> Formulas.evaluate(own, Map.of(), digits))
                .or(() -> at.size() == 1
                                && digits <= Digits.DEFAULT
                                && fitsDouble(at.get(0))
                                && compiled.get() instanceof SumEvaluator sum
                        ? sum.quickly(at.get(0).doubleValue())
                        : Optional.empty())
                .orElseGet(() -> precise.get().estimate(question.byName(at), digits));
    }

    /** Whether a number is 0, or far enough inside the range of the doubles to keep all their digits. */
    public static boolean fitsDouble(Rational x) {
        double size = Math.abs(x.doubleValue());
        return x.signum() == 0 || (size > 1e-300 && size < 1e300);
    }

    /** The formula as bytecode in its one argument, unless there is none or it holds what cannot be evaluated. */
    public Optional<Evaluator> compiled() {
        return isEvaluable() ? Optional.of(compiled.get()) : Optional.empty();
    }

    /** The same in the arguments and parameters given; it answers only where the question is certainly valid. */
    public Optional<TapeEvaluator> compiled(List<String> variables) {
        List<Expr> validity = question.validity();
        return isEvaluable() && !validity.contains(Expr.ZERO)
                ? Optional.of(new TapeEvaluator(new PreciseFormula(inDomain().provided(validity)), variables))
                : Optional.empty();
    }

    /** A further derivation is not tried for this, since it may have to be confirmed by a quadrature first. */
    private boolean isEvaluable() {
        try {
            plain.get();
            precise.get();
            return true;
        } catch (UnsupportedQuestionException e) {
            return false;
        }
    }

    /** A formula of this question with its decimal form beside it, if the model has no names and it is hard to read. */
    public Formula withDecimalForm(Formula exact, int digits) {
        boolean hard = !exact.definitions().isEmpty()
                || Trees.anyMatch(
                        exact.body(),
                        node -> (node instanceof Expr.Power power && power.base() instanceof Expr.Num)
                                || (node instanceof Expr.Num number
                                        && number.value().denominator().compareTo(READABLE_DENOMINATOR) > 0));
        if (!hard || !question.parameters().isEmpty()) {
            return exact;
        }
        try {
            return (exact.names().size() > 1
                            ? Optional.<Expr>empty()
                            : Formulas.decimalForm(
                                    exact, exact.names().stream().findFirst().orElse("u"), digits))
                    .or(() -> DecimalQuotient.of(exact, digits))
                    .map(exact::approximately)
                    .orElse(exact);
        } catch (UnsupportedQuestionException holdsAnIntegral) {
            return exact;
        }
    }
}
