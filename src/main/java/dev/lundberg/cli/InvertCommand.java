package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.PartialFractions;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The inverse Laplace transform of a function of s.",
        footer = {"", "Example:", "  lundberg invert '1/(s^3 + 2*s^2 + 3*s + 1)' --t 0:5"})
final class InvertCommand extends AlgebraCommand {
    @Option(names = "--t", order = 20, paramLabel = "VALUES", description = "The time. Default: the name t.")
    String time = "t";

    @Override
    String source() {
        return guessSource("s");
    }

    @Override
    String variable() {
        return "t";
    }

    @Override
    Set<String> declare(Sweep sweep) {
        Set<String> names = super.declare(sweep);
        sweep.option("--t", time);
        return names;
    }

    @Override
    Formula result(Formula input, Map<String, Expr> values) {
        return Laplace.invert(input, source(), "t").labelled(Expr.function("f", Expr.name("t")));
    }

    @Override
    List<Derivation.Step> steps(Formula input) {
        RationalFunction function = RationalFunction.from(input.body());
        List<Derivation.Step> steps = new ArrayList<>();
        if (function.isRationalIn(source())) {
            steps.add(step(
                    "In partial fractions the transform is",
                    PartialFractions.of(function, source()).real()));
        }
        steps.add(step(
                "A pole gives an exponential, a polynomial part Dirac terms, and an exponential factor a delay:",
                result(input, Map.of())));
        return steps;
    }
}
