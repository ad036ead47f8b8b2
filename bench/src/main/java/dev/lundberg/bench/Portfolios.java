package dev.lundberg.bench;

import static dev.lundberg.bench.Rows.agree;
import static dev.lundberg.bench.Rows.atMost;
import static dev.lundberg.bench.Rows.faster;
import static dev.lundberg.bench.Rows.figure;
import static dev.lundberg.bench.Rows.row;
import static dev.lundberg.bench.Rows.time;

import dev.lundberg.Law;
import dev.lundberg.Laws;
import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.Simulation;
import dev.lundberg.core.Method;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** The one-year capital at 0.5% of a portfolio with Poisson arrivals and a loading of 10%. */
final class Portfolios {
    private static final int AMOUNTS = 2000;
    private static final int PER_YEAR = 200;

    private static final String MIXTURE = "mix(0.4: erlang(30, 23), 0.28: erlang(19, 9.7), 0.238:"
            + " erlang(7, 1.9), 0.074: erlang(3, 0.24), 0.008: exp(0.017))";

    private Portfolios() {}

    /** Evenly spread quantiles of Pareto's law from 1 with the shape 1.4, which is about that of large fire losses. */
    private static double[] amounts(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.pow(1 - (i + 0.5) / count * (1 - 0.5 / AMOUNTS), -1 / 1.4))
                .toArray();
    }

    private static Quantity capital(Law claims, double mean, int perYear) {
        return RiskModel.renewal(Laws.exponential(perYear), claims, 1.1 * perYear * mean)
                .capitalByHorizon();
    }

    private static Quantity capital(double[] amounts, int perYear) {
        return capital(Laws.empirical(amounts), Arrays.stream(amounts).sum() / amounts.length, perYear);
    }

    private static DoubleSupplier computed(int count, int perYear) {
        double[] amounts = amounts(count);
        return () -> capital(amounts, perYear).withDigits(6).at(0.005, 1).value();
    }

    static void print() throws Exception {
        Path file = Path.of("bench/target/amounts.txt");
        Files.write(
                file, Arrays.stream(amounts(AMOUNTS)).mapToObj(Double::toString).toList());
        double[] peer =
                Timing.numbers(List.of(Comparison.PYTHON, "bench/peers/portfolio.py", file.toString(), "" + PER_YEAR));
        DoubleSupplier usual = computed(AMOUNTS, PER_YEAR);
        agree("NumPy", new double[] {usual.getAsDouble()}, new double[] {peer[1]}, 1e-4);
        double seconds = Timing.warm(usual);
        faster("capital by a horizon, 2,000 amounts; NumPy", seconds, peer[0], 5);
        process("the same as a process", "data(" + file + ")", PER_YEAR);
        process("the same for a mixture with 60 phases", MIXTURE, PER_YEAR);
        process("the same for 7,000 lognormal claims a year", "lognormal(0, 1)", 7000);
        tenfold("amounts", computed(10 * AMOUNTS, PER_YEAR), usual, seconds);
        tenfold("claims a year", computed(AMOUNTS, 10 * PER_YEAR), usual, seconds);
        Timing.output(List.of("g++", "-O2", "-o", "bench/target/capital", "bench/peers/capital.cpp"));
        peer = Timing.numbers(List.of("bench/target/capital", file.toString(), "" + PER_YEAR));
        DoubleSupplier simulated = () -> capital(amounts(AMOUNTS), PER_YEAR)
                .withMethod(Method.SIMULATION)
                .withSimulation(Simulation.standard().withThreads(1))
                .at(0.005, 1)
                .value();
        agree(
                "C++",
                new double[] {simulated.getAsDouble(), usual.getAsDouble()},
                new double[] {peer[1], peer[1]},
                0.03);
        atMost("simulated capital on one core; C++", Timing.warm(simulated), peer[0], 2);
        underTwoSeconds(
                "100 horizons with three states, as a process",
                "ruin examples/models/lee-markov-3.toml --u 5 --horizon 1:100");
    }

    private static void process(String work, String claims, int perYear) throws Exception {
        underTwoSeconds(
                work,
                "capital --wait 'exp(" + perYear + ")' --claims '" + claims
                        + "' --loading 0.1 --probability 0.005 --horizon 1 --digits 6");
    }

    private static void underTwoSeconds(String work, String command) throws Exception {
        double seconds = Timing.ofProcess(List.of("bash", "-c", "./lundberg " + command), 3);
        row(work, time(seconds), "", "", "under 2 s", seconds < 2);
    }

    private static void tenfold(String what, DoubleSupplier larger, DoubleSupplier usual, double seconds) {
        atMost("ten times the " + what + "; the usual", Timing.warm(larger), seconds, 12);
        double bytes = allocated(larger);
        double before = allocated(usual);
        row(
                "its memory allocated",
                figure(bytes / 1e6) + " MB",
                figure(before / 1e6) + " MB",
                figure(bytes / before) + " times",
                "at most 12",
                bytes <= 12 * before);
    }

    private static double allocated(DoubleSupplier work) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.getAsDouble();
        return (double) (threads.getCurrentThreadAllocatedBytes() - before);
    }
}
