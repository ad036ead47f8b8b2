package dev.lundberg.cli;

import dev.lundberg.SamplePath;
import dev.lundberg.core.InvalidInputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Sample paths of the surplus, each until ruin or the horizon.",
        footer = {
            "",
            "Example:",
            "  lundberg paths --wait 'exp(1)' --claims 'exp(1)' --premium 1.2 --u 3 --horizon 20 --seed 1:4"
        })
final class PathsCommand extends SweepCommand {
    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(names = "--u", order = 20, required = true, paramLabel = "VALUES", description = "The initial surplus.")
    String u = "";

    @Option(names = "--horizon", order = 21, required = true, paramLabel = "VALUES", description = "When a path ends.")
    String horizon = "";

    @Option(names = "--seed", order = 22, paramLabel = "VALUES", description = "One path for each seed. Default: 1.")
    String seed = "1";

    @Override
    Set<String> declare(Sweep sweep) {
        model.declare(sweep);
        sweep.option("--u", u);
        sweep.option("--horizon", horizon);
        sweep.option("--seed", seed);
        return model.names();
    }

    @Override
    void answer(Point point, Answer answer) {
        ToDoubleFunction<String> number = option -> point.get(option)
                .asNumber()
                .orElseThrow(() -> new InvalidInputException("a path needs a number for " + option))
                .doubleValue();
        model.thresholdLevels(point).forEach(plot::markThreshold);
        draw(
                model.at(point)
                        .samplePath(
                                number.applyAsDouble("--u"), number.applyAsDouble("--horizon"), point.whole("--seed")),
                cells -> answer.row(point, cells));
    }

    static void draw(SamplePath path, Consumer<Map<String, Cell>> rows) {
        for (SamplePath.Corner corner : path.corners()) {
            Map<String, Cell> cells = new LinkedHashMap<>();
            cells.put("time", new Cell.Statistic(corner.time(), 8));
            cells.put("surplus", new Cell.Statistic(corner.surplus() == -Double.MIN_VALUE ? 0 : corner.surplus(), 8));
            rows.accept(cells);
        }
    }
}
