package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.RiskModel;
import dev.lundberg.RuinVariable;
import dev.lundberg.core.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command for the law, given ruin, of one variable. */
abstract class VariableCommand extends InitialSurplusCommand {
    private static final List<String> AT_A_POINT = List.of("--cdf", "--tail", "--pdf", "--quantile", "--tvar");

    @Option(names = "--cdf", order = 21, paramLabel = "X", description = "The probability of X or less.")
    @Nullable
    String cdf;

    @Option(names = "--tail", order = 22, paramLabel = "X", description = "The probability of more than X.")
    @Nullable
    String tail;

    @Option(names = "--pdf", order = 23, paramLabel = "X", description = "The density; for a count, the probability.")
    @Nullable
    String pdf;

    @Option(names = "--quantile", order = 24, paramLabel = "P", description = "The quantile.")
    @Nullable
    String quantile;

    @Option(
            names = "--tvar",
            order = 25,
            paramLabel = "P",
            description = "The tail value at risk: the mean of the quantiles above P.")
    @Nullable
    String tvar;

    @Option(names = "--mean", order = 26, description = "The mean.")
    boolean mean;

    @Option(names = "--sd", order = 27, description = "The standard deviation.")
    boolean sd;

    @Option(names = "--moment", order = 28, paramLabel = "K", description = "The moment of order K.")
    @Nullable
    String moment;

    @Option(names = "--transform", order = 29, paramLabel = "S", description = "The Laplace transform.")
    @Nullable
    String transform;

    @Option(names = "--defective", order = 40, description = "Do not divide by the probability of ruin.")
    boolean defective;

    private String chosen = "";

    abstract RuinVariable variable(RiskModel risk);

    /** Whether the variable is a time, and so has the model's unit. */
    boolean isTime() {
        return false;
    }

    /** Further statistics of this command, each with whether it was asked for. */
    Map<String, Boolean> otherStatistics() {
        return Map.of();
    }

    @Override
    void options(Sweep sweep) {
        Map<String, Boolean> statistics = new TreeMap<>(Map.of(
                "--cdf",
                cdf != null,
                "--tail",
                tail != null,
                "--pdf",
                pdf != null,
                "--quantile",
                quantile != null,
                "--tvar",
                tvar != null,
                "--mean",
                mean,
                "--sd",
                sd,
                "--moment",
                moment != null,
                "--transform",
                transform != null));
        statistics.putAll(otherStatistics());
        atMostOne(statistics);
        chosen = statistics.keySet().stream()
                .filter(statistics::get)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "say what is wanted, with one of " + String.join(", ", statistics.keySet())));
        if (isTime()) {
            sweep.areTimes(List.of("--cdf", "--tail", "--pdf"));
            sweep.areTimes(
                    List.of("--quantile", "--tvar", "--mean", "--sd").contains(chosen) ? List.of("value") : List.of());
        }
        sweep.option("--u", u);
        Stream.concat(AT_A_POINT.stream(), Stream.of("--moment")).forEach(sweep::optionIfGiven);
        if (transform != null) {
            sweep.signedOption("--transform", transform);
        }
    }

    @Override
    final List<String> arguments() {
        return AT_A_POINT.contains(chosen) ? List.of("--u", chosen) : List.of("--u");
    }

    final Quantity conditioned(RiskModel risk, Quantity mean) {
        return defective ? mean : risk.givenRuin(mean);
    }

    final RuinVariable chosenVariable(RiskModel risk) {
        return defective ? variable(risk).defective() : variable(risk);
    }

    @Override
    Quantity quantity(RiskModel risk, Point point) {
        RuinVariable variable = chosenVariable(risk);
        return switch (chosen) {
            case "--cdf" -> variable.cdf();
            case "--tail" -> variable.tail();
            case "--pdf" -> variable.density();
            case "--quantile" -> variable.quantile();
            case "--tvar" -> variable.tailValueAtRisk();
            case "--sd" -> variable.standardDeviation();
            case "--moment" -> variable.moment(point.whole(chosen));
            case "--transform" -> variable.transform(point.get(chosen));
            default -> variable.mean();
        };
    }
}
