package dev.lundberg.bench;

import static dev.lundberg.bench.Rows.agree;
import static dev.lundberg.bench.Rows.atMost;
import static dev.lundberg.bench.Rows.faster;
import static dev.lundberg.bench.Rows.figure;
import static dev.lundberg.bench.Rows.row;
import static dev.lundberg.bench.Rows.time;

import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.planner.RouteGains;
import dev.lundberg.symbolic.Formula;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Prints each speed target beside what is measured. It stops if the two sides of a ratio disagree on a number. */
public final class Comparison {
    static final String PYTHON = "/usr/bin/python3";
    private static final String RUIN =
            "./lundberg ruin --wait 'erlang(2,2)' --claims 'erlang(2,2)' --premium 1.1 --format csv --u ";

    private Comparison() {}

    public static void main(String[] arguments) throws Exception {
        System.out.println("| work | ours | other | ratio | target | |\n|---|---|---|---|---|---|");
        for (String part : arguments.length > 0
                ? arguments
                : "evaluation solve sweep inverse horizon layers portfolio matrices process rows classes stop routes"
                        .split(" ")) {
            switch (part) {
                case "evaluation" -> evaluation();
                case "solve" -> solve();
                case "sweep" -> sweep();
                case "inverse" -> inverse();
                case "horizon" -> horizon();
                case "layers" -> layers();
                case "portfolio" -> Portfolios.print();
                case "matrices" -> Matrices.print();
                case "process" -> process();
                case "rows" -> rows();
                case "classes" -> classes();
                case "stop" -> stop();
                case "routes" -> RouteGains.print();
                default -> throw new IllegalArgumentException("unknown part " + part);
            }
        }
    }

    private static void evaluation() throws Exception {
        Evaluation work = new Evaluation();
        double[] expected = work.hand().clone();
        agree("scalar", work.scalar(), expected, 1e-12);
        agree("array", work.array(), expected, 1e-12);
        agree("Symja", work.symja(new Evaluation.InSymja()), expected, 1e-12);
        agree(
                "grid",
                work.grid(),
                IntStream.range(0, Evaluation.POINTS)
                        .mapToDouble(i -> Evaluation.byHand(i * Evaluation.STEP))
                        .toArray(),
                1e-12);
        double hand = Timing.of("Evaluation.hand") / Evaluation.POINTS;
        double scalar = Timing.of("Evaluation.scalar") / Evaluation.POINTS;
        atMost("scalar call; by hand", scalar, hand, 1.1);
        faster("scalar call; Symja", scalar, Timing.of("Evaluation.symja") / Evaluation.POINTS, 500);
        faster("array call, a point; by hand", Timing.of("Evaluation.array") / Evaluation.POINTS, hand, 3);
        faster("grid call, a point; by hand", Timing.of("Evaluation.grid") / Evaluation.POINTS, hand, 8);
    }

