package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A process with a feature that no route knows gets no answer from any method of the public API. */
class UnknownFeatureTest {
    private static final Feature TAXES = new Feature("taxes");

    /** What only describes the model, or changes it. */
    private static final Set<String> NO_QUESTIONS = Set.of("names", "premium", "loading", "toString");

    private static final Set<Class<?>> STAGES = Set.of(
            RiskModel.class,
            DiscountedModel.class,
            RuinVariable.class,
            GerberShiu.class,
            DividendBarrier.class,
            DividendThresholds.class,
            LundbergEquation.class,
            PhaseMatrices.class);

    private final Map<java.lang.reflect.Method, Set<String>> refusals = new HashMap<>();

    @ParameterizedTest
    @CsvSource({"exp(1), exp(1), 2", "exp(1), exp(1), 0.9", "exp(1), uniform(0;2), 2", "fixed(1), exp(1), 2"})
    void everyQuestionIsRefused(String waits, String claims, double premium) throws IllegalAccessException {
        Step step = Step.renewal(
                Laws.parse(waits).distribution(),
                Laws.parse(claims.replace(';', ',')).distribution());
        RiskModel model =
                new RiskModel(new RiskProcess(List.of(step), RationalFunction.of(Rational.from(premium)), Start.usual())
                        .having(TAXES));
        askEverything(model, model, 2);
        assertThat(refusals).hasSizeGreaterThan(55);
        if (premium > 1 && claims.equals(waits)) {
            // Here every method has arguments for which the feature is the only reason to refuse.
            refusals.forEach((method, reasons) ->
                    assertThat(reasons).as("the refusals of %s", method).anyMatch(reason -> reason.contains("taxes")));
        }
    }

    /**
     * Calls every public method, and goes on with what it returns.
     *
     * @param changes how many calls in a row may still return the type that they were called on
     */
    private void askEverything(RiskModel model, Object stage, int changes) throws IllegalAccessException {
        for (java.lang.reflect.Method method : stage.getClass().getMethods()) {
            if (method.getDeclaringClass() == Object.class
                    || Modifier.isStatic(method.getModifiers())
                    || NO_QUESTIONS.contains(method.getName())
                    || (method.getReturnType() == stage.getClass() && changes == 1)) {
                continue;
            }
            try {
                Object answer = method.invoke(
                        stage,
                        Arrays.stream(method.getParameterTypes())
                                .map(type -> argument(type, model))
                                .toArray());
                assertThat(answer.getClass()).as("what %s answers", method).isIn(STAGES);
                askEverything(
                        answer instanceof RiskModel changed ? changed : model,
                        answer,
                        answer.getClass() == stage.getClass() ? 1 : 2);
            } catch (InvocationTargetException e) {
                assertThat(e.getCause()).as("what %s throws", method).isInstanceOf(LundbergException.class);
                if (e.getCause() instanceof UnsupportedQuestionException) {
                    refusals.computeIfAbsent(method, key -> new HashSet<>())
                            .add(e.getCause().getMessage());
                }
            }
        }
    }

    private static Object argument(Class<?> type, RiskModel model) {
        Map<Class<?>, Object> samples = new HashMap<>(Map.of(
                int.class,
                1,
                long.class,
                1L,
                double.class,
                1.5,
                Expr.class,
                Expr.of(2),
                String.class,
                "a",
                Map.class,
                Map.of(),
                Set.class,
                Set.of("y")));
        samples.putAll(Map.of(
                Treaty.class,
                Treaty.EXCESS_OF_LOSS,
                Function.class,
                (Function<RiskModel, Estimate>) net -> net.ruinProbability().at(1),
                RuinCause.class,
                RuinCause.CLAIM,
                Approximation.class,
                Approximation.RENYI,
                Law.class,
                Laws.exponential(1),
                Penalty.class,
                Penalty.parse("y"),
                RuinVariable.class,
                model.deficit(),
                Definition.Side.class,
                Definition.Side.LEFT,
                Quantity.class,
                RiskModel.renewal(Laws.exponential(1), Laws.exponential(1), 2).ruinProbability()));
        return Objects.requireNonNull(samples.get(type), type::getName);
    }
}
