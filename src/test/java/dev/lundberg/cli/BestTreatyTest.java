package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.Laws;
import dev.lundberg.RiskModel;
import dev.lundberg.Treaty;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reinsurance of exponential claims, for which the best quota and the price have closed forms. */
class BestTreatyTest {
    private static final String MODEL = " --wait 'exp(1)' --claims 'exp(1)' --loading 0.2 ";

    /** The quota with the greatest adjustment coefficient is (1 − θ/ξ)(1 + 1/√(1 + ξ)), which is best for a large u. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.2001, 0.2000001})
    void theBestQuotaIsFoundFarBelowTheRangeOfADouble(double xi) {
        double best = (1 - 0.2 / xi) * (1 + 1 / Math.sqrt(1 + xi));
        for (String question : new String[] {"ruin --u " + 1e6 * best, "roots --adjustment"}) {
            Run run = Run.of(question + MODEL + "--quota optimal --format csv --reinsurer-loading " + xi);
            assertThat(run.column("quota").get(0).doubleValue())
                    .isCloseTo(best, within(run.column("quota_error").get(0).doubleValue()))
                    .isCloseTo(best, within(1e-4 * best));
        }
    }

    @Test
    void noQuotaIsBestIfTheReinsurerIsNoDearer() {
        Run.of("ruin --u 10" + MODEL + "--quota optimal --reinsurer-loading 0.2")
                .assertRefused(3, "keeps falling");
        Run.of("ruin --u 1e9" + MODEL + "--quota optimal --reinsurer-loading 0.3")
                .assertRefused(3, "too small");
    }

    @Test
    void anOptimalRowIsExplainedAndHasItsNotes() {
        assertThat(Run.output("ruin --u 5 --explain" + MODEL + "--quota optimal --reinsurer-loading 0.3"))
                .contains("Lundberg's equation", "quota_error");
        // Over so short a time it pays to cede more than the loading would bear for ever.
        assertThat(Run.of("capital --probability 0.1 --horizon 2 --digits 4" + MODEL
                                + "--quota optimal --reinsurer-loading 1")
                        .err())
                .contains("the loading is not positive");
    }

    @Test
    void aLoadingAfterReinsuranceStillPaysTheReinsurer() {
        RiskModel gross = RiskModel.renewal(Laws.exponential(6), Laws.parse("exp(mean = 100)"), 700);
        RiskModel excess = gross.reinsured(Treaty.EXCESS_OF_LOSS, Expr.of(200), Expr.parse("0.35"));
        double ceded = 600 * Math.exp(-2);
        assertThat(premium(excess.withLoading(0.1))).isCloseTo(660 - 1.35 * ceded, within(1e-9));
        assertThat(premium(excess.withVolatility(3)
                        .startingStationary()
                        .withLoading(0.5)
                        .withLoading(0.1)))
                .isCloseTo(660 - 1.35 * ceded, within(1e-9));
        RiskModel twice = gross.reinsured(Treaty.QUOTA_SHARE, Expr.name("a"), Expr.name("xi"))
                .reinsured(Treaty.QUOTA_SHARE, Expr.parse("1/2"), Expr.parse("0.2"));
        assertThat(premium(twice.with("a", 0.8).withLoading(0.1).with("xi", 0.25)))
                .isCloseTo(660 - 1.25 * 120 - 1.2 * 240, within(1e-9));
        assertThatThrownBy(() -> twice.with("a", 1.5)).hasMessageContaining("reinsurance needs");
        assertThatThrownBy(() -> excess.withLoading(-0.9)).hasMessageContaining("takes all");
    }

    private static double premium(RiskModel model) {
        return Formulas.evaluate(Formula.of(model.premium()), Map.of(), 14).value();
    }
}
