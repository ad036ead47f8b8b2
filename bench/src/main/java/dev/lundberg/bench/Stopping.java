package dev.lundberg.bench;

import dev.lundberg.Laws;
import dev.lundberg.Penalty;
import dev.lundberg.RiskModel;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;

/** How long slow work goes on after its thread is interrupted. Each kind of work is interrupted at several times. */
final class Stopping {
    private static final long[] MILLISECONDS = {100, 700, 2000};

    private static final Map<String, Runnable> WORK = new LinkedHashMap<>();

    static {
        WORK.put(
                "a formula in many names",
                () -> model("hypoexp(a, b, c, d, e)", "coxian([f, g, h, k], [p, q, r])")
                        .discounted(Expr.name("delta"))
                        .dividends()
                        .moment(2)
                        .formula());
        WORK.put(
                "roots to many digits",
                () -> model("erlang(140, 140)", "erlang(140, 140)")
                        .ruinProbability()
                        .withDigits(900)
                        .at(3));
        WORK.put(
                "large matrices",
                () -> model("erlang(500, 500)", "erlang(500, 500)")
                        .deficit()
                        .mean()
                        .at(3));
        WORK.put(
                "a horizon",
                () -> model("erlang(30, 30)", "erlang(30, 30)")
                        .ruinProbabilityByHorizon()
                        .withDigits(30)
                        .at(3, 10));
        WORK.put(
                "a horizon with atoms",
                () -> model("exp(1)", "fixed(1)").ruinProbabilityByHorizon().at(20, 1));
        WORK.put(
                "many atoms",
                () -> RiskModel.renewal(
                                Laws.exponential(197),
                                Laws.empirical(
                                        new SplittableRandom(1).doubles(2000).toArray()),
                                120)
                        .capitalByHorizon()
                        .at(0.005, 1));
        WORK.put(
                "general waits",
                () -> model("sum(lognormal(-2, 1), gamma(0.7, 1))", "erlang(30, 30)")
                        .timeOfRuin()
                        .quantile()
                        .at(3, 0.9));
        WORK.put(
                "many claims",
                () -> model("erlang(9, 9)", "erlang(9, 9)")
                        .claimCount()
                        .density()
                        .at(3, 15_000));
        WORK.put(
                "quadrature",
                () -> model("erlang(40, 40)", "erlang(40, 40)")
                        .gerberShiu(Penalty.parse("abs(sin(9*x*y))"))
                        .function()
                        .at(3));
        WORK.put(
                "an optimal barrier",
                () -> model("erlang(60, 60)", "erlang(60, 60)")
                        .discounted(0.001)
                        .dividends()
                        .optimalBarrier()
                        .at(3));
        WORK.put(
                "a simulated capital",
                () -> model("lognormal(-0.5, 1)", "pareto(3, 2)").capital().at(0.01));
        WORK.put(
                "an inversion",
                () -> Formulas.numericalInverse(Formula.parse("bessely(1, s)/zeta(s + 2)"), "s")
                        .at(1));
        WORK.put(
                "an exact inverse", () -> Laplace.invert(Formula.parse("1/((s^2 + a*s + b)^30*(s + c)^30)"), "s", "t"));
        WORK.put(
                "a law",
                () -> Laws.parse("mix(2: erlang(200, 1), -1: erlang(201, 1.01))")
                        .approximation(12));
    }

    private Stopping() {}

    private static RiskModel model(String waits, String claims) {
        return RiskModel.renewal(Laws.parse(waits), Laws.parse(claims), 1.2);
    }

    /** The slowest stop: which work it was, and its seconds. */
    static Map.Entry<String, Double> slowest() throws InterruptedException {
        Map<String, Double> seconds = new HashMap<>();
        for (Map.Entry<String, Runnable> work : WORK.entrySet()) {
            for (long delay : MILLISECONDS) {
                Thread thread = new Thread(new FutureTask<>(work.getValue(), true));
                thread.setDaemon(true);
                thread.start();
                thread.join(delay);
                long start = System.nanoTime();
                thread.interrupt();
                thread.join(20_000);
                seconds.merge(work.getKey(), (System.nanoTime() - start) / 1e9, Math::max);
            }
        }
        return Collections.max(seconds.entrySet(), Map.Entry.comparingByValue());
    }
}
