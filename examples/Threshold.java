import dev.lundberg.Laws;
import dev.lundberg.bridge.Equations;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;

/** The ruin probability when dividends are paid at the rate a above a threshold b, from its two equations. */
interface Threshold {
    static void main(String[] arguments) {
        var below = "c*f'(u)/lambda = f(u) - integral(f(x)*p(u - x), x = 0..u) - integral(p(y), y = u..infinity)";
        var above = "(c - a)*g'(u)/lambda = g(u) - integral(f(x)*p(u - x), x = 0..b)"
                + " - integral(g(x)*p(u - x), x = b..u) - integral(p(y), y = u..infinity)";
        var p = " where p(x) = " + Laws.parse("exp(beta)").density().formula().body();
        var all = List.of(below + p, above + p, "f(b) = g(b)", "g(infinity) = 0 provided (c - a)*beta > lambda");
        var unknowns = List.of(Expr.parse("f(u)"), Expr.parse("g(u)"));
        var both = Equations.solve(all.stream().map(Formula::parse).toList(), unknowns);
        both.forEach(piece -> System.out.println(piece.toLatex()));
        var psi = Formulas.compile(both.get(0), List.of("lambda", "beta", "c", "a", "b", "u"));
        System.out.println("psi(1) = " + psi.estimate(1, 1, 1.5, 0.3, 4, 1));
    }
}
