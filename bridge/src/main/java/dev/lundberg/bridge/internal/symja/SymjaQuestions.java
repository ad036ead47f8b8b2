package dev.lundberg.bridge.internal.symja;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Names;
import java.util.Optional;
import java.util.function.Supplier;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IExpr;

/** Evaluates single questions in Symja, each on a quiet engine of its own thread. Symja must have been started. */
public final class SymjaQuestions {
    private static final int RECURSION_LIMIT = 256;
    private static final int ITERATION_LIMIT = 500;

    private SymjaQuestions() {}

    /** The limit from above. */
    public static Optional<Formula> limit(Formula formula, String name, Expr point) {
        boolean infinite = point.equals(Expr.name(Names.INFINITY));
        return answer(() -> infinite
                ? F.Limit(ToSymja.of(formula), F.Rule(of(Expr.name(name)), F.CInfinity))
                : F.Limit(ToSymja.of(formula), F.Rule(of(Expr.name(name)), of(point)), F.Rule(S.Direction, F.CN1)));
    }

    public static Optional<Formula> antiderivative(Expr integrand, String x) {
        return answer(() -> F.Integrate(of(integrand), of(Expr.name(x))));
    }

    public static Optional<Formula> transform(Expr function, String t, String s) {
        return answer(() -> F.LaplaceTransform(of(function), of(Expr.name(t)), of(Expr.name(s))));
    }

    public static Optional<Formula> inverse(Expr transform, String s, String t) {
        return answer(() -> F.InverseLaplaceTransform(of(transform), of(Expr.name(s)), of(Expr.name(t))));
    }

    private static IExpr of(Expr expr) {
        return ToSymja.of(Formula.of(expr));
    }

    /** The answer, unless it still holds the question, or anything else that has no value here. */
    private static Optional<Formula> answer(Supplier<IExpr> question) {
        EvalEngine engine = new EvalEngine(/* relaxedSyntax= */ true);
        engine.setQuietMode(true);
        engine.setRecursionLimit(RECURSION_LIMIT);
        engine.setIterationLimit(ITERATION_LIMIT);
        EvalEngine.set(engine);
        try {
            IExpr asked = question.get();
            IExpr result = engine.evaluate(asked);
            if (!result.isFree(asked.head()) || !result.isFree(S.Indeterminate) || !result.isFree(S.DirectedInfinity)) {
                return Optional.empty();
            }
            IExpr euler = F.Negate(F.PolyGamma(F.C0, F.C1));
            return Optional.of(FromSymja.of(
                            result.replaceAll(F.Rule(S.EulerGamma, euler)).orElse(result)))
                    .filter(formula -> formula.functions().isEmpty());
        } catch (RuntimeException faultInSymja) {
            Interruption.check();
            return Optional.empty();
        } finally {
            EvalEngine.remove();
        }
    }
}
