package dev.lundberg.internal.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.bridge.Calculus;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.LawText;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Annuity;
import dev.lundberg.internal.question.AtRuin;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.Curve;
import dev.lundberg.internal.question.DividendMoment;
import dev.lundberg.internal.question.ExpectedPenalty;
import dev.lundberg.internal.question.FirstPassage;
import dev.lundberg.internal.question.Injections;
import dev.lundberg.internal.question.JointDensity;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.PenaltyUnderBarrier;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.RuinProbability;
import dev.lundberg.internal.question.SeverityIntegral;
import dev.lundberg.internal.route.Request;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.simplify.CramersRule;
import dev.lundberg.symbolic.internal.simplify.Length;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form that is derived or printed is held against the numerical routes, which share no algebra with them. */
class ShortFormsTest {
    private static final List<String> LAWS = List.of(
            "exp(#)",
            "erlang(2, #)",
            "hypoexp(#, #)",
            "mix(1/3: exp(#), 2/3: exp(#))",
            "coxian([#, #], [1/2])",
            "erlang(3, #)",
            "ph([1/2, 1/2], [[-2, 0], [0, -2]])");

    private static Distribution law(String text) {
        return LawText.parse(text).build(Map.of());
    }

    private static Distribution law(Random random) {
        return law(Pattern.compile("#")
                .matcher(LAWS.get(random.nextInt(LAWS.size())))
                .replaceAll(place -> (3 + random.nextInt(30)) + "/10"));
    }

    private static RiskProcess renewal(Distribution waits, Distribution claims, Start start) {
        return RiskProcess.withLoading(List.of(Step.renewal(waits, claims)), RationalFunction.parse("3/10"), start);
    }

    private static RiskProcess process(Random random) {
        RationalFunction half = RationalFunction.parse("1/2");
        return switch (random.nextInt(6)) {
            case 0 -> renewal(law(random), law(random), new Start.Stationary());
            case 1 -> renewal(law(random), law(random), new Start.InState(0, half));
            case 2, 3 -> {
                int other = random.nextInt(2);
                yield RiskProcess.withLoading(
                        Stream.of(
                                        new Step(0, 0, half, law("exp(1)"), Optional.of(law(random)), 0),
                                        new Step(0, other, half, law("exp(3)"), Optional.of(law("exp(7/2)")), 0),
                                        new Step(
                                                1,
                                                0,
                                                RationalFunction.ONE,
                                                law("exp(5/2)"),
                                                Optional.of(law("exp(4)")),
                                                0))
                                .limit(2L + other)
                                .toList(),
                        half,
                        Start.usual());
            }
            default -> renewal(law(random), law(random), Start.usual());
        };
    }

    private static List<Question> questions(RiskProcess process) {
        Discount discount = Discount.of(RationalFunction.parse("1/20"));
        Function<String, Question> penalty = w -> ExpectedPenalty.of(process, discount, Expr.parse(w));
        return List.of(
                RuinProbability.of(process),
                new RuinProbability(process, true),
                penalty.apply("1"),
                penalty.apply("y^2 + y*exp(-y)"),
                penalty.apply("x*exp(-y/2)"),
                penalty.apply(process.isOrdinary() ? "z*exp(-x/3 - v/4)" : "exp(-x)"),
                AtRuin.TIME.moment(process, 1),
                Combination.givenRuin("m", "the mean", AtRuin.DEFICIT.moment(process, 1), process),
                AtRuin.COUNT.moment(process, 1),
                AtRuin.DEFICIT.curve(process, Curve.CDF),
                AtRuin.DEFICIT.curve(process, Curve.STOP_LOSS),
                AtRuin.SEVERITY.curve(process, Curve.TAIL),
                AtRuin.SEVERITY.curve(process, Curve.DENSITY),
                AtRuin.RECOVERY.transform(process, discount.delta().toExpr()),
                AtRuin.TIME_BELOW.moment(process, 1),
                Annuity.of(process, discount),
                new Injections(process, discount, Optional.empty()),
                new FirstPassage(process, discount, FirstPassage.Kind.EVER),
                new FirstPassage(process, Discount.NONE, FirstPassage.Kind.BEFORE_RUIN),
                new FirstPassage(process, discount, FirstPassage.Kind.RUIN_FIRST),
                new DividendMoment(process, discount, 1),
                new DividendMoment(process, discount, 2),
                new PenaltyUnderBarrier(process, discount, Payoff.of(Expr.name("y")), 0));
    }

    private static void assertRight(PlannedQuestion plan, Formula formula, Rational u, Method method) {
        List<Rational> at = Stream.iterate(u, x -> x.plus(Rational.of(3, 4)))
                .limit(plan.arguments().size())
                .toList();
        Map<String, Rational> values = new HashMap<>();
        IntStream.range(0, at.size()).forEach(i -> values.put(plan.arguments().get(i), at.get(i)));
        Estimate expected = plan.at(at, Request.of(method, 9));
        assertThat(Formulas.evaluate(formula, values, 10).value())
                .as("%s%n%s", plan.question().title(), formula)
                .isCloseTo(expected.value(), within(1e-8 * Math.abs(expected.value()) + expected.error()));
    }