    private static void solve() throws Exception {
        int[] shapes = {2, 10, 20, 100, 500};
        double[] ours = Timing.of("Solving.solve", 14, "n", "2", "10", "20", "100", "500");
        double[] bytes = new double[shapes.length];
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int i = 0; i < shapes.length; i++) {
            Solving work = new Solving();
            work.n = shapes[i];
            long before = threads.getCurrentThreadAllocatedBytes();
            double[] values = work.solve();
            bytes[i] = threads.getCurrentThreadAllocatedBytes() - before;
            if (work.n <= 20) {
                double[] peer = Timing.numbers(List.of("Rscript", "bench/peers/actuar.R", String.valueOf(work.n)));
                agree("actuar", values, Arrays.copyOfRange(peer, 1, peer.length), 2e-4);
                faster("new model to 1,000 values, n = " + work.n + "; actuar", ours[i], peer[0], i == 0 ? 30 : 100);
            }
        }
        atMost("the same, n = 500; n = 100", ours[4], ours[3], 125);
        row(
                "its memory allocated",
                figure(bytes[4] / 1e6) + " MB",
                figure(bytes[3] / 1e6) + " MB",
                figure(bytes[4] / bytes[3]) + " times",
                "at most 25",
                bytes[4] <= 25 * bytes[3]);
    }

    private static void sweep() throws Exception {
        double[] values = new Sweeping().allCores();
        agree(
                "sweep",
                IntStream.range(0, 10).mapToDouble(i -> values[9999 * i]).toArray(),
                IntStream.range(0, 10)
                        .mapToDouble(i -> Sweeping.MODEL
                                .with("c", Sweeping.premium(9999 * i))
                                .ruinProbability()
                                .withMethod(Method.MATRIX)
                                .at(5)
                                .value())
                        .toArray(),
                2e-12);
        double one = Timing.of("Sweeping.oneCore") / Sweeping.MODELS;
        row("sweep, a model", time(one), "", "", "under 10 µs", one < 1e-5);
        faster("sweep on all cores; on one", Timing.of("Sweeping.allCores") / Sweeping.MODELS, one, 1.7);
    }

    private static void inverse() throws Exception {
        int count = Inverting.TRANSFORMS.size();
        List<String> command = new ArrayList<>(List.of(PYTHON, "bench/peers/inverse.py"));
        command.addAll(Inverting.TRANSFORMS);
        double[] peer = Timing.numbers(command);
        double[] ours = Timing.of(
                "Inverting.invert",
                1,
                "index",
                IntStream.range(0, count).mapToObj(String::valueOf).toArray(String[]::new));
        Inverting work = new Inverting();
        Map<String, Rational> point = Map.of("t", Rational.from(0.7), "a", Rational.from(1.5), "b", Rational.from(2.5));
        for (work.index = 0; work.index < count; work.index++) {
            agree(
                    Inverting.TRANSFORMS.get(work.index),
                    new double[] {Formulas.evaluate(work.invert(), point, 15).value()},
                    new double[] {peer[2 * work.index + 1]},
                    1e-9);
        }
        Integer[] order = IntStream.range(0, count).boxed().toArray(Integer[]::new);
        Arrays.sort(order, (i, j) -> Double.compare(peer[2 * i] / ours[i], peer[2 * j] / ours[j]));
        int middle = order[(count - 1) / 2];
        faster("exact inverse, median of 20; SymPy", ours[middle], peer[2 * middle], 20);
        faster("the worst of them", ours[order[0]], peer[2 * order[0]], 1);
    }

    private static void horizon() throws Exception {
        double[] peer = Timing.numbers(List.of(PYTHON, "bench/peers/horizon.py"));
        agree("mpmath", new Horizons().horizons(), Arrays.copyOfRange(peer, 1, peer.length), 2e-8);
        faster("100 horizons; mpmath", Timing.of("Horizons.horizons"), peer[0], 100);
    }

    private static void layers() throws Exception {
        Estimate simulated =
                Layers.model().ruinProbability().withMethod(Method.SIMULATION).at(Layers.SURPLUS);
        agree(
                "layers",
                new double[] {new Layers().ruin()},
                new double[] {simulated.value()},
                4 * simulated.error() / simulated.value());
        double seconds = Timing.of("Layers.ruin");
        row(
                "a new model with 20 phases, 5 thresholds and diffusion, to ψ",
                time(seconds),
                "",
                "",
                "under 50 ms",
                seconds < 0.05);
    }

    private static void process() throws Exception {
        List<String> ours = List.of("bash", "-c", RUIN + "0:10");
        List<String> peer = List.of("Rscript", "bench/peers/actuar.R", "process");
        agree(
                "process",
                Timing.output(ours)
                        .lines()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
                        .toArray(),
                Timing.numbers(peer),
                2e-4);
        atMost("whole process; Rscript with actuar", Timing.ofProcess(ours, 9), Timing.ofProcess(peer, 9), 2);
        double[] fromR = Timing.numbers(List.of("Rscript", "bench/peers/models.R"));
        agree("client", new double[] {1}, new double[] {1 + fromR[2]}, 2e-4);
        faster("1,000 small models from R, a request for each; actuar", fromR[0], fromR[1], 1);
        faster("the same in one request", fromR[3], fromR[1], 1);
    }

    private static void rows() throws Exception {
        double million = Timing.ofProcess(List.of("bash", "-c", RUIN + "0.0001:100:0.0001 >/dev/null"), 3);
        row("a million rows to CSV", time(million), "", "", "1.5 s", million <= 1.5);
        long start = System.nanoTime();
        String lines =
                Timing.output(List.of("bash", "-c", "LUNDBERG_OPTS=-Xmx256m " + RUIN + "0.00001:100:0.00001 | wc -l"));
        row(
                "ten million rows to CSV",
                time((System.nanoTime() - start) / 1e9),
                "",
                "",
                "a 256 MB heap",
                lines.equals("10000001"));
    }

    private static void classes() {
        int classes = ManagementFactory.getClassLoadingMXBean().getLoadedClassCount();
        int threads = Thread.activeCount();
        for (int i = 1; i <= 100_000; i++) {
            agree(
                    "formula " + i,
                    new double[] {
                        Formulas.compile(Formula.parse(i + "*exp(-x)"), "x").applyAsDouble(1)
                    },
                    new double[] {i / Math.E},
                    1e-12);
        }
        System.gc();
        classes = ManagementFactory.getClassLoadingMXBean().getLoadedClassCount() - classes;
        threads = Thread.activeCount() - threads;
        row(
                "left by compiling 100,000 formulas",
                classes + " classes, " + threads + " threads",
                "",
                "",
                "no leak",
                classes < 2000 && threads <= 0);
    }

    private static void stop() throws InterruptedException {
        Map.Entry<String, Double> slowest = Stopping.slowest();
        row(
                "slowest stop after an interrupt (" + slowest.getKey() + ")",
                time(slowest.getValue()),
                "",
                "",
                "under 1 s",
                slowest.getValue() < 1);
    }
}
