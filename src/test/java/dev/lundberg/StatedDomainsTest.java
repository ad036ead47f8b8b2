package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The domains and the refusals that the Javadoc of the laws, the models and their settings states. */
class StatedDomainsTest {
    private static final Law EXP = Laws.exponential(1);
    private static final Law PARETO = Laws.pareto(3, 2);
    private static final double[][] SWITCHING = {{-1, 1}, {1, -1}};

    private static void assertAllThrow(Class<?> type, ThrowingCallable... calls) {
        for (int i = 0; i < calls.length; i++) {
            assertThatThrownBy(calls[i], "call %d", i).as("call %d", i).isInstanceOf(type);
        }
    }

    private static ModelText text(String wait, String claims) {
        return ModelText.empty()
                .with("wait", wait, "w")
                .with("claims", claims, "c")
                .with("loading", "0.2", "l");
    }

    @Test
    void whatIsOutsideADomainIsInvalid() {
        assertAllThrow(
                InvalidInputException.class,
                () -> Laws.exponential(Double.NaN),
                () -> Laws.erlang(501, 1),
                () -> Laws.sum(Laws.erlang(300, 1), Laws.erlang(300, 2)),
                () -> Laws.mixture(new double[] {2, -1}, EXP, PARETO),
                () -> Laws.gamma(0, 1),
                () -> Laws.lognormal(Double.POSITIVE_INFINITY, 1),
                () -> Laws.lognormal(0, 0),
                () -> Laws.weibull(1, -1),
                () -> Laws.uniform(1, 1),
                () -> Laws.fixed(-1),
                () -> Laws.empirical(0, 0),
                () -> Branch.of(Expr.parse("sqrt(-1)"), EXP),
                () -> Branch.of(Double.NaN, EXP),
                () -> Branch.of(1, EXP).between(1, 201),
                () -> Branch.of(1, EXP).ofType(0),
                () -> Models.markovModulatedPoisson(SWITCHING, new double[] {0, 0}, List.of(EXP, EXP), 1),
                () -> Models.markovModulatedPoisson(SWITCHING, new double[] {-0.5, 1}, List.of(EXP, EXP), 1),
                () -> Models.exponentiallyDependent(EXP, EXP, PARETO, Expr.ONE, 2),
                () -> Models.exponentiallyDependent(EXP, PARETO, EXP, Expr.ONE, 2),
                () -> Simulation.standard().withPaths(199),
                () -> Simulation.standard().withThreads(1025),
                () -> Fit.of(new double[] {1, 2, 3}),
                () -> ModelText.empty().with("rate", "1", "r"),
                () -> text("exp(", "exp(1)").names(),
                () -> text("erlang(n, 1)", "exp(1)").toModel(Map.of("n", Rational.of(1, 2))));
    }

    @Test
    void whatIsValidButOutOfReachIsUnsupported() {
        assertAllThrow(
                UnsupportedQuestionException.class,
                () -> Models.fgmCopula(EXP, PARETO, Expr.ONE, 2),
                () -> Models.exponentiallyDependent(PARETO, EXP, EXP, Expr.ONE, 2),
                () -> Fit.of(
                        IntStream.range(0, 10).mapToDouble(i -> 1 + 1e-4 * i).toArray()),
                () -> text("exp(1)", "pareto(1, 1)").toModel(Map.of()),
                () -> text("pareto(1, 1)", "exp(1)").toModel(Map.of()));
    }

    @Test
    void theEdgesOfADomainBelongToIt() {
        assertThat(Laws.gamma(500, 1).isRational()).isTrue();
        assertThat(Laws.gamma(501, 1).isRational()).isFalse();
        assertThat(Laws.coxian(new double[] {1, 2}, new double[] {1, 0})
                        .mean()
                        .at()
                        .value())
                .isEqualTo(1.5);
        assertThat(Models.markovModulatedPoisson(SWITCHING, new double[] {0, 1}, List.of(EXP, EXP), 1)
                        .names())
                .isEmpty();

        assertThat(text("exp(a)", "exp(1)")
                        .toModel(Map.of("other", Rational.ONE))
                        .names())
                .containsExactly("a");
    }
}