    private static void assertPrintedAndDerivedFormsAreRight(Question question, Method method) {
        PlannedQuestion plan = Planner.plan(question);
        Formula printed = plan.closedForm().printed();
        assertThat(printed.toString()).doesNotContain("solve(");
        assertThat(Length.symbols(printed))
                .isLessThanOrEqualTo(
                        Length.symbols(CramersRule.applied(plan.closedForm().inNames())) + 0.5);
        assertRight(plan, Formula.parse(printed.toString()), Rational.of(5, 4), method);
        plan.closedForm().shortForms(false).forEach(form -> assertRight(plan, form, Rational.of(5, 4), method));
        plan.closedForm().shortForms(true).forEach(form -> assertRight(plan, form, Rational.ZERO, method));
    }

    @Test
    void onRandomModelsThePrintedFormulaEqualsTheMatrixRouteAndIsNeverLonger() {
        Random random = new Random(Long.getLong("lundberg.seed", 14));
        for (int trial = 0; trial < Integer.getInteger("lundberg.trials", 46); trial++) {
            List<Question> questions = questions(process(random));
            assertPrintedAndDerivedFormsAreRight(questions.get(trial % questions.size()), Method.MATRIX);
        }
    }

    @Test
    void coincidingRootsHaveFormulas() {
        RiskProcess process = new RiskProcess(
                List.of(Step.renewal(law("hypoexp(5/4, 5/4, 27/8)"), law("exp(1)"))),
                RationalFunction.ONE,
                Start.usual());
        for (Question question : List.of(
                new FirstPassage(process, Discount.NONE, FirstPassage.Kind.BEFORE_RUIN),
                new FirstPassage(process, Discount.NONE, FirstPassage.Kind.RUIN_FIRST),
                new DividendMoment(process, Discount.NONE, 1),
                AtRuin.SEVERITY.curve(process, Curve.CDF),
                AtRuin.SURPLUS.curve(process, Curve.DENSITY),
                JointDensity.of(process, Discount.NONE, List.of("x", "y")))) {
            assertPrintedAndDerivedFormsAreRight(question, Method.MATRIX);
        }
    }

    @Test
    void aRootOnARateHasAFormula() {
        RiskProcess classical = new RiskProcess(
                List.of(Step.renewal(law("exp(1)"), law("exp(2)"))), RationalFunction.ONE, Start.usual());
        assertPrintedAndDerivedFormsAreRight(
                ExpectedPenalty.of(classical, Discount.NONE, Expr.parse("exp(x)")), Method.MATRIX);
        RationalFunction one = RationalFunction.ONE;
        RiskProcess twoStates = RiskProcess.withLoading(
                List.of(
                        new Step(0, 1, one, law("ph([1/4, 3/4], [[-2, 0], [0, -2]])"), Optional.of(law("exp(1)")), 0),
                        new Step(1, 0, one, law("exp(1)"), Optional.of(law("exp(3)")), 0)),
                one,
                Start.usual());
        assertPrintedAndDerivedFormsAreRight(
                new DividendMoment(twoStates, Discount.of(RationalFunction.parse("1/10")), 1), Method.MATRIX);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp(1)", "erlang(2, 2)"})
    void integralsAndSeriesAreAnswersAndEvaluate(String waits) {
        RiskProcess process = renewal(law(waits), law("exp(1)"), Start.usual());
        List<Question> questions = new ArrayList<>(List.of(
                AtRuin.SEVERITY.moment(process, 1),
                AtRuin.SEVERITY.moment(process, 2),
                AtRuin.SEVERITY.curve(process, Curve.STOP_LOSS),
                AtRuin.SEVERITY.transform(process, Expr.ONE),
                new SeverityIntegral(process, SeverityIntegral.Kind.AT_RUIN, RationalFunction.ZERO),
                new Injections(process, Discount.NONE, Optional.of(RationalFunction.of(3))),
                new DividendMoment(process, Discount.NONE, 4)));
        if (waits.equals("exp(1)")) {
            questions.add(AtRuin.TOTAL_TIME_BELOW.moment(process, 2));
            questions.add(new PenaltyUnderBarrier(process, Discount.NONE, Payoff.of(Expr.parse("x*y")), 0));
        }
        for (Question question : questions) {
            PlannedQuestion plan = Planner.plan(question);
            assertRight(plan, plan.closedForm().printed(), Rational.ONE, Method.AUTO);
        }
    }

    @Test
    void anUnnamedPenaltyInXAndYHasAFormulaAtZero() {
        RiskProcess process = renewal(law("erlang(2, 2)"), law("exp(1)"), Start.usual());
        Discount discount = Discount.of(RationalFunction.parse("1/10"));
        Formula general = Planner.plan(ExpectedPenalty.of(process, discount, Expr.parse("w(x, y)")))
                .closedForm()
                .printed(List.of(Expr.ZERO));
        Formula instance = general.where(List.of(new Definition.Value(Expr.parse("w(x, y)"), Expr.parse("x*y"))));
        assertRight(
                Planner.plan(ExpectedPenalty.of(process, discount, Expr.parse("x*y"))),
                Calculus.integrate(instance),
                Rational.ZERO,
                Method.MATRIX);
    }
}
