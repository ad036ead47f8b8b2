package dev.lundberg.bridge.internal.symja;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.eval.interfaces.AbstractEvaluator;
import org.matheclipse.core.expression.BuiltInDummy;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/** LundbergRoot(polynomial, s, side, n, k) in Symja: inert, until N asks for its value and gets a certified one. */
final class RootFunction extends AbstractEvaluator {
    static final BuiltInDummy HEAD = new BuiltInDummy("LundbergRoot");

    /** The sides, as the numbers −1, 0 and 1 stand for them. */
    static final List<Definition.Side> SIDES =
            List.of(Definition.Side.LEFT, Definition.Side.ALL, Definition.Side.RIGHT);

    static {
        HEAD.setEvaluator(new RootFunction());
        HEAD.setAttributes(ISymbol.NHOLDALL);
    }

    @Override
    public IExpr evaluate(IAST call, EvalEngine engine) {
        return F.NIL;
    }

    @Override
    public IExpr numericEval(IAST call, EvalEngine engine) {
        Formula root = FromSymja.of(call);
        if (!root.names().isEmpty()) {
            return F.NIL;
        }
        int digits = (int) Math.max(17, Math.min(Digits.MAX, engine.getNumericPrecision()));
        Ball value = new PreciseFormula(root).value(Map.of(), Digits.toBits(digits));
        Function<Ball, IExpr> part = ball -> ToSymja.number(Rational.from(Rounding.decimal(ball, digits)));
        return part.apply(value.real()).plus(F.CI.times(part.apply(value.imaginary())));
    }
}
