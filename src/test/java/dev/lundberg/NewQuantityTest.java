package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.BoundaryConditions;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Payoff;
import dev.lundberg.internal.question.Question;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The quantity that docs/architecture.md adds as its example. It is a record and no more, and both routes solve it. */
class NewQuantityTest {
    record DeficitBeforeLevel(RiskProcess process, Discount discount) implements BoundaryValueQuestion {
        @Override
        public BoundaryConditions conditions() {
            return BoundaryConditions.of(discount, Payoff.of(Expr.name("y")), new BoundaryConditions.Payment(0));
        }

        @Override
        public String title() {
            return "the mean deficit at a ruin before b is reached";
        }

        @Override
        public Expr label() {
            return called("D");
        }

        @Override
        public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
            return new DeficitBeforeLevel(change.apply(process), discount.substitute(values));
        }
    }

    private static Quantity deficit(String claims) {
        Step step = Step.renewal(
                Laws.exponential(1).distribution(), Laws.parse(claims).distribution());
        return new Quantity(new DeficitBeforeLevel(
                new RiskProcess(List.of(step), RationalFunction.of(1), Start.usual()), Discount.NONE));
    }

    /** With exponential claims of rate 2 the deficit has the mean 1/2, and ψ(u) = e^{−u}/2. */
    @ParameterizedTest
    @EnumSource(names = {"EXACT", "MATRIX"})
    void bothRoutesReadItsConditions(Method method) {
        double ruinFirst = 1 - (1 - Math.exp(-1) / 2) / (1 - Math.exp(-3) / 2);
        Estimate value = deficit("exp(2)").withMethod(method).at(1, 3);
        assertThat(value.method()).isEqualTo(method);
        assertThat(value.value()).isCloseTo(ruinFirst / 2, within(1e-13));
    }

    @Test
    void aRouteThatWasNotTaughtItRefuses() {
        assertThatThrownBy(() -> deficit("exp(2)").withMethod(Method.SIMULATION).at(1, 3))
                .isInstanceOf(UnsupportedQuestionException.class)
                .hasMessageContaining("the mean deficit");
    }

    @Test
    void theManualShowsThisRecord() throws IOException {
        String shown = Pattern.compile("(?s)record DeficitBeforeLevel.*?\n}")
                .matcher(Files.readString(Path.of("../docs/architecture.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        assertThat(Files.readString(Path.of("test/java/dev/lundberg/NewQuantityTest.java")))
                .containsIgnoringWhitespaces(shown);
    }
}
