import dev.lundberg.Laws;
import dev.lundberg.RiskModel;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.ExponentialPolynomial;
import dev.lundberg.symbolic.Expr;
import java.util.List;

/** Two like insurers split a capital u at random. What is the chance that both are ruined? No command gives this. */
public final class BothRuined {
    private BothRuined() {}

    public static void main(String[] arguments) {
        // Poisson arrivals and two sizes of claim. The closed form of psi becomes an object of the algebra.
        var model = RiskModel.renewal(Laws.exponential(3), Laws.parse("mix(1/2: exp(3), 1/2: exp(7))"), 1);
        var psi = ExponentialPolynomial.from(model.ruinProbability().formula(), "u");

        // With x uniform on (0, u), the chance is the mean of psi(x) psi(u - x): a convolution, over u.
        var u = Expr.name("u");
        var both = psi.convolve(psi).at(u).map(body -> body.divide(u)).labelled(Expr.function("b", u));
        System.out.println(both.toLatex());

        // The formula reads 0/0 at u = 0. The compiled one takes the limit there, which is psi(0)^2 = 25/49.
        var fast = Formulas.compile(both, List.of("u"));
        for (double capital : new double[] {0, 1, 5}) {
            System.out.println("b(" + capital + ") = " + fast.estimate(capital));
        }
    }
}
