package dev.lundberg.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures benchmarks and other programs, in seconds. */
final class Timing {
    private Timing() {}

    /** One benchmark in a JVM of its own. */
    static double of(String benchmark) throws RunnerException {
        return of(options(benchmark, 3).forks(1))[0];
    }

    /**
     * One benchmark for several values of its parameter, in this JVM, so that later ones are warm from earlier ones.
     */
    static double[] of(String benchmark, int warmUps, String parameter, String... values) throws RunnerException {
        double[] seconds = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            seconds[i] = of(options(benchmark, i == 0 ? 20 : warmUps)
                    .forks(0)
                    .param(parameter, values[i])
                    .warmupTime(TimeValue.milliseconds(250))
                    .measurementTime(TimeValue.milliseconds(100)))[0];
        }
        return seconds;
    }

    private static ChainedOptionsBuilder options(String benchmark, int warmUps) {
        return new OptionsBuilder()
                .include(benchmark + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .warmupIterations(warmUps)
                .warmupTime(TimeValue.milliseconds(700))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(200))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static double[] of(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build())
                .run().stream()
                        .mapToDouble(result ->
                                result.getPrimaryResult().getStatistics().getPercentile(50))
                        .toArray();
    }

    /** Work that is too long for JMH's rounds is repeated for three seconds; this is the median of the later half. */
    static double warm(DoubleSupplier work) {
        List<Double> seconds = new ArrayList<>();
        for (long end = System.nanoTime() + 3_000_000_000L; System.nanoTime() < end || seconds.size() < 4; ) {
            long start = System.nanoTime();
            work.getAsDouble();
            seconds.add((System.nanoTime() - start) / 1e9);
        }
        return median(
                seconds.stream().skip(seconds.size() / 2).mapToDouble(x -> x).toArray());
    }

    static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static String output(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command + " failed");
        }
        return text.strip();
    }

    static double[] numbers(List<String> command) throws IOException, InterruptedException {
        return Arrays.stream(output(command).split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The median time of a whole process. */
    static double ofProcess(List<String> command, int runs) throws IOException, InterruptedException {
        double[] seconds = new double[runs];
        for (int i = 0; i < runs; i++) {
            long start = System.nanoTime();
            output(command);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        return median(seconds);
    }
}
