package dev.lundberg.internal.route.lagrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.planner.Planner;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.AdjustmentCoefficient;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.CountMoment;
import dev.lundberg.internal.question.CountTransform;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.DividendsWithInjections;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.LawAtRuin;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RecoveryTransform;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.ScaleFunction;
import dev.lundberg.internal.question.ThresholdDividends;
import dev.lundberg.internal.route.Request;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds each short form of a wider process against the matrices, since one that is wrong would otherwise only be
 * dropped.
 */
class WiderFormsTest {
    private static final Discount DISCOUNT = Discount.of(RationalFunction.parse("1/10"));

    private static RiskProcess process(String waits, String claims, String premium, String variance, String more) {
        Step step = Step.renewal(law(waits), law(claims));
        Dynamics dynamics = Dynamics.of(RationalFunction.parse(premium)).withVariance(RationalFunction.parse(variance));
        RationalFunction half = RationalFunction.parse("1/2");
        return switch (more) {
            case "dual" ->
                new RiskProcess(List.of(step.endingIn(Optional.empty(), step.claim())), dynamics, Start.usual());
            case "both" -> {
                Step down = new Step(0, 0, half, law(waits), step.claim(), 0);
                yield new RiskProcess(
                        List.of(down, down.endingIn(Optional.empty(), Optional.of(law("exp(1/3)")))),
                        dynamics,
                        Start.usual());
            }
            case "threshold" ->
                new RiskProcess(
                        List.of(step),
                        dynamics.withThresholds(List.of(new Dynamics.Threshold(RationalFunction.ONE, half))),
                        Start.usual());
            case "grace" ->
                new RiskProcess(
                        List.of(step),
                        dynamics.withLateRuin(Optional.of(new Dynamics.LateRuin(true, law("exp(2)")))),
                        Start.usual());
            default -> new RiskProcess(List.of(step), dynamics, Start.usual());
        };
    }

    private static Distribution law(String text) {
        return LawText.parse(text.replace(';', ',')).build(Map.of());
    }

    private static List<Supplier<Question>> questions(RiskProcess process) {
        Payoff payoff = Payoff.of(Expr.parse("2 + y*exp(-y)"));
        List<Supplier<Question>> all = new ArrayList<>(List.of(
                () -> new RuinProbability(process, true),
                () -> ExpectedPenalty.of(process, DISCOUNT, Expr.ONE),
                () -> ExpectedPenalty.jointMoment(process, 2, 0, 0),
                () -> new PenaltyUnderBarrier(process, DISCOUNT, payoff, 0),
                () -> new DividendMoment(process, DISCOUNT, 2),
                () -> new ThresholdDividends(process, DISCOUNT, 1),
                () -> new DividendsWithInjections(process, DISCOUNT, RationalFunction.of(2), 1),
                () -> new Injections(process, DISCOUNT, Optional.empty()),
                () -> new ScaleFunction(process, DISCOUNT, false, 1),
                () -> new ScaleFunction(process, DISCOUNT, true, 0),
                () -> new CountMoment(process, 1),
                () -> new CountTransform(process, RationalFunction.ONE),
                () -> new RecoveryTransform(process, AtRuin.RECOVERY, DISCOUNT, 0),
                () -> new RecoveryTransform(process, AtRuin.TIME_BELOW, DISCOUNT, 0),
                () -> new RecoveryTransform(process, AtRuin.RECOVERY, Discount.NONE, 1),
                () -> JointDensity.of(process, DISCOUNT, List.of("x", "y")),
                () -> new LawAtRuin(process, AtRuin.SURPLUS, Curve.DENSITY)));
        Arrays.stream(Cause.values())
                .forEach(cause -> all.add(() -> new ExpectedPenalty(process, DISCOUNT, payoff.by(cause), 0)));
        Arrays.stream(FirstPassage.Kind.values())
                .forEach(kind -> all.add(() -> new FirstPassage(process, DISCOUNT, kind)));
        Arrays.stream(AdjustmentCoefficient.Kind.values())
                .forEach(kind -> all.add(() -> new AdjustmentCoefficient(process, Discount.NONE, kind)));
        for (Curve curve : Curve.values()) {
            all.add(() -> AtRuin.DEFICIT.curve(process, curve));
            all.add(() -> AtRuin.SEVERITY.curve(process, curve));
        }
        return all;
    }

    @ParameterizedTest
    @CsvSource({
        "exp(1), erlang(2;2), 2, 1/2, none, 28",
        "exp(1), exp(1), 2, 0, threshold, 6",
        "exp(1), hypoexp(2;3), 2, 1/2, threshold, 6",
        "exp(1), erlang(2;2), 2, 1/2, grace, 3",
        "exp(1), erlang(2;2), 2, 0, grace, 3",
        "exp(1), exp(1), -1/2, 0, both, 14",
        "hypoexp(2;3), erlang(2;1), -1, 0, dual, 3"
    })
    void eachFormHasTheValueOfTheMatrices(
            String waits, String claims, String premium, String variance, String more, int least) {
        int forms = 0;
        for (Supplier<Question> source : questions(process(waits, claims, premium, variance, more))) {
            ProcessQuestion question;
            try {
                question = (ProcessQuestion) source.get();
            } catch (UnsupportedQuestionException | InvalidInputException noMeaning) {
                continue;
            }
            for (Formula form : WiderForms.of(question)) {
                for (Rational u : List.of(Rational.of(1, 2), Rational.of(2))) {
                    List<Rational> at = List.of(
                                    u, Rational.of(question.letters().contains("b") ? 3 : 1), Rational.of(1, 3))
                            .subList(0, question.letters().size());
                    assertThat(Formulas.evaluate(form, question.byName(at), 13).value())
                            .as("%s at %s: %s", question.title(), at, form)
                            .isCloseTo(
                                    Planner.plan(question)
                                            .at(at, Request.of(Method.MATRIX, 13))
                                            .value(),
                                    within(1e-10));
                }
                forms++;
            }
        }
        assertThat(forms).isGreaterThanOrEqualTo(least);
    }
}
