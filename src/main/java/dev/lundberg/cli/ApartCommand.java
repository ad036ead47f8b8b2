package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.PartialFractions;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The partial fractions of a rational function of s.",
        footer = {"", "Example:", "  lundberg apart '(s + 3)/((s + a)^2*(s^2 + 1))'"})
final class ApartCommand extends AlgebraCommand {
    @Option(names = "--s", order = 20, paramLabel = "VALUES", description = "The argument. Default: the name s.")
    String argument = "s";

    @Option(names = "--complex", order = 22, description = "Split conjugate pairs too.")
    boolean complex;

    @Option(
            names = "--rational",
            order = 23,
            description = "Keep every irreducible factor whole, so that no root appears.")
    boolean rational;

    @Override
    List<String> usualVariables() {
        return List.of("s", "x", "z");
    }

    @Override
    String variable() {
        return source();
    }

    @Override
    String option() {
        return "--s";
    }

    @Override
    Formula result(Formula input, Map<String, Expr> values) {
        QuantityCommand.atMostOne(Map.of("--complex", complex, "--rational", rational));
        PartialFractions fractions = PartialFractions.of(RationalFunction.from(input.body()), source());
        Formula split = complex ? fractions.complex() : rational ? fractions.rational() : fractions.real();
        return input.combine(split, (whole, parts) -> parts);
    }

    @Override
    List<Derivation.Step> steps(Formula input) {
        return List.of(step(
                "In lowest terms and in factors, the function is",
                input.map(body -> RationalFunction.from(body).toExpr(source()))));
    }
}
