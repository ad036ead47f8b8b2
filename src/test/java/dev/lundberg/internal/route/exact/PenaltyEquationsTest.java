package dev.lundberg.internal.route.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.GerberShiu;
import dev.lundberg.Laws;
import dev.lundberg.Penalty;
import dev.lundberg.RiskModel;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import org.junit.jupiter.api.Test;

class PenaltyEquationsTest {
    private static GerberShiu poisson(String penalty) {
        return RiskModel.renewal(Laws.parse("exp(lambda)"), Laws.parse("exp(beta)"), Expr.name("c"))
                .discounted(Expr.name("delta"))
                .gerberShiu(Penalty.parse(penalty));
    }

    /** With Poisson arrivals, h = (λ/c) T_ρ ω, φ(0) = h(0), and ĥ(s) = (λ/c) (ω̂(ρ) − ω̂(s))/(s − ρ). */
    @Test
    void poissonArrivalsGiveTheFormulasOfGerberAndShiu1998() {
        GerberShiu theory = poisson("w(x, y)");
        assertThat(theory.renewalEquation().toString())
                .contains("h(u) = lambda/c*integral(exp(-rho*y)*omega(u + y), y = 0..infinity)");
        assertThat(theory.atZero().body()).hasToString("lambda/c*integral(omega(x)*exp(-rho*x), x = 0..infinity)");
        Formula transform = theory.transform().formula();
        assertThat(RationalFunction.from(transform.body()))
                .isEqualTo(RationalFunction.parse(
                        "(s + beta)/(s + R)*lambda/c*(omega_hat(rho) - omega_hat(s))/(s - rho)"));
    }
}
