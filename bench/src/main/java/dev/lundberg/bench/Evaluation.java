package dev.lundberg.bench;

import dev.lundberg.Laws;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Symja;
import java.util.Random;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The ruin probability for Erlang(2, 2) waits and claims and the premium rate 1.1, at 10,000 points. */
@State(Scope.Thread)
public class Evaluation {
    static final int POINTS = 10_000;
    static final double STEP = 0.005;

    // With these laws Lundberg's equation splits into (2 - 1.1s)(2 + s) = ±4.
    private static final double SLOW = -0.2 / 1.1;
    private static final double FAST = (-0.2 - Math.sqrt(0.04 + 4 * 1.1 * 8)) / 2.2;
    private static final double OF_SLOW = Math.pow(1 + SLOW / 2, 2) * FAST / (FAST - SLOW);
    private static final double OF_FAST = Math.pow(1 + FAST / 2, 2) * SLOW / (SLOW - FAST);
    private static final Quantity PSI =
            RiskModel.renewal(Laws.erlang(2, 2), Laws.erlang(2, 2), 1.1).ruinProbability();

    final double[] points = new Random(1).doubles(POINTS, 0, POINTS * STEP).toArray();
    private final double[] results = new double[POINTS];
    private final Evaluator compiled = PSI.compile();

    /** The same formula in Symja, with its constants already numbers. */
    @State(Scope.Thread)
    public static class InSymja {
        private final IExpr formula = Symja.toSymja(PSI.formula());
        private final EvalEngine engine = new EvalEngine(true);
        private final IExpr numeric = engine.evalN(formula);
        private final IExpr u = Symja.symbol("u");

        double at(double point) {
            return engine.evalN(F.subst(numeric, F.Rule(u, F.num(point)))).evalf();
        }
    }

    static double byHand(double u) {
        return OF_SLOW * Math.exp(SLOW * u) + OF_FAST * Math.exp(FAST * u);
    }

    @Benchmark
    public double[] hand() {
        for (int i = 0; i < POINTS; i++) {
            results[i] = byHand(points[i]);
        }
        return results;
    }

    @Benchmark
    public double[] scalar() {
        for (int i = 0; i < POINTS; i++) {
            results[i] = compiled.applyAsDouble(points[i]);
        }
        return results;
    }

    @Benchmark
    public double[] symja(InSymja symja) {
        for (int i = 0; i < POINTS; i++) {
            results[i] = symja.at(points[i]);
        }
        return results;
    }

    @Benchmark
    public double[] array() {
        compiled.applyAll(points, results);
        return results;
    }

    @Benchmark
    public double[] grid() {
        compiled.applyOnGrid(0, STEP, results);
        return results;
    }
}
